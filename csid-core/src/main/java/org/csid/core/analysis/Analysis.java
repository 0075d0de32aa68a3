package org.csid.core.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.csid.core.Dataset;
import org.csid.core.Region;
import org.csid.core.Spectrum;
import org.csid.core.export.OutputFile;
import org.csid.core.internal.access.Datasets;
import org.csid.core.internal.method.chain.Chain;
import org.csid.core.internal.method.chain.CubeOutput;
import org.csid.core.internal.method.chain.Steps;
import org.csid.core.internal.text.Text;
import org.csid.format.CsidException;
import org.csid.format.Values;

/**
 * A chain of steps, each of which works on what the one before gives. It is immutable, and any thread may run it.
 *
 * <pre>{@code
 * Analysis xanes = Analysis.parse("[{\"method\": \"deglitch\"}, {\"method\": \"normalize\"}]");
 * Values edgeEnergy = xanes.run(dataset).maps().get("edge_energy");
 * }</pre>
 *
 * <p>A run never closes its dataset, whose {@link Dataset#with progress} follows and cancels the work. Every run throws
 * an {@link UnusableSpectrumException} if a step cannot process the spectrum, or a scan's mean spectrum.
 */
public final class Analysis {
    private final Chain chain;

    private Analysis(Chain chain) {
        this.chain = chain;
    }

    /** The names that a step's {@code method} may have. */
    public static List<String> methods() {
        return Steps.names();
    }

    /**
     * The allowed values of a setting that takes one of a few words; empty for any other setting, or an unknown method.
     */
    public static List<String> choices(String method, String setting) {
        return Steps.choices(method, setting);
    }

    /**
     * Reads a JSON list of steps, or a report that has one as its {@code settings}.
     *
     * @throws org.csid.format.BadRequestException if a step or a setting is wrong
     */
    public static Analysis parse(String json) {
        return new Analysis(Chain.parse(json, "The list of steps"));
    }

    /**
     * Like {@link #parse}, from a file.
     *
     * @throws CsidException if the file cannot be read, and as {@link #parse} does
     */
    public static Analysis read(Path file) {
        try {
            return new Analysis(Chain.parse(Text.read(file), file.toString()));
        } catch (IOException e) {
            throw CsidException.of("Cannot read " + file, e);
        }
    }

    /** Runs the steps on one spectrum. */
    public AnalysisResult run(Spectrum spectrum) {
        return new AnalysisResult(chain.apply(spectrum.axis(), spectrum.values(), spectrum.metadata(), List.of()));
    }

    /**
     * Runs the steps on the mean spectrum of a region.
     *
     * @throws org.csid.format.BadRequestException if the region does not fit the scan
     */
    public AnalysisResult run(Dataset dataset, Region region) {
        return runOnMean(dataset, dataset.measuredPixels(region), dataset.mean(region));
    }

    /**
     * Runs the steps on a mean spectrum that was computed elsewhere, such as on a server.
     *
     * @param dataset the scan that the mean comes from
     * @param pixels how many measured pixels it is the mean of
     * @param mean one value for each channel
     */
    public AnalysisResult runOnMean(Dataset dataset, int pixels, Values mean) {
        return new AnalysisResult(chain.applyToMean(Datasets.view(dataset), pixels, mean));
    }

    /** Runs the steps on every pixel. A pixel that a step cannot process is NaN, and is counted in the report. */
    public AnalysisResult run(Dataset dataset) {
        return new AnalysisResult(chain.applyToPixels(Datasets.view(dataset), Optional.empty()));
    }

    /**
     * Runs the steps on every pixel, and writes the last step's spectra to a new .csid file.
     *
     * @throws CsidException if the file exists, and as {@link #run(Dataset, OutputFile)} does
     */
    public AnalysisResult run(Dataset dataset, Path output) {
        return run(dataset, OutputFile.of(output));
    }

    /**
     * Like {@link #run(Dataset, Path)}, for a file that may be replaced.
     *
     * @throws CsidException as {@link #requireSpectra} does, or if the file cannot be written; nothing is then left of
     *     it
     */
    public AnalysisResult run(Dataset dataset, OutputFile output) {
        return new AnalysisResult(chain.applyToPixels(
                Datasets.view(dataset), Optional.of(new CubeOutput(output.path(), output.replace()))));
    }

    /**
     * Checks, before the work, that this can write a new .csid.
     *
     * @throws org.csid.format.BadRequestException if the last step gives no spectrum for each pixel
     */
    public void requireSpectra() {
        chain.requireSpectra();
    }

    /** The steps as JSON that {@link #parse} reads, with their defaults filled in. */
    public String toJson() {
        return chain.toJson().toString();
    }
}
