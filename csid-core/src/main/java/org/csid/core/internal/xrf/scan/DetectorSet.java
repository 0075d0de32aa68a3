package org.csid.core.internal.xrf.scan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.csid.core.internal.scan.DeadTime;
import org.csid.core.internal.scan.ScanView;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.csid.format.Plane;
import org.csid.format.Scan;

/**
 * Detectors that share a calibration, a normalising plane and any dead-time factors, so that they are fitted as one.
 */
record DetectorSet(ScanView view, Optional<String> plane) {
    static List<DetectorSet> of(ScanView view, Optional<String> normalization) {
        record Key(Axis axis, Optional<String> plane, int apart) {}
        Scan scan = view.scan();
        var sets = new LinkedHashMap<Key, List<Integer>>();
        for (int detector : view.detectors()) {
            var key = new Key(
                    scan.detectors().get(detector).axis(),
                    normalization.map(name -> plane(scan, name, detector)),
                    view.correctsDeadTime() ? detector : -1);
            sets.computeIfAbsent(key, unused -> new ArrayList<>()).add(detector);
        }
        return sets.entrySet().stream()
                .map(set -> new DetectorSet(
                        view.withDetectors(set.getValue()), set.getKey().plane()))
                .toList();
    }

    private static String plane(Scan scan, String name, int detector) {
        int plane = DeadTime.planeOf(scan, name, detector).orElseThrow(() -> {
            List<String> names = scan.planes().stream().map(Plane::name).toList();
            return new BadRequestException("The scan has no plane " + name + " to normalise by. "
                    + (names.isEmpty() ? "It has no planes." : "It has " + String.join(", ", names) + "."));
        });
        return scan.planes().get(plane).name();
    }
}
