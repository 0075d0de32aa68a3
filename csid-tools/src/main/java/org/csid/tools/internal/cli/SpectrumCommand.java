package org.csid.tools.internal.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.csid.core.Dataset;
import org.csid.core.Pixel;
import org.csid.core.Region;
import org.csid.core.Spectrum;
import org.csid.core.export.NamedSpectra;
import org.csid.core.export.SpectrumFile;
import org.csid.format.BadRequestException;
import org.csid.format.Values;
import org.csid.tools.internal.access.ScanAccess;
import org.csid.tools.internal.access.ScanAccess.Reduction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "spectrum",
        description = {
            "Give the spectra of pixels, or the sum, mean or maximum spectrum of a region.",
            "With no region, it is the whole scan. OUT is .npy, .csv, .json, .msa, .spe, .mca or .png;",
            "without -o, CSV is printed.",
            "FILE may also be a single spectrum: .spe, .mca, .msa, .spx, XDI or plain columns."
        },
        footer = {
            "%nExamples:",
            "  csid spectrum scan.csid --pixel 120,45 -o pixel.npy",
            "  csid spectrum scan.csid --rect 100,40,50,30 --max -o max.csv"
        })
final class SpectrumCommand implements Runnable {
    private static final String COUNTS = "counts";

    @Spec
    private CommandSpec spec;

    @Mixin
    private RegionOptions where;

    @Option(names = "--max", description = "The maximum of each channel, in place of the sum.")
    private boolean max;

    @Option(names = "--mean", description = "The mean over the measured pixels, in place of the sum.")
    private boolean mean;

    @Option(names = "--sum", description = "The sum of several --pixel, in place of one spectrum for each.")
    private boolean sum;

    @Mixin
    private DatasetOptions input;

    @Mixin
    private ColumnOptions columns;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        if (Stream.of(max, mean, sum).filter(given -> given).count() > 1) {
            throw new BadRequestException("Give only one of --max, --mean and --sum.");
        }
        Region region = where.region();
        PrintWriter err = spec.commandLine().getErr();
        Optional<SpectrumFile> file = output.file().map(SpectrumFile::new);
        boolean withFacts = file.map(SpectrumFile::holdsFacts).orElse(true);
        NamedSpectra spectra = input.spectrum(columns, err)
                .map(this::describe)
                .orElseGet(() -> input.query("Reading", err, scan -> describe(scan, region, withFacts)));
        if (file.isPresent()) {
            Outputs.warn(file.get().write(spectra), err);
        } else {
            Outputs.print(
                    out -> SpectrumFile.writeCsv(spectra, out),
                    spec.commandLine().getOut());
        }
    }

    private NamedSpectra describe(Spectrum single) {
        where.requireNone(input.place());
        Map<String, Object> facts = new LinkedHashMap<>();
        single.number(Spectrum.LIVE_TIME).ifPresent(seconds -> facts.put(NamedSpectra.LIVE_TIME, seconds));
        single.number(Spectrum.REAL_TIME).ifPresent(seconds -> facts.put(NamedSpectra.REAL_TIME, seconds));
        String name = single.metadata().getOrDefault(Spectrum.Y_LABEL, COUNTS);
        return new NamedSpectra(input.name(), single.axis(), single.values(), List.of(name), facts);
    }

    private NamedSpectra describe(ScanAccess scan, Region region, boolean withFacts) {
        Dataset dataset = scan.dataset();
        Outputs.warn(dataset.warnings(), spec.commandLine().getErr());
        Values values = answer(scan, region);
        boolean several = values.shape().length > 1;
        List<String> names = several
                ? where.pixels().stream()
                        .map(pixel -> "x" + pixel.x() + "_y" + pixel.y())
                        .toList()
                : List.of(
                        switch (reduction()) {
                            case SUM -> COUNTS;
                            case MEAN -> "mean";
                            case MAX -> "maximum";
                        });
        Map<String, Object> facts = new LinkedHashMap<>();
        if (withFacts) {
            Outputs.warn(dataset.axisWarnings(), spec.commandLine().getErr());
            facts.putAll(NamedSpectra.factsOf(scan.exposure(region), dataset.correctsDeadTime()));
        }
        if (several || max || mean) {
            // The times describe the sum spectrum, so they do not apply here.
            facts.keySet().removeAll(List.of(NamedSpectra.LIVE_TIME, NamedSpectra.REAL_TIME));
        }
        return new NamedSpectra(input.name(), dataset.axis(), values, names, facts);
    }

    private Values answer(ScanAccess scan, Region region) {
        List<Pixel> pixels = where.pixels();
        if (max || mean || sum || pixels.isEmpty()) {
            return scan.spectrum(reduction(), region);
        }
        Values spectra = scan.spectra(pixels);
        return pixels.size() == 1 ? spectra.reshape(spectra.size()) : spectra;
    }

    private Reduction reduction() {
        if (max) {
            return Reduction.MAX;
        }
        return mean ? Reduction.MEAN : Reduction.SUM;
    }
}
