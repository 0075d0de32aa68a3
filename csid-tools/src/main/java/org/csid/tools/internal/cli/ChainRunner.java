package org.csid.tools.internal.cli;

import java.io.PrintWriter;
import java.util.Optional;
import org.csid.core.Region;
import org.csid.core.Spectrum;
import org.csid.core.analysis.Analysis;
import org.csid.core.analysis.AnalysisResult;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.result.Result;
import org.csid.format.CsidException;
import org.csid.tools.internal.access.JsonText;
import org.csid.tools.internal.access.ScanAccess;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a chain on a text spectrum, a region's mean or every pixel, and writes and prints what it gives. */
abstract class ChainRunner implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DatasetOptions input;

    @Mixin
    private ColumnOptions columns;

    @Mixin
    private RegionOptions where;

    @Option(names = "--json", description = "Print the report, with its settings, as JSON.")
    private boolean json;

    @Mixin
    private ChainOutputs outputs;

    abstract Analysis chain();

    /** The spectrum in the input, unless that is a scan. */
    Optional<Spectrum> read(DatasetOptions place, PrintWriter err) {
        return place.spectrum(columns, err);
    }

    @Override
    public void run() {
        Analysis chain = chain();
        outputs.check();
        PrintWriter err = spec.commandLine().getErr();
        Result result = treat(chain, input, outputs, err);
        Outputs.warn(result.warnings(), err);
        if (json) {
            spec.commandLine().getOut().println(JsonText.tree(result.report()).toPrettyString());
        } else {
            ReportText.print(JsonText.tree(result.report()), spec.commandLine().getOut());
        }
    }

    DatasetOptions input() {
        return input;
    }

    ChainOutputs outputs() {
        return outputs;
    }

    boolean printsJson() {
        return json;
    }

    /** Runs the chain on one file, and writes its outputs. */
    Result treat(Analysis chain, DatasetOptions source, ChainOutputs files, PrintWriter err) {
        try {
            Result result = apply(chain, source, files, err).result().withSource(source.name());
            files.write(result);
            return result;
        } catch (UnusableSpectrumException e) {
            throw new CsidException(source.place() + ": " + e.getMessage(), e);
        }
    }

    private AnalysisResult apply(Analysis chain, DatasetOptions source, ChainOutputs files, PrintWriter err) {
        Optional<Spectrum> single = read(source, err);
        Region region = where.region();
        if (single.isPresent()) {
            where.requireNone(source.place());
        }
        if (single.isPresent() || !region.equals(Region.all())) {
            files.requireNoCube();
        }
        return single.map(chain::run)
                .orElseGet(() -> source.query("Working", err, scan -> {
                    if (!region.equals(Region.all())) {
                        return chain.runOnMean(
                                scan.dataset(),
                                scan.exposure(region).pixels(),
                                scan.spectrum(ScanAccess.Reduction.MEAN, region));
                    }
                    return files.cube()
                            .map(cube -> chain.run(scan.dataset(), cube))
                            .orElseGet(() -> chain.run(scan.dataset()));
                }));
    }
}
