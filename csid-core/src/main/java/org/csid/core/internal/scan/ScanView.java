package org.csid.core.internal.scan;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.csid.core.Pixel;
import org.csid.core.Progress;
import org.csid.core.Setting;
import org.csid.format.Axis;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.internal.tile.Sums;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.tile.TileStore;

/** The input of all work on a scan: a tile store, the detectors to add up, any dead-time correction, and a progress. */
public final class ScanView {
    private final TileStore store;
    private final CursorPool cursors;
    private final List<Integer> detectors;
    private final Optional<DeadTime> deadTime;
    private final Progress progress;

    private ScanView(
            TileStore store,
            CursorPool cursors,
            List<Integer> detectors,
            Optional<DeadTime> deadTime,
            Progress progress) {
        deadTime.ifPresent(factors -> detectors.forEach(factors::require));
        this.store = store;
        this.cursors = cursors;
        this.detectors = List.copyOf(detectors);
        this.deadTime = deadTime;
        this.progress = progress;
    }

    /** A view of the sum of all detectors, with no dead-time correction. */
    public static ScanView of(TileStore store) {
        List<Integer> all =
                IntStream.range(0, store.scan().detectors().size()).boxed().toList();
        return new ScanView(store, new CursorPool(store), all, Optional.empty(), Progress.NONE);
    }

    public ScanView withDetectors(List<Integer> others) {
        return new ScanView(store, cursors, others, deadTime, progress);
    }

    public ScanView withProgress(Progress other) {
        return new ScanView(store, cursors, detectors, deadTime, other);
    }

    public ScanView withCorrection(boolean on) {
        return new ScanView(
                store, cursors, detectors, on ? Optional.of(new DeadTime(store)) : Optional.empty(), progress);
    }

    /** A cursor for one thread. */
    public ViewCursor newCursor() {
        return new ViewCursor(this);
    }

    public TileStore store() {
        return store;
    }

    public List<Integer> detectors() {
        return detectors;
    }

    public boolean correctsDeadTime() {
        return deadTime.isPresent();
    }

    public Progress progress() {
        return progress;
    }

    public Scan scan() {
        return store.scan();
    }

    public TileGrid grid() {
        return store.grid();
    }

    /** The store's name without its folder. */
    public String fileName() {
        return store.name().replaceFirst("(?s).*[/\\\\]", "");
    }

    /** The axis of the first selected detector. */
    public Axis axis() {
        return scan().detectors().get(detectors.get(0)).axis();
    }

    public boolean hasOneAxis() {
        return detectors.stream()
                .allMatch(detector -> scan().detectors().get(detector).axis().equals(axis()));
    }

    /** All warnings for a result computed from this view's spectra and axis. */
    public List<String> warnings() {
        return Stream.concat(Exposures.warnings(this).stream(), axisWarnings().stream())
                .toList();
    }

    /** The warnings for an output that includes this view's axis. */
    public List<String> axisWarnings() {
        return hasOneAxis()
                ? List.of()
                : List.of("The detectors' calibrations differ. Their counts are added channel by channel, under"
                        + " the first one's calibration; " + Setting.DETECTOR + " gives one alone.");
    }

    /** The type of one pixel's spectrum. */
    public ValueType valueType() {
        return isAsStored() ? scan().valueType() : Sums.typeFor(termType());
    }

    /** A progress that can cancel but ignores reports, for subtasks whose caller reports progress itself. */
    public Progress silent() {
        return new Progress() {
            @Override
            public void report(double fraction) {}

            @Override
            public boolean isCancelled() {
                return progress.isCancelled();
            }
        };
    }

    /** The tile of a pixel, which is refused if it lies outside the scan. */
    public int tileAt(int x, int y) {
        new Pixel(x, y).requireWithin(scan());
        return grid().tileAt(x, y);
    }

    /** Empty sums for this view's spectra. */
    public Sums newSums() {
        return new Sums(termType(), scan().channels());
    }

    /** The type of what one detector adds to a sum. */
    ValueType termType() {
        return correctsDeadTime() ? ValueType.FLOAT64 : scan().valueType();
    }

    /** Whether the view's spectra are one detector's, just as they are stored. */
    boolean isAsStored() {
        return detectors.size() == 1 && !correctsDeadTime();
    }

    Optional<DeadTime> deadTime() {
        return deadTime;
    }

    CursorPool cursors() {
        return cursors;
    }
}
