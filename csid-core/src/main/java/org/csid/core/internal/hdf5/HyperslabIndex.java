package org.csid.core.internal.hdf5;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds, among thousands of selections that are not empty, the few that a box touches. */
final class HyperslabIndex {
    private final List<Hyperslab> selections;
    private final int axis;
    private final int[] byStart;
    private final int[] farthestEnd;

    HyperslabIndex(List<Hyperslab> selections) {
        this.selections = selections;
        axis = IntStream.range(
                        0, selections.isEmpty() ? 0 : selections.get(0).axes().size())
                .boxed()
                .max(Comparator.comparingLong(along -> distinctStarts(selections, along)))
                .orElse(0);
        byStart = IntStream.range(0, selections.size())
                .boxed()
                .sorted(Comparator.comparingInt(number -> along(number).at(0)))
                .mapToInt(Integer::intValue)
                .toArray();
        farthestEnd = Arrays.stream(byStart).map(number -> along(number).end()).toArray();
        for (int i = 1; i < farthestEnd.length; i++) {
            farthestEnd[i] = Math.max(farthestEnd[i - 1], farthestEnd[i]);
        }
    }

    private static long distinctStarts(List<Hyperslab> selections, int axis) {
        return selections.stream()
                .map(one -> one.axes().get(axis).at(0))
                .distinct()
                .count();
    }

    private Indexes along(int number) {
        return selections.get(number).axes().get(axis);
    }

    /** Their numbers, ascending. */
    int[] touching(int[] start, int[] count) {
        int lastIndex = start[axis] + count[axis] - 1;
        int last = ChunkIndex.lastAtMost(
                byStart.length, i -> Integer.compare(along(byStart[i]).at(0), lastIndex));
        int before = ChunkIndex.lastAtMost(byStart.length, i -> Integer.compare(farthestEnd[i], start[axis]));
        return IntStream.rangeClosed(before + 1, last)
                .map(i -> byStart[i])
                .filter(number -> selections.get(number).countIn(start, count) > 0)
                .sorted()
                .toArray();
    }

    /** How many values in a box they select, together. */
    long countIn(int[] start, int[] count) {
        return Arrays.stream(touching(start, count))
                .mapToLong(number -> selections.get(number).countIn(start, count))
                .sum();
    }
}
