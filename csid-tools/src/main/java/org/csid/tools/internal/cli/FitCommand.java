package org.csid.tools.internal.cli;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.csid.core.Region;
import org.csid.core.Spectrum;
import org.csid.core.result.Result;
import org.csid.core.xrf.ElementSearch;
import org.csid.core.xrf.FitSettings;
import org.csid.core.xrf.XrfFit;
import org.csid.format.Axis;
import org.csid.tools.internal.access.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "fit",
        description = {
            "Fit X-ray fluorescence spectra, and make element maps.",
            "Prints the areas in the sum spectrum. OUT gets the maps: .h5, .tif, .edf, .png, .csv, .dms or .npy.",
            "With a region, fits that region's sum spectrum alone.",
            "FILE may also be a single spectrum: .spe, .mca, .msa, .spx or plain columns."
        },
        footer = {
            "%nExamples:",
            "  csid fit scan.csid --elements Ca,Fe,Cu,Hg,Pb -o maps.h5",
            "  csid fit scan.csid --config pymca.cfg --continuum snip --json"
        })
final class FitCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DatasetOptions input;

    @Mixin
    private ColumnOptions columns;

    @Mixin
    private FitOptions options;

    @Mixin
    private RegionOptions where;

    @Option(names = "--json", description = "Print JSON in place of the table.")
    private boolean json;

    @Mixin
    private ResultOptions outputs;

    @Override
    public Integer call() {
        outputs.check();
        PrintWriter err = spec.commandLine().getErr();
        Result result = fit(options.settings(), where.region(), err).withSource(input.name());
        outputs.write(result);
        Outputs.warn(result.warnings(), err);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(JsonText.tree(result.report()).toPrettyString());
        } else {
            FitTable.print(result, out);
        }
        return 0;
    }

    private Result fit(FitSettings settings, Region region, PrintWriter err) {
        Optional<Spectrum> single = input.spectrum(columns, err);
        if (single.isPresent()) {
            where.requireNone(input.place());
            double[] counts = single.get().values().toDoubles();
            Axis axis = single.get().axis();
            // Searched here, so that the result keeps the settings that were found.
            FitSettings complete = settings.groups().isEmpty()
                    ? ElementSearch.find(
                                    counts,
                                    axis,
                                    settings.withMetadata(single.get().metadata()))
                            .settings()
                    : settings;
            return XrfFit.resultOf(XrfFit.fitSpectrum(counts, axis, complete), complete);
        }
        return input.query(
                "Fitting",
                err,
                scan -> region.equals(Region.all())
                        ? scan.fit(settings)
                        : XrfFit.resultOf(scan.fit(region, settings), settings));
    }
}
