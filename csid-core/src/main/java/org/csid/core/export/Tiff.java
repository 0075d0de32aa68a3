package org.csid.core.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFTag;
import org.csid.core.Release;
import org.csid.core.internal.array.Npy;
import org.csid.core.result.Quantity;
import org.csid.format.BadRequestException;
import org.csid.format.PixelSize;
import org.csid.format.Values;

/**
 * Writes uncompressed grey TIFF, a page for each image, in the image's own type. ImageIO has no unsigned 32-bit or
 * 64-bit integers, and needs a file in which it can seek.
 */
final class Tiff {
    private static final byte[] PREAMBLE = {'I', 'I', 42, 0, 8, 0, 0, 0};
    private static final long MAX_FILE_BYTES = 0xFFFFFFFFL;
    private static final int ENTRY_BYTES = 12;
    private static final Map<String, Double> CENTIMETRES =
            Map.of("m", 100.0, "cm", 1.0, "mm", 0.1, "um", 1e-4, "µm", 1e-4, "μm", 1e-4, "nm", 1e-7);

    private record Field(int type, int count, byte[] value) {}

    private final SortedMap<Integer, Field> fields = new TreeMap<>();

    private Tiff() {}

    static void write(
            List<Quantity> images,
            Function<Quantity, Map<String, String>> header,
            Optional<PixelSize> pixelSize,
            OutputStream out)
            throws IOException {
        out.write(PREAMBLE);
        long position = PREAMBLE.length;
        for (int i = 0; i < images.size(); i++) {
            Values image = images.get(i).values();
            var page = new Tiff();
            page.describe(image);
            page.label(images.get(i).name(), header.apply(images.get(i)));
            pixelSize.ifPresent(page::scale);
            position = page.write(image, position, i == images.size() - 1, out);
        }
    }

    private void describe(Values image) {
        putLong(BaselineTIFFTagSet.TAG_IMAGE_WIDTH, image.shape()[1]);
        putLong(BaselineTIFFTagSet.TAG_IMAGE_LENGTH, image.shape()[0]);
        putLong(BaselineTIFFTagSet.TAG_ROWS_PER_STRIP, image.shape()[0]);
        putLong(BaselineTIFFTagSet.TAG_STRIP_OFFSETS, 0);
        putLong(
                BaselineTIFFTagSet.TAG_STRIP_BYTE_COUNTS,
                (long) image.size() * image.type().bytes());
        putShort(
                BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE, Byte.SIZE * image.type().bytes());
        putShort(BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL, 1);
        putShort(BaselineTIFFTagSet.TAG_COMPRESSION, BaselineTIFFTagSet.COMPRESSION_NONE);
        putShort(
                BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION,
                BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO);
        // Unsigned, signed and floating point are formats 1, 2 and 3.
        putShort(BaselineTIFFTagSet.TAG_SAMPLE_FORMAT, 1 + "uif".indexOf(Npy.kindOf(image.type())));
    }

    private void label(String name, Map<String, String> header) {
        putText(BaselineTIFFTagSet.TAG_PAGE_NAME, name);
        putText(BaselineTIFFTagSet.TAG_SOFTWARE, Release.nameAndVersion());
        putText(
                BaselineTIFFTagSet.TAG_IMAGE_DESCRIPTION,
                header.entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + entry.getValue().replace('\n', ' ') + "\n")
                        .collect(Collectors.joining()));
    }

    private void scale(PixelSize size) {
        Double unit = CENTIMETRES.get(size.unit());
        if (unit != null && size.width() > 0 && size.height() > 0) {
            putRational(BaselineTIFFTagSet.TAG_X_RESOLUTION, 1 / (size.width() * unit));
            putRational(BaselineTIFFTagSet.TAG_Y_RESOLUTION, 1 / (size.height() * unit));
            putShort(BaselineTIFFTagSet.TAG_RESOLUTION_UNIT, BaselineTIFFTagSet.RESOLUTION_UNIT_CENTIMETER);
        }
    }

    /** Writes the directory, the fields too long for it, then the pixels, and returns where the next page starts. */
    private long write(Values image, long position, boolean last, OutputStream out) throws IOException {
        int extra = Short.BYTES + fields.size() * ENTRY_BYTES + Integer.BYTES;
        int longFields = fields.values().stream()
                .mapToInt(field -> field.value().length > Integer.BYTES ? field.value().length + 1 : 0)
                .sum();
        ByteBuffer head = buffer((extra + longFields + 7) & ~7);
        long end =
                position + head.capacity() + (long) image.size() * image.type().bytes();
        long next = end + (end & 1);
        if (next > MAX_FILE_BYTES) {
            throw new BadRequestException("A TIFF file holds at most 4 GB. Write a file for each map, or use .h5.");
        }
        putLong(BaselineTIFFTagSet.TAG_STRIP_OFFSETS, position + head.capacity());
        head.putShort((short) fields.size());
        for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
            Field field = entry.getValue();
            head.putShort(entry.getKey().shortValue())
                    .putShort((short) field.type())
                    .putInt(field.count());
            if (field.value().length <= Integer.BYTES) {
                head.put(Arrays.copyOf(field.value(), Integer.BYTES));
            } else {
                head.putInt((int) (position + extra)).put(extra, field.value());
                extra += (field.value().length + 1) & ~1;
            }
        }
        out.write(head.putInt(last ? 0 : (int) next).array());
        image.writeTo(out);
        out.write(new byte[(int) (next - end)]);
        return next;
    }

    private void putShort(int tag, int value) {
        fields.put(
                tag,
                new Field(
                        TIFFTag.TIFF_SHORT, 1, buffer(2).putShort((short) value).array()));
    }

    private void putLong(int tag, long value) {
        fields.put(
                tag,
                new Field(TIFFTag.TIFF_LONG, 1, buffer(4).putInt((int) value).array()));
    }

    private void putRational(int tag, double value) {
        int denominator = (int) Math.max(1, Math.min(1e6, 1e9 / value));
        byte[] fraction = buffer(8)
                .putInt((int) Math.round(value * denominator))
                .putInt(denominator)
                .array();
        fields.put(tag, new Field(TIFFTag.TIFF_RATIONAL, 1, fraction));
    }

    private void putText(int tag, String text) {
        byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
        fields.put(tag, new Field(TIFFTag.TIFF_ASCII, bytes.length, bytes));
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
