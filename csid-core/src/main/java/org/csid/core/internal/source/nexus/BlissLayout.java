package org.csid.core.internal.source.nexus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** The files of Bliss, from the ESRF: an entry for each scan, with a group for each device and flat lists of points. */
final class BlissLayout implements Layout {
    private static final String SCAN = "[^/]*\\d+\\.\\d+";

    @Override
    public List<Node> spectra(Node entry) {
        return entry.isNamed(SCAN)
                ? devices(entry).stream()
                        .filter(BlissLayout::isAnalyser)
                        .flatMap(device -> device.follow("data").stream())
                        .filter(data -> data.rank() > 1)
                        .toList()
                : List.of();
    }

    /** A dataset named {@code data} is not enough, since cameras and counters have one too. */
    private static boolean isAnalyser(Node device) {
        return device.find("live_time", "trigger_live_time").isPresent()
                || device.find("type").filter(type -> type.text().equals("mca")).isPresent();
    }

    @Override
    public boolean holds(Node dataset) {
        return dataset.path().matches("/" + SCAN + "/instrument/[^/]+/data");
    }

    /** Where the title names no motors, the two that moved are the positions. */
    @Override
    public void describe(Node dataset, Detectors detectors, Description scan) {
        List<Node> moved = dataset.entry().find("instrument/positioners").stream()
                .flatMap(group -> group.children().stream())
                .filter(scan::isPlane)
                .toList();
        if (moved.size() == 2 && scan.positions().isEmpty()) {
            boolean firstIsFast = travel(moved.get(0), scan) >= travel(moved.get(1), scan);
            scan.position("x", moved.get(firstIsFast ? 0 : 1), "");
            scan.position("y", moved.get(firstIsFast ? 1 : 0), "");
        }
    }

    private static double travel(Node motor, Description scan) {
        try {
            Optional<PixelValues> plane = scan.plane(motor);
            double[] values = plane.isEmpty()
                    ? new double[0]
                    : plane.get().read(0, Math.min(scan.stored().pixels(), Raster.MAX_ROW_POINTS));
            return Raster.travel(values);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    @Override
    public void addMonitors(Node dataset, Description scan) {
        Node entry = dataset.entry();
        for (Node device : devices(entry)) {
            if (isAnalyser(device)) {
                device.children().forEach(scan::use);
            } else if (device.isGroup()) {
                device.find("data").ifPresent(field -> scan.monitor(device.name(), field));
            }
        }
        entry.find("instrument/positioners").ifPresent(scan::monitorsIn);
        entry.find("measurement").ifPresent(scan::monitorsIn);
    }

    private static List<Node> devices(Node entry) {
        return entry.find("instrument")
                .map(instrument -> instrument.children(".*"))
                .orElse(List.of());
    }
}
