package org.csid.core.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.csid.format.Values;

/** Writes an array as text. Integers are exact, and floats have the digits needed to read them back. */
final class ArrayText {
    private static final int PIECE = 1 << 15;

    private final Values values;
    private final int[] shape;
    private final OutputStream out;
    private final StringBuilder text = new StringBuilder();
    private int next;

    private ArrayText(Values values, OutputStream out) {
        this.values = values;
        this.shape = values.shape();
        this.out = out;
    }

    static void writeJson(Values values, String moreFields, OutputStream out) throws IOException {
        new ArrayText(values, out).json(moreFields);
    }

    static void writeCsv(Values values, OutputStream out) throws IOException {
        new ArrayText(values, out).csv();
    }

    private void json(String moreFields) throws IOException {
        text.append("{\"dtype\":\"").append(values.type());
        text.append("\",\"shape\":").append(Arrays.toString(shape).replace(" ", ""));
        text.append(",\"values\":");
        jsonAxis(0);
        text.append(moreFields).append("}\n");
        drain();
    }

    private void jsonAxis(int axis) throws IOException {
        text.append('[');
        for (int i = 0; i < shape[axis]; i++) {
            if (i > 0) {
                text.append(',');
            }
            if (axis < shape.length - 1) {
                jsonAxis(axis + 1);
            } else {
                appendNext(true);
            }
        }
        text.append(']');
    }

    private void csv() throws IOException {
        int columns = shape.length == 1 ? 1 : shape[shape.length - 1];
        while (next < values.size()) {
            appendNext(false);
            text.append(next % columns == 0 ? '\n' : ',');
        }
        drain();
    }

    private void appendNext(boolean finiteOnly) throws IOException {
        int index = next++;
        if (finiteOnly && !Double.isFinite(values.get(index))) {
            text.append("null");
        } else {
            append(values, index, text);
        }
        if (text.length() >= PIECE) {
            drain();
        }
    }

    static StringBuilder append(Values values, int index, StringBuilder text) {
        long word = values.word(index);
        if (values.type().isFloat() && !Double.isFinite(values.get(index))) {
            return text.append(nameOf(values.get(index)));
        }
        return switch (values.type()) {
            case FLOAT32 -> text.append(Float.intBitsToFloat((int) word));
            case FLOAT64 -> text.append(Double.longBitsToDouble(word));
            case UINT64 -> text.append(Long.toUnsignedString(word));
            default -> text.append(word);
        };
    }

    /** The spellings that NumPy and pandas write and read. */
    private static String nameOf(double nonFinite) {
        if (Double.isNaN(nonFinite)) {
            return "nan";
        }
        return nonFinite > 0 ? "inf" : "-inf";
    }

    private void drain() throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }
}
