package org.csid.core.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.csid.core.internal.array.Npy;
import org.csid.core.render.ColorMap;
import org.csid.core.render.Contrast;
import org.csid.core.render.Png;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.format.BadRequestException;
import org.csid.format.Values;

/**
 * A file for a {@link Result}, in the format of its extension: {@code .h5} (NeXus), {@code .tif}, {@code .edf},
 * {@code .png}, {@code .csv}, {@code .dms}, {@code .npy}, or {@code .npz}, which {@link ResultArchive} reads back.
 *
 * <pre>{@code
 * var file = new ResultFile(OutputFile.of(Path.of("maps.h5")));
 * file.write(XrfFit.fit(dataset, settings).result());
 * }</pre>
 *
 * <p>Create it before the work, so that a wrong name is refused before any time is spent.
 */
public final class ResultFile {
    private enum Format {
        NEXUS,
        NPZ,
        TIFF,
        EDF,
        PNG,
        CSV,
        DMS,
        NPY
    }

    private final OutputFile file;
    private final Format format;

    /** @throws BadRequestException if the extension names no format for results */
    public ResultFile(OutputFile file) {
        this.file = file;
        this.format = switch (file.extension()) {
            case "h5", "hdf5", "nxs" -> Format.NEXUS;
            case "tif", "tiff" -> Format.TIFF;
            case "edf", "png", "csv", "dms", "npy", "npz" ->
                Format.valueOf(file.extension().toUpperCase(Locale.ROOT));
            default -> throw file.unknownFormat(".h5, .tif, .edf, .png, .csv, .dms, .npy or .npz");
        };
    }

    /**
     * Writes all that the format can hold. Outside HDF5 and {@code .npz} that is the maps, or with no maps the main
     * group of curves.
     *
     * @throws BadRequestException if the format holds only maps, and the result has none
     * @throws org.csid.format.CsidException if the file cannot be written; nothing is then left of it
     */
    public void write(Result result) {
        if (format == Format.NEXUS) {
            NexusResults.write(result, file);
        } else if (format == Format.NPZ) {
            ResultArchive.write(result, Map.of(), file);
        } else if (result.maps().isEmpty()) {
            file.write(out -> writeCurves(result, out));
        } else {
            file.write(out -> writeMaps(result, mapsOf(result), out));
        }
    }

    /**
     * Writes the maps and their uncertainties as TIFF to a stream, which is left open.
     *
     * @throws IOException if the stream fails
     */
    public static void writeTiff(Result result, OutputStream out) throws IOException {
        Tiff.write(FlatResult.maps(result, true), map -> FlatResult.header(result, map), result.pixelSize(), out);
    }

    /**
     * Checks, before the work, that {@link #writeEach} makes sense.
     *
     * @throws BadRequestException for a format that holds all maps together
     */
    public void checkSplit() {
        if (format == Format.NEXUS || format == Format.NPZ || format == Format.DMS) {
            throw new BadRequestException(file + " holds all maps. Only .tif, .edf, .png, .csv and .npy are split.");
        }
    }

    /**
     * Writes a file for each map, such as {@code maps_Fe_K.tif} for {@code maps.tif}.
     *
     * @return the files that were written
     * @throws org.csid.format.CsidException before writing anything, if {@link #checkSplit} fails, there are no maps,
     *     two would share a file name, or a file exists and may not be replaced; or later, if one cannot be written
     */
    public List<Path> writeEach(Result result) {
        checkSplit();
        if (result.maps().isEmpty()) {
            throw new BadRequestException("One spectrum gives no maps to split " + file + " into.");
        }
        Map<OutputFile, Quantity> files = new LinkedHashMap<>();
        for (Quantity map : mapsOf(result)) {
            String name = map.name().replaceAll("^s\\((.*)\\)$", "$1_sigma").replaceAll("[^\\p{L}\\p{N}.+-]", "_");
            if (files.put(file.sibling("_" + name + "." + file.extension()), map) != null) {
                throw new BadRequestException("Two maps would share the file name " + name + ". Write them to .h5.");
            }
        }
        files.forEach((target, map) -> target.write(out -> writeOne(result, map, out)));
        return files.keySet().stream().map(OutputFile::path).toList();
    }

    private List<Quantity> mapsOf(Result result) {
        return FlatResult.maps(result, format != Format.PNG && format != Format.DMS);
    }

    private void writeOne(Result result, Quantity map, OutputStream out) throws IOException {
        switch (format) {
            case PNG -> {
                Values image = map.values();
                Png.write(image, ColorMap.VIRIDIS, Contrast.of(image), out);
            }
            case CSV -> ArrayFormat.CSV.write(map.values(), out);
            case NPY -> Npy.write(map.values(), out);
            default -> writeMaps(result, List.of(map), out);
        }
    }

    private void writeMaps(Result result, List<Quantity> maps, OutputStream out) throws IOException {
        switch (format) {
            case TIFF -> Tiff.write(maps, map -> FlatResult.header(result, map), result.pixelSize(), out);
            case EDF -> Edf.write(maps, map -> FlatResult.header(result, map), out);
            case PNG -> Png.writeSheet(maps, out);
            case CSV -> Csv.writePixels(maps, file.folder(), out);
            case DMS -> MapStack.writeDms(maps, out);
            default -> MapStack.writeNpy(maps, out);
        }
    }

    private void writeCurves(Result result, OutputStream out) throws IOException {
        if (result.curves().isEmpty() || (format != Format.CSV && format != Format.NPY)) {
            throw new BadRequestException("One spectrum gives no maps for " + file + ". Use .h5, .csv or .npy.");
        }
        List<Quantity> columns = new ArrayList<>(List.of(result.curves().get(0).axis()));
        columns.addAll(result.curves().get(0).members());
        if (format == Format.CSV) {
            Csv.writeColumns(columns, out);
        } else {
            Npy.write(table(columns.stream().map(Quantity::values).toList()), out);
        }
    }

    private static Values table(List<Values> columns) {
        double[] cells = new double[columns.size() * columns.get(0).size()];
        Arrays.setAll(cells, i -> columns.get(i % columns.size()).get(i / columns.size()));
        return Values.of(cells, columns.get(0).size(), columns.size());
    }
}
