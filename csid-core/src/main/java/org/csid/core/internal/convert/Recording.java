package org.csid.core.internal.convert;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.csid.core.Progress;
import org.csid.core.internal.base.FileErrors;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.format.CsidException;
import org.csid.format.Scan;
import org.csid.format.internal.tile.RawTile;
import org.jspecify.annotations.Nullable;

/** The spectra of a scan in the order recorded, from one source or from a series of files that may have gaps. */
public final class Recording implements AutoCloseable {
    /**
     * Enough for all the line files of one strip. A series with a file for each pixel has to close and reopen files.
     */
    private static final int MAX_OPEN_FILES = 32;

    private static final int LINES_OF_A_STRIP = 16;

    private final Survey survey;
    private final Placement placement;
    private final ReadOptions options;

    /** A lone source stays open and serves all threads. */
    private final @Nullable Source shared;

    private Recording(Survey survey, Placement placement, ReadOptions options, @Nullable Source shared) {
        this.survey = survey;
        this.placement = placement;
        this.options = options;
        this.shared = shared;
    }

    /** @param parts in the order of their numbers */
    public static Recording open(List<Part> parts, ReadOptions options, Optional<Grid> shape, Progress progress) {
        if (parts.size() > 1) {
            Optional<Source> stack = ImageStack.of(parts, options.forSeries(), progress);
            if (stack.isPresent()) {
                var whole = new Part("the series of " + parts.get(0).name(), 0, ignored -> stack.get());
                return open(List.of(whole), options, shape, progress);
            }
            Survey survey = Survey.of(parts, options.forSeries(), progress);
            var placement = Placement.ofSeries(survey.entries(), shape, options.warnings());
            return new Recording(survey, placement, options.forSeries(), null);
        }
        Part part = parts.get(0);
        Source source = open(part, options);
        try {
            Scan scan = source.scan();
            var survey = new Survey(scan, List.of(new Survey.Entry(part, scan.pixels(), source.present())));
            var placement = Placement.ofOne(part.name(), scan, source.present(), shape, options.warnings());
            return new Recording(survey, placement, options, source);
        } catch (RuntimeException e) {
            release(source);
            throw e;
        }
    }

    /** A source that needs no opening, such as a scan in memory or a simulation. */
    public static Recording of(String name, Source source) {
        Scan scan = source.scan();
        var shape = Optional.of(new Grid(scan.rows(), scan.columns()));
        return open(List.of(new Part(name, 0, options -> source)), ReadOptions.NONE, shape, Progress.NONE);
    }

    private static Source open(Part part, ReadOptions options) {
        try {
            return part.opener().open(options);
        } catch (IOException | CsidException e) {
            throw FileErrors.reading(part.name(), e);
        }
    }

    private static void release(Source source) {
        try {
            source.close();
        } catch (IOException e) {
            // The file was only read, so a failure to close it loses nothing.
        }
    }

    /** The scan with its rows and columns as recorded. */
    public Scan scan() {
        Scan first = survey.first();
        return new Scan(
                placement.grid().rows(),
                placement.grid().columns(),
                first.channels(),
                first.valueType(),
                first.detectors(),
                first.planes(),
                first.pixelSize(),
                first.metadata());
    }

    /** Makes the next reads go back to the files, so that a comparison does not see a copy of them. */
    void forgetCopies() {
        if (shared instanceof ImageStack) {
            release(shared);
        }
    }

    /** How many pixels were measured. This opens each file, but asks for no spectrum. */
    public int countMeasured() {
        int measured = 0;
        try (var cursor = new Cursor()) {
            for (int i = 0; i < survey.entries().size(); i++) {
                int present = survey.entries().get(i).present();
                if (present > 0) {
                    Source source = shared != null ? shared : cursor.source(i);
                    measured += (int) IntStream.range(0, present)
                            .filter(source::isMeasured)
                            .count();
                }
            }
        }
        return measured;
    }

    @Override
    public void close() {
        if (shared != null) {
            release(shared);
        }
    }

    /** Reads the recording on one thread. It keeps the most recently read files open until it is closed. */
    final class Cursor implements AutoCloseable {
        private final Map<Integer, Source> open = new LinkedHashMap<>(2 * MAX_OPEN_FILES, 0.75f, true);

        /** Fills consecutive pixels of a tile from consecutive spectra; those in a gap stay unmeasured. */
        void read(int first, int count, RawTile tile, int pixel) {
            int[] starts = placement.starts();
            int found = Arrays.binarySearch(starts, first);
            for (int i = found >= 0 ? found : -found - 2; i < starts.length && starts[i] < first + count; i++) {
                Survey.Entry entry = survey.entries().get(i);
                int from = Math.max(first, starts[i]);
                int to = Math.min(first + count, starts[i] + entry.present());
                if (from < to) {
                    Source source = shared != null ? shared : source(i);
                    try {
                        read(source, from - starts[i], to - from, tile, pixel + from - first);
                    } catch (IOException e) {
                        throw FileErrors.reading(entry.part().name(), e);
                    }
                }
            }
        }

        private void read(Source source, int first, int count, RawTile tile, int pixel) throws IOException {
            Scan scan = survey.first();
            int offset = pixel * scan.channels() * scan.valueType().bytes();
            for (int detector = 0; detector < scan.detectors().size(); detector++) {
                source.read(detector, first, count, tile.spectra(detector), offset);
            }
            for (int plane = 0; plane < scan.planes().size(); plane++) {
                source.readPlane(plane, first, count, tile.plane(plane), pixel);
            }
            for (int i = 0; i < count; i++) {
                tile.setMeasured(pixel + i, source.isMeasured(first + i));
            }
        }

        private Source source(int index) {
            Source source = open.get(index);
            if (source != null) {
                return source;
            }
            // A line of an XIA set has a file for each detector, but a strip's lines must all stay open.
            if (open.size()
                    == Math.max(
                            LINES_OF_A_STRIP,
                            MAX_OPEN_FILES / survey.first().detectors().size())) {
                var oldest = open.values().iterator();
                release(oldest.next());
                oldest.remove();
            }
            Survey.Entry entry = survey.entries().get(index);
            source = open(entry.part(), options).widenedTo(survey.first().valueType());
            open.put(index, source);
            if (source.present() < entry.present()
                    || !Survey.kind(source.scan()).equals(Survey.kind(survey.first()))) {
                throw new CsidException(entry.part().name() + " changed while it was being converted.");
            }
            return source;
        }

        @Override
        public void close() {
            open.values().forEach(Recording::release);
            open.clear();
        }
    }
}
