package org.csid.core.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.csid.core.result.Quantity;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** Writes the ESRF data format: frames of a text header and little-endian values. */
final class Edf {
    private static final int BLOCK = 512;

    private Edf() {}

    /** Writes a frame for each image. */
    static void write(List<Quantity> images, Function<Quantity, Map<String, String>> entries, OutputStream out)
            throws IOException {
        for (int i = 0; i < images.size(); i++) {
            Values image = images.get(i).values();
            out.write(header(i + 1, image.type(), image.shape()[0], image.shape()[1], entries.apply(images.get(i))));
            image.writeTo(out);
        }
    }

    /** The header of a frame. Frames are numbered from 1. */
    static byte[] header(int frame, ValueType type, int rows, int columns, Map<String, String> entries) {
        var text = new StringBuilder("{\n");
        append(text, "HeaderID", String.format(Locale.ROOT, "EH:%06d:000000:000000", frame));
        append(text, "Image", frame);
        append(text, "ByteOrder", "LowByteFirst");
        append(text, "DataType", nameOf(type));
        append(text, "Dim_1", columns);
        append(text, "Dim_2", rows);
        append(text, "Size", (long) rows * columns * type.bytes());
        entries.forEach((key, value) -> append(text, key, value));
        text.append(" ".repeat(Math.floorMod(-text.length() - 2, BLOCK))).append("}\n");
        return text.toString().getBytes(StandardCharsets.US_ASCII);
    }

    /** The format has no escapes, so what would end an entry or the header is replaced. */
    private static void append(StringBuilder text, String key, Object value) {
        String plain = value.toString().replaceAll("[µμ]", "u").replaceAll("[^ -~]|[;{}]", "_");
        text.append(key).append(" = ").append(plain).append(" ;\n");
    }

    private static String nameOf(ValueType type) {
        if (type.isFloat()) {
            return type.bytes() == Float.BYTES ? "FloatValue" : "DoubleValue";
        }
        String width = switch (type.bytes()) {
            case 1 -> "Byte";
            case 2 -> "Short";
            case 4 -> "Integer";
            default -> "64";
        };
        return (type.isUnsigned() ? "Unsigned" : "Signed") + width;
    }
}
