package org.csid.core.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.csid.core.ChannelRange;
import org.csid.core.Dataset;
import org.csid.core.internal.access.Datasets;
import org.csid.core.internal.array.Npy;
import org.csid.core.internal.scan.CubeStream;
import org.csid.format.Axis;
import org.csid.format.Rectangle;
import org.csid.format.ValueType;
import org.csid.format.Values;

/**
 * A rectangle of a dataset's pixels and a range of its channels, to be streamed in bounded memory whatever its size.
 * {@link CubeFile} exports it.
 *
 * <pre>{@code
 * Cube.of(dataset).write(out);
 * }</pre>
 *
 * <p>It does not own the dataset, which must stay open while it is used. The dataset's progress follows and cancels a
 * stream, and a failure to read the dataset is thrown as by its queries. An {@link IOException} comes from the output
 * or from a {@link Feed}.
 */
public final class Cube {
    /** The most that one stream holds decoded, in bytes. */
    public static final long BUFFER_BYTES = CubeStream.BUFFER_BYTES;

    /** Gives a cube's values from elsewhere than its dataset's tiles, such as a server's reply. */
    @FunctionalInterface
    public interface Feed {
        /** Writes each row as {@link Cube#writeLines} does. */
        void writeTo(Lines lines) throws IOException;
    }

    /** Takes a cube row by row. */
    @FunctionalInterface
    public interface Lines {
        /** The stream for a row of the cube, counted from 0. It is asked once for each, in order, and is not closed. */
        OutputStream start(int row) throws IOException;
    }

    private final Dataset dataset;
    private final Rectangle area;
    private final ChannelRange channels;
    private final Optional<Feed> feed;

    private Cube(Dataset dataset, Rectangle area, ChannelRange channels, Optional<Feed> feed) {
        this.dataset = dataset;
        this.area = area.requireWithin(dataset.scan().rows(), dataset.scan().columns());
        channels.requireWithin(dataset.scan());
        this.channels = channels;
        this.feed = feed;
    }

    /** All pixels and channels. */
    public static Cube of(Dataset dataset) {
        return of(
                dataset,
                Rectangle.of(dataset.scan()),
                new ChannelRange(0, dataset.scan().channels()));
    }

    /**
     * Some pixels and channels.
     *
     * @throws org.csid.format.BadRequestException if they reach outside the scan
     */
    public static Cube of(Dataset dataset, Rectangle area, ChannelRange channels) {
        return new Cube(dataset, area, channels, Optional.empty());
    }

    /** The same cube with its values taken from a feed. The dataset then supplies only the description. */
    public Cube withFeed(Feed values) {
        return new Cube(dataset, area, channels, Optional.of(values));
    }

    Dataset dataset() {
        return dataset;
    }

    Rectangle area() {
        return area;
    }

    ChannelRange channels() {
        return channels;
    }

    int depth() {
        return channels.length();
    }

    /** Rows, columns and channels. */
    public int[] shape() {
        return new int[] {area.height(), area.width(), depth()};
    }

    /** The type of the dataset's spectra. */
    public ValueType type() {
        return dataset.valueType();
    }

    Axis axis() {
        return Calibrations.crop(dataset.axis(), channels.from(), channels.to());
    }

    /**
     * Streams the bare values little-endian and at their type's own width, spectrum after spectrum. The stream is left
     * open.
     */
    public void write(OutputStream out) throws IOException {
        writeLines(row -> out);
    }

    /** Streams the cube as one array in a format. The stream is left open. */
    public void write(ArrayFormat format, OutputStream out) throws IOException {
        if (format == ArrayFormat.NPY) {
            out.write(Npy.header(type(), shape()));
            write(out);
        } else {
            write(new CubeText(type(), shape(), format == ArrayFormat.JSON, out));
        }
    }

    /** Like {@link #write(OutputStream)}, with a stream for each row. */
    public void writeLines(Lines lines) throws IOException {
        if (feed.isPresent()) {
            feed.get().writeTo(lines);
            return;
        }
        CubeStream.write(Datasets.view(dataset), area, BUFFER_BYTES, new CubeStream.Sink() {
            private OutputStream line = OutputStream.nullOutputStream();

            @Override
            public void accept(int x, int y, ByteBuffer spectra) throws IOException {
                if (x == area.x()) {
                    line = lines.start(y - area.y());
                }
                line.write(spectra.array(), spectra.arrayOffset(), keepChannels(spectra));
            }
        });
    }

    /** The part of an image of the whole scan that lies in the rectangle. */
    Values crop(ValueType type, IntToLongFunction wordAt) {
        int columns = dataset.scan().columns();
        long[] words = new long[area.pixels()];
        Arrays.setAll(words, i -> wordAt.applyAsLong(area.rowOf(i) * columns + area.columnOf(i)));
        return Values.wrap(type, words, area.height(), area.width());
    }

    /** Moves the wanted channels to the front of the buffer, and returns how many bytes they take. */
    private int keepChannels(ByteBuffer spectra) {
        int whole = dataset.scan().channels() * type().bytes();
        int kept = depth() * type().bytes();
        int pixels = spectra.remaining() / whole;
        for (int pixel = 0; kept < whole && pixel < pixels; pixel++) {
            int from = spectra.arrayOffset() + pixel * whole + channels.from() * type().bytes();
            System.arraycopy(spectra.array(), from, spectra.array(), spectra.arrayOffset() + pixel * kept, kept);
        }
        return pixels * kept;
    }
}
