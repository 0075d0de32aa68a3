package org.csid.tools.internal.cli;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.csid.core.CropAndBin;
import org.csid.core.Dataset;
import org.csid.core.export.ArrayFormat;
import org.csid.core.export.ImageResult;
import org.csid.core.export.OutputFile;
import org.csid.core.export.ResultFile;
import org.csid.core.render.ColorMap;
import org.csid.core.render.Contrast;
import org.csid.core.render.Png;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.format.BadRequestException;
import org.csid.format.Values;
import org.csid.tools.internal.access.ScanAccess;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "image",
        description = {
            "Give the image of a window of channels or energies, of a line, or of the total counts.",
            "OUT is .tif, .edf, .h5, .npy, .csv, .json or .png; without -o, CSV is printed."
        },
        footer = {
            "%nExamples:",
            "  csid image scan.csid --energy 6.25:6.55 -o iron.png",
            "  csid image scan.csid --line Pb_La --crop 0,0,400,300 --bin 2 -o lead.tif",
            "  csid image scan.csid --channels 411:440 -o window.npy"
        })
final class ImageCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private WindowOptions window;

    @Option(names = "--plane", paramLabel = "NAME", description = "A per-pixel plane that 'csid info' lists.")
    private @Nullable String plane;

    @Option(names = "--crop", paramLabel = NumberLists.RECTANGLE, description = "Only this part of the image.")
    private @Nullable String crop;

    @Option(names = "--bin", paramLabel = "N", description = "Sum squares of N by N pixels.")
    private int bin = 1;

    @Option(
            names = "--colormap",
            paramLabel = "NAME",
            description = "A PNG's colours: ${COMPLETION-CANDIDATES}. The default is ${DEFAULT-VALUE}.")
    private ColorMap colors = ColorMap.VIRIDIS;

    @Option(
            names = "--range",
            paramLabel = "LOW:HIGH",
            description = "The values of a PNG's first and last colour. The default is percentile 0.5 to 99.5.")
    private @Nullable String range;

    @Mixin
    private DatasetOptions input;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        if (plane != null && (window.isGiven() || input.correctsDeadTime())) {
            throw new BadRequestException(
                    "Give only one of --channels, --energy, --line and --plane; a plane takes no --dead-time.");
        }
        var part = new CropAndBin(Optional.ofNullable(crop).map(text -> NumberLists.rectangle("--crop", text)), bin);
        BiConsumer<Dataset, Values> destination = destination(part);
        input.query("Reading", spec.commandLine().getErr(), scan -> {
            Outputs.warn(scan.dataset().warnings(), spec.commandLine().getErr());
            Values image = image(scan, part);
            destination.accept(scan.dataset(), image);
            return image;
        });
    }

    private Values image(ScanAccess scan, CropAndBin part) {
        if (plane != null) {
            return scan.plane(plane, part);
        }
        return scan.image(window.isGiven() ? Optional.of(window.in(scan.dataset())) : Optional.empty(), part);
    }

    private BiConsumer<Dataset, Values> destination(CropAndBin part) {
        OutputFile file = output.file().orElse(null);
        if (file != null && file.extension().equals("png")) {
            Optional<Contrast> given = Optional.ofNullable(range)
                    .map(text -> NumberLists.interval("--range", text))
                    .map(ends -> new Contrast(ends[0], ends[1]));
            return (dataset, image) -> {
                Values drawn = part.scaleToWholeBins(image, dataset.measured(part));
                file.write(out -> Png.write(drawn, colors, given.orElseGet(() -> Contrast.of(drawn)), out));
            };
        } else if (range != null || spec.commandLine().getParseResult().hasMatchedOption("--colormap")) {
            throw new BadRequestException("--range and --colormap apply only to a .png output.");
        } else if (file == null) {
            return (dataset, image) -> Outputs.print(
                    out -> ArrayFormat.CSV.write(image, out), spec.commandLine().getOut());
        } else if (file.extension().matches("tiff?|edf|h5|hdf5|nxs")) {
            return (dataset, image) -> new ResultFile(file).write(describe(dataset, part, image));
        }
        ArrayFormat format = ArrayFormat.find(file.path())
                .orElseThrow(() -> Outputs.unknownFormat(file.path(), ".tif, .edf, .h5, .npy, .csv, .json or .png"));
        return (dataset, image) -> file.write(out -> format.write(image, out));
    }

    private Result describe(Dataset dataset, CropAndBin part, Values image) {
        return plane == null
                ? ImageResult.ofWindow(dataset, window.in(dataset), part, image)
                : ImageResult.of(
                        dataset,
                        part,
                        Quantity.of(plane, dataset.scan().plane(plane).unit(), image));
    }
}
