package org.csid.core.internal.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.format.BadRequestException;
import org.csid.format.Plane;
import org.csid.format.Scan;

/**
 * The part of a damaged scan that is to be saved.
 *
 * @param scan the new file's
 * @param detectors the old numbers of its detectors
 * @param planes the old numbers of its planes
 */
record RepairSelection(Scan scan, List<Integer> detectors, List<Integer> planes) {
    static RepairSelection all(Scan scan) {
        return new RepairSelection(
                scan, upTo(scan.detectors().size()), upTo(scan.planes().size()));
    }

    /** One detector, which becomes number 0, with its own planes and the shared ones. */
    static RepairSelection detector(Scan scan, int number) {
        int count = scan.detectors().size();
        if (number < 0 || number >= count) {
            throw new BadRequestException("There is no detector " + number + ": the last is " + (count - 1) + ".");
        }
        List<Plane> kept = new ArrayList<>();
        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; i < scan.planes().size(); i++) {
            Plane plane = scan.planes().get(i);
            String quantity = plane.name().substring(0, Math.max(0, plane.name().lastIndexOf('.')));
            boolean shared =
                    IntStream.range(0, count).noneMatch(d -> plane.name().equals(Plane.nameFor(quantity, d)));
            if (shared || plane.name().equals(Plane.nameFor(quantity, number))) {
                kept.add(shared ? plane : new Plane(Plane.nameFor(quantity, 0), plane.unit()));
                numbers.add(i);
            }
        }
        return new RepairSelection(
                scan.withDetectors(List.of(scan.detectors().get(number))).withPlanes(kept), List.of(number), numbers);
    }

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
