package org.csid.core.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.csid.core.internal.access.Datasets;

/**
 * Where a cube is exported, in the format of the extension: {@code .h5} (NeXus), {@code .npy}, {@code .raw} with its
 * {@code .rpl}, or {@code .edf}; with none, as a folder of EDF lines. Create it before the work, so that a wrong name
 * is refused early.
 */
public final class CubeFile {
    private final Function<Cube, List<String>> writer;

    /**
     * @param replace whether an existing output may be replaced
     * @throws org.csid.format.CsidException if the extension names no format for cubes, or the output exists and may
     *     not be replaced
     */
    public CubeFile(Path path, boolean replace) {
        if (Files.isDirectory(path) || !String.valueOf(path.getFileName()).contains(".")) {
            writer = new EdfLines(path, replace)::write;
            return;
        }
        var file = new OutputFile(path, replace);
        writer = switch (file.extension()) {
            case "npy" -> cube -> writeNpy(cube, file);
            case "h5", "hdf5", "nxs" -> cube -> NexusCube.write(cube, file);
            case "raw", "rpl" -> new Ripple(file)::write;
            case "edf" -> cube -> EdfLines.writeFrames(cube, file);
            default -> throw file.unknownFormat(".npy, .h5, .raw or .edf, or no extension for a folder of EDF lines");
        };
    }

    /**
     * Streams the cube out.
     *
     * @return warnings about its counts, and about what the format could not hold
     * @throws org.csid.format.CsidException if reading or writing fails; nothing is then left of the output
     */
    public List<String> write(Cube cube) {
        List<String> warnings = new ArrayList<>(Datasets.view(cube.dataset()).warnings());
        warnings.addAll(writer.apply(cube));
        return warnings;
    }

    private static List<String> writeNpy(Cube cube, OutputFile file) {
        file.write(out -> cube.write(ArrayFormat.NPY, out));
        return List.of();
    }
}
