package org.csid.core.internal.source.lispix;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.csid.core.Setting;
import org.csid.core.internal.text.Header;
import org.csid.core.internal.text.Heading;
import org.csid.core.internal.text.Numbers;
import org.csid.core.internal.text.TextLine;
import org.csid.format.Axis;
import org.csid.format.PixelSize;
import org.csid.format.ValueType;

/** What an .rpl file says. */
record Rpl(Header header) {
    private static final Pattern INCA = Pattern.compile("\\(MLX::([\\w-]+)\\s*:(.*)\\)");
    private static final Pattern ENTRY = Pattern.compile("([A-Za-z][\\w-]*)[\\s;,:=]+([^\\t;]*).*");
    private static final List<String> LAYOUT =
            List.of("width", "height", "depth", "offset", "data-length", "data-type", "byte-order", "record-by");

    static Rpl parse(String text) {
        var header = new Header();
        for (TextLine line : TextLine.split(text)) {
            String bare = line.bare().replace("\"", "");
            Matcher entry = (bare.startsWith("(") ? INCA : ENTRY).matcher(bare);
            if (entry.matches()
                    && !line.text().startsWith(";")
                    && !entry.group(1).equalsIgnoreCase("key")) {
                header.add(
                        entry.group(1).toLowerCase(Locale.ROOT), entry.group(2).strip());
            }
        }
        return new Rpl(header);
    }

    boolean describesCube() {
        return LAYOUT.stream().filter(key -> !header.text(key).isEmpty()).count() >= LAYOUT.size() / 2;
    }

    void requireOneValueEach() throws IOException {
        for (String key : LAYOUT) {
            if (header.entries().getOrDefault(key, "").lines().distinct().count() > 1) {
                throw new IOException("the .rpl gives " + key + " twice, with different values");
            }
        }
    }

    int size(String key) throws IOException {
        return (int) whole(key, 1, Integer.MAX_VALUE);
    }

    long offset() throws IOException {
        return word("offset").isEmpty() ? 0 : whole("offset", 0, 1L << 53);
    }

    ValueType type() throws IOException {
        String kind = word("data-type");
        int bytes = size("data-length");
        String name = switch (kind) {
            case "signed" -> "int";
            case "unsigned" -> "uint";
            case "float", "double" -> "float";
            default -> throw wrong("data-type", "signed, unsigned or float");
        };
        for (ValueType type : ValueType.values()) {
            if (type.bytes() == bytes && type.toString().startsWith(name)) {
                return type;
            }
        }
        throw wrong("data-length", name.equals("float") ? "4 or 8" : "1, 2, 4 or 8");
    }

    ByteOrder order() throws IOException {
        String order = word("byte-order");
        if (order.equals("big-endian") || order.equals("high-endian")) {
            return ByteOrder.BIG_ENDIAN;
        }
        if (List.of("little-endian", "low-endian", "dont-care").contains(order) || size("data-length") == 1) {
            return ByteOrder.LITTLE_ENDIAN;
        }
        throw wrong("byte-order", "little-endian or big-endian");
    }

    /** Whether the file holds one image after another. The user's choice applies only if the .rpl does not say. */
    boolean isByImage(Optional<Boolean> channelsFirst) throws IOException {
        String order = word("record-by");
        if (order.equals("image") || order.equals("vector") || size("depth") == 1) {
            return order.equals("image");
        }
        return channelsFirst.orElseThrow(
                () -> wrong("record-by", "vector or image. Mend it, or give " + Setting.CHANNEL_AXIS));
    }

    Axis axis(Consumer<String> warnings) throws IOException {
        if (number("depthscaleincrement").orElse(0) != 0) {
            if (number("depthbinsize").orElse(1) != 1 || number("depth1").orElse(0) > 1) {
                warnings.accept("The .rpl says that channels were binned or cut. Its calibration is taken as that of"
                        + " the channels stored; check it on a known peak.");
            }
            return axis("depthscaleorigin", "depthscaleincrement", "depthscaleunits");
        }
        if (number("depth-scale").orElse(0) != 0) {
            Axis axis = axis("depth-origin", "depth-scale", "depth-units");
            if (axis.isCalibrated()) {
                return axis;
            }
        }
        double electronVolts = number("ev-per-chan").orElse(0);
        return electronVolts == 0 ? Axis.CHANNELS : Axis.linear(0, electronVolts / 1000, "keV");
    }

    Optional<PixelSize> pixelSize() throws IOException {
        double width = number("width-scale").orElse(0);
        double height = number("height-scale").orElse(0);
        String unit = unit("width-units");
        boolean known = width > 0 && height > 0 && !unit.isEmpty() && unit.equals(unit("height-units"));
        return known ? Optional.of(new PixelSize(width, height, unit)) : Optional.empty();
    }

    private Axis axis(String origin, String scale, String units) throws IOException {
        Axis.Polynomial axis =
                Axis.linear(number(origin).orElse(0), number(scale).orElse(1), unit(units));
        return axis.equals(Axis.linear(0, 1, "")) ? Axis.CHANNELS : axis;
    }

    /** HyperSpy writes {@code <undefined>} for a unit that it does not know. */
    private String unit(String key) {
        return header.text(key).startsWith("<") ? "" : Heading.unit(header.text(key));
    }

    private OptionalDouble number(String key) throws IOException {
        return Arrays.stream(header.numbers(key)).findFirst();
    }

    private long whole(String key, long least, long most) throws IOException {
        // A size has no decimals, so a mark before three digits is a thousands mark.
        String digits = word(key).replaceAll("[.,'](?=\\d{3}(?!\\d))", "");
        double value = Numbers.parse(digits).orElse(-1);
        if (value != Math.rint(value) || value < (double) least || value > (double) most) {
            throw wrong(key, "a whole number from " + least);
        }
        return (long) value;
    }

    /** The value without any further columns. */
    private String word(String key) {
        return header.text(key).split("\\s", 2)[0].toLowerCase(Locale.ROOT);
    }

    private IOException wrong(String key, String needed) {
        String found =
                header.text(key).isEmpty() ? "has no " + key : "gives " + key + " as \"" + header.text(key) + "\"";
        return new IOException("the .rpl " + found + ", where it needs " + needed);
    }
}
