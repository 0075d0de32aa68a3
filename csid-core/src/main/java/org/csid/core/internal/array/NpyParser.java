package org.csid.core.internal.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.csid.format.CsidException;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** Parses the header of a .npy file, or all of one that is in memory, in versions 1 to 3 of the format. */
public final class NpyParser {
    private static final Pattern DESCR = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=])([biuf])([1248])['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([^)]*)\\)");
    private static final Pattern LENGTH = Pattern.compile("\\d{1,9}");
    private static final int VERSION_AT = 6;
    private static final int HEADER_LENGTH_AT = 8;

    private final ByteBuffer bytes;
    private final String name;

    public NpyParser(byte[] bytes, String name) {
        this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.name = name;
    }

    /** The parsed header. */
    public record Header(ValueType type, ByteOrder order, int[] shape, boolean fortran, int dataStart) {}

    public Header header() {
        String header = readHeader();
        Matcher descr = find(DESCR, header, "its values are not integers, float32, float64 or booleans");
        ValueType type = typeOf(descr.group(2).charAt(0), Integer.parseInt(descr.group(3)));
        int[] shape = shapeOf(find(SHAPE, header, "its header has no shape").group(1));
        boolean fortran =
                find(ORDER, header, "its header has no order").group(1).equals("True");

        ByteOrder order = descr.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new Header(type, order, shape, fortran, bytes.position());
    }

    Values parse() {
        Header header = header();
        ValueType type = header.type;
        int[] shape = header.shape;
        // In floating point, so that a shape that claims too much cannot wrap around.
        double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (size * type.bytes() != bytes.remaining()) {
            throw refusal("its " + bytes.remaining() + " bytes of data are not " + type + Arrays.toString(shape));
        }
        bytes.order(header.order);
        long[] words = new long[(int) size];
        for (int i = 0; i < words.length; i++) {
            words[header.fortran ? toCOrder(i, shape) : i] = type.get(bytes, bytes.position() + i * type.bytes());
        }
        return Values.wrap(type, words, shape);
    }

    /** Leaves the buffer at the first value. */
    private String readHeader() {
        if (bytes.limit() < HEADER_LENGTH_AT + Integer.BYTES
                || !text(0, VERSION_AT).equals(Npy.MAGIC)) {
            throw refusal("it does not start as one");
        }
        int version = bytes.get(VERSION_AT);
        if (version < 1 || version > 3) {
            throw refusal("its version, " + version + ", is unknown");
        }
        ValueType lengthType = version == 1 ? ValueType.UINT16 : ValueType.UINT32;
        long length = lengthType.get(bytes, HEADER_LENGTH_AT);
        int start = HEADER_LENGTH_AT + lengthType.bytes();
        if (length > bytes.limit() - start) {
            throw refusal("its header is cut short, or too long");
        }
        bytes.position(start + (int) length);
        return text(start, (int) length);
    }

    private ValueType typeOf(char kind, int width) {
        for (ValueType type : ValueType.values()) {
            if (type.bytes() == width && Npy.kindOf(type) == (kind == 'b' ? 'u' : kind)) {
                return type;
            }
        }
        throw refusal("floats of " + 8 * width + " bits are not supported");
    }

    private int[] shapeOf(String tuple) {
        // Python 2 wrote an L after each length.
        return Arrays.stream(tuple.replace("L", "").split(","))
                .map(String::strip)
                .filter(length -> !length.isEmpty())
                .mapToInt(length -> {
                    if (!LENGTH.matcher(length).matches()) {
                        throw refusal("its shape is not a list of lengths");
                    }
                    return Integer.parseInt(length);
                })
                .toArray();
    }

    private static int toCOrder(int fortranIndex, int[] shape) {
        int rest = fortranIndex;
        int index = 0;
        for (int length : shape) {
            index = index * length + rest % length;
            rest /= length;
        }
        return index;
    }

    private Matcher find(Pattern pattern, String header, String otherwise) {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw refusal(otherwise);
        }
        return matcher;
    }

    private String text(int start, int length) {
        return new String(bytes.array(), start, length, StandardCharsets.ISO_8859_1);
    }

    private CsidException refusal(String cause) {
        return new CsidException(name + " cannot be read as a .npy file: " + cause + ".");
    }
}
