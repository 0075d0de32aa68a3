package org.csid.core.export;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.csid.format.ValueType;

/** Writes a cube in Lispix's form: the bare values as .raw, and their description as .rpl. */
final class Ripple {
    private final OutputFile raw;
    private final OutputFile description;

    /** Given either of the two files. */
    Ripple(OutputFile file) {
        raw = file.extension().equals("raw") ? file : file.sibling(".raw");
        description = file.extension().equals("rpl") ? file : file.sibling(".rpl");
    }

    List<String> write(Cube cube) {
        Optional<double[]> linear = Calibrations.quadratic(cube.axis()).filter(terms -> terms[2] == 0);
        // The .rpl is written before the .raw is committed, so that a failure does not leave one without the other.
        description.fill(file -> {
            file.stream().write(describe(cube, linear).getBytes(StandardCharsets.ISO_8859_1));
            file.stream().flush();
            raw.write(cube::write);
        });
        return cube.axis().isCalibrated() && linear.isEmpty()
                ? List.of(Calibrations.lost(description, ".h5"))
                : List.of();
    }

    private static String describe(Cube cube, Optional<double[]> linear) {
        ValueType type = cube.type();
        var text = new StringBuilder("key\tvalue\n");
        entry(text, "width", cube.area().width());
        entry(text, "height", cube.area().height());
        entry(text, "depth", cube.depth());
        entry(text, "offset", 0);
        entry(text, "data-length", type.bytes());
        entry(text, "data-type", type.isFloat() ? "float" : type.isUnsigned() ? "unsigned" : "signed");
        entry(text, "byte-order", type.bytes() == 1 ? "dont-care" : "little-endian");
        entry(text, "record-by", "vector");
        linear.ifPresent(
                terms -> axis(text, "depth", terms[0], terms[1], cube.axis().unit()));
        cube.dataset().scan().pixelSize().ifPresent(size -> {
            axis(text, "width", cube.area().x() * size.width(), size.width(), size.unit());
            axis(text, "height", cube.area().y() * size.height(), size.height(), size.unit());
        });
        return text.toString();
    }

    /** Indented, or PyMca would take depth-scale for the depth and fail. HyperSpy strips the space. */
    private static void axis(StringBuilder text, String name, double origin, double scale, String unit) {
        entry(text, " " + name + "-origin", origin);
        entry(text, " " + name + "-scale", scale);
        if (!unit.isEmpty()) {
            entry(text, " " + name + "-units", unit.replace('μ', 'µ').replaceAll("[;\\p{Cntrl}]", "_"));
        }
    }

    private static void entry(StringBuilder text, String key, Object value) {
        text.append(key).append('\t').append(value).append('\n');
    }
}
