package org.csid.core.internal.array;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.csid.format.CsidException;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** NumPy's .npy format. It is written as version 1.0, little-endian, in C order. */
public final class Npy {
    static final String MAGIC = "\u0093NUMPY";

    /** The largest file that is read whole: a mask with a byte for each pixel of the largest scan. */
    private static final long MAX_READ_BYTES = (1L << 28) + (1 << 16);

    private static final int PREAMBLE_BYTES = 10;
    private static final int ALIGNMENT = 64;

    private Npy() {}

    /** All that precedes the values, which follow it little-endian, the last axis varying fastest. */
    public static byte[] header(ValueType type, int... shape) {
        var text = new StringBuilder(2 * ALIGNMENT).append(MAGIC).append("\1\0\0\0{'descr': '");
        text.append(type.bytes() == 1 ? '|' : '<').append(kindOf(type)).append(type.bytes());
        text.append("', 'fortran_order': False, 'shape': (");
        for (int axis = 0; axis < shape.length; axis++) {
            text.append(axis == 0 ? "" : ", ").append(shape[axis]);
        }
        text.append(shape.length == 1 ? ",), }" : "), }");

        int length = (text.length() / ALIGNMENT + 1) * ALIGNMENT;
        byte[] header = Arrays.copyOf(text.toString().getBytes(StandardCharsets.ISO_8859_1), length);
        Arrays.fill(header, text.length(), length, (byte) ' ');
        header[length - 1] = '\n';
        header[PREAMBLE_BYTES - 2] = (byte) (length - PREAMBLE_BYTES);
        header[PREAMBLE_BYTES - 1] = (byte) ((length - PREAMBLE_BYTES) >> 8);
        return header;
    }

    /** The number of bytes that {@link #write} gives for an array. */
    public static long length(ValueType type, int... shape) {
        return header(type, shape).length
                + Arrays.stream(shape).asLongStream().reduce(type.bytes(), Math::multiplyExact);
    }

    public static void write(Values values, OutputStream out) throws IOException {
        out.write(header(values.type(), values.shape()));
        values.writeTo(out);
    }

    /** Reads a small file whole: any integer, float32, float64 or bool (as uint8), in either byte or axis order. */
    public static Values read(Path file) {
        try {
            if (Files.size(file) > MAX_READ_BYTES) {
                throw new CsidException(file + " is too large to be a mask, an axis or a spectrum.");
            }
            return read(Files.readAllBytes(file), file.toString());
        } catch (NoSuchFileException e) {
            throw new CsidException(file + " does not exist.", e);
        } catch (IOException e) {
            throw new CsidException(file + " cannot be read. Check that it is a file, and its permissions.", e);
        }
    }

    /** Like {@link #read(Path)}, for bytes that errors call {@code name}. */
    public static Values read(byte[] bytes, String name) {
        return new NpyParser(bytes, name).parse();
    }

    public static char kindOf(ValueType type) {
        if (type.isFloat()) {
            return 'f';
        }
        return type.isUnsigned() ? 'u' : 'i';
    }
}
