package org.csid.core.internal.convert;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.csid.core.Progress;
import org.csid.core.internal.array.RawArray;
import org.csid.core.internal.array.RawFile;
import org.csid.core.internal.base.FileErrors;
import org.csid.core.internal.source.ArraySource;
import org.csid.core.internal.source.Axes;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.core.internal.unpack.Spool;
import org.csid.format.CsidException;
import org.csid.format.Scan;
import org.jspecify.annotations.Nullable;

/**
 * A series with one image for each channel. Every spectrum needs every file, so at the first read the images are
 * copied, once, into one temporary file.
 */
final class ImageStack implements Source {
    private static final int PIXELS_PER_COPY = 1 << 16;

    private final List<Part> images;
    private final Scan image;
    private final Scan scan;
    private final ReadOptions options;
    private final Progress progress;
    private @Nullable Source cube;

    private ImageStack(List<Part> images, Scan image, ReadOptions options, Progress progress) {
        this.images = images;
        this.image = image;
        this.options = options;
        this.progress = progress;
        scan = new Scan(
                image.rows(),
                image.columns(),
                images.size(),
                image.valueType(),
                Scan.of(1, 1, 1, image.valueType()).detectors(),
                List.of(),
                image.pixelSize(),
                image.metadata());
    }

    /** The stack, if the series begins with an image of one channel. */
    static Optional<Source> of(List<Part> parts, ReadOptions options, Progress progress) {
        Scan first;
        try (Source source = parts.get(0).opener().open(options)) {
            first = source.scan();
        } catch (IOException | CsidException e) {
            throw FileErrors.reading(parts.get(0).name(), e);
        }
        if (first.channels() > 1 || first.detectors().size() > 1) {
            return Optional.empty();
        }
        List<Part> images = new ArrayList<>();
        for (Part part : parts) {
            try {
                openLike(first, part, options, progress).close();
                images.add(part);
            } catch (CutOffException e) {
                if (images.size() < parts.size() - 1) {
                    throw FileErrors.reading(part.name(), e);
                }
                options.warnings().accept(part.name() + " is cut off, so the last channel is missing.");
            } catch (IOException | CsidException e) {
                throw FileErrors.reading(part.name(), e);
            }
        }
        warnOfUnevenSteps(images, options);
        return Optional.of(new ImageStack(images, first, options, progress));
    }

    private static Source openLike(Scan first, Part part, ReadOptions options, Progress progress) throws IOException {
        if (progress.isCancelled()) {
            throw new CancellationException();
        }
        Source source = part.opener().open(options);
        Scan scan = source.scan();
        boolean whole = source.present() == scan.pixels();
        if (whole && size(scan).equals(size(first))) {
            return source;
        }
        source.close();
        throw whole
                ? new IOException("it is " + size(scan) + ", but the first image is " + size(first))
                : new CutOffException("it is cut off");
    }

    private static String size(Scan scan) {
        return scan.rows() + " x " + scan.columns() + " pixels with " + Survey.kind(scan.withPlanes(List.of()));
    }

    /** The numbers may be energies, so a gap is not known to be a missing image. */
    private static void warnOfUnevenSteps(List<Part> images, ReadOptions options) {
        for (int i = 2; i < images.size(); i++) {
            long step = images.get(i).number() - images.get(i - 1).number();
            if (step != images.get(1).number() - images.get(0).number()) {
                options.warnings()
                        .accept("The images' numbers step unevenly at "
                                + images.get(i).name()
                                + ". Each file is one channel, and none is left for an image that is missing.");
                return;
            }
        }
    }

    @Override
    public Scan scan() {
        return scan;
    }

    @Override
    public void read(int detector, int first, int count, ByteBuffer out, int offset) throws IOException {
        cube().read(detector, first, count, out, offset);
    }

    private synchronized Source cube() throws IOException {
        if (cube == null) {
            try (var spool = new Spool(Long.MAX_VALUE)) {
                for (Part part : images) {
                    copy(part, spool);
                }
                RawFile file = spool.reader();
                var array = new RawArray(
                        file,
                        0,
                        scan.valueType(),
                        ByteOrder.LITTLE_ENDIAN,
                        scan.channels(),
                        scan.rows(),
                        scan.columns());
                var spectra = new ArraySource.Spectra("detector", array, new Axes(1, 2, Axes.NONE, 0));
                cube = new ArraySource(scan, List.of(spectra), List.of(), scan.pixels(), file);
            }
        }
        return cube;
    }

    private void copy(Part part, Spool spool) {
        int valueBytes = scan.valueType().bytes();
        ByteBuffer buffer = ByteBuffer.allocate(PIXELS_PER_COPY * valueBytes).order(ByteOrder.LITTLE_ENDIAN);
        try (Source source = openLike(image, part, options, progress)) {
            for (int first = 0; first < scan.pixels(); first += PIXELS_PER_COPY) {
                int count = Math.min(PIXELS_PER_COPY, scan.pixels() - first);
                source.read(0, first, count, buffer, 0);
                spool.write(buffer.array(), count * valueBytes);
            }
        } catch (IOException e) {
            throw FileErrors.reading(part.name(), e);
        }
    }

    /** Deletes the temporary copy. A later read makes it again. */
    @Override
    public synchronized void close() throws IOException {
        Source open = cube;
        cube = null;
        if (open != null) {
            open.close();
        }
    }
}
