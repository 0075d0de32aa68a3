package org.csid.core.internal.hdf5;

import io.jhdf.exceptions.UnsupportedHdfException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Part of a dataset: every combination of some indexes along each axis.
 *
 * @param axes none if it is the whole dataset, whatever shape that has
 * @param openAxis the axis along which it goes on as far as the data do, or {@link #CLOSED}
 */
record Hyperslab(List<Indexes> axes, int openAxis) {
    static final int CLOSED = -1;

    private static final int NONE = 0;
    private static final int HYPERSLAB = 2;
    private static final int ALL = 3;

    static Hyperslab whole(int[] shape) {
        return new Hyperslab(
                Arrays.stream(shape)
                        .mapToObj(length -> Indexes.range(0, length))
                        .toList(),
                CLOSED);
    }

    /** Reads a serialised dataspace selection. */
    static Hyperslab read(Fields fields) {
        int type = fields.count(4);
        int version = fields.count(4);
        if (type == ALL || type == NONE) {
            fields.skip(8);
            return type == ALL ? new Hyperslab(List.of(), CLOSED) : whole(new int[] {0});
        }
        if (type != HYPERSLAB || version > 3) {
            throw new UnsupportedHdfException("a virtual dataset with an unknown kind of selection");
        }
        boolean regular = version > 1 && (fields.u8() & 1) != 0;
        int width = version == 3 ? fields.u8() : 4 * version;
        int rank = fields.skip(version == 3 ? 0 : version == 2 ? 4 : 8).count(4);
        return regular ? regular(fields, rank, width) : listed(fields, rank, width);
    }

    private static Hyperslab regular(Fields fields, int rank, int width) {
        List<Indexes> axes = new ArrayList<>();
        int openAxis = CLOSED;
        for (int axis = 0; axis < rank; axis++) {
            int start = fields.count(width);
            long stride = fields.unsigned(width);
            long count = fields.unsignedOrUndefined(width);
            long block = fields.unsignedOrUndefined(width);
            boolean open = count == Fields.UNDEFINED || block == Fields.UNDEFINED;
            int total = open ? Integer.MAX_VALUE : Math.toIntExact(Math.multiplyExact(count, block));
            axes.add(
                    count == 1 || total == 0
                            ? Indexes.range(start, total)
                            : new Indexes.Strided(start, Math.toIntExact(stride), Math.toIntExact(block), total));
            openAxis = open ? axis : openAxis;
        }
        return new Hyperslab(axes, openAxis);
    }

    /** A list of boxes that do not overlap, which is how the older encoding stores even a regular selection. */
    private static Hyperslab listed(Fields fields, int rank, int width) {
        Fields.require(rank > 0 && rank <= 32 && width > 0);
        List<TreeMap<Integer, Integer>> spans = new ArrayList<>();
        while (spans.size() < rank) {
            spans.add(new TreeMap<>());
        }
        long size = 0;
        int[] first = new int[rank];
        for (int boxes = fields.count(width); boxes > 0; boxes--) {
            Arrays.setAll(first, axis -> fields.count(width));
            long boxSize = 1;
            for (int axis = 0; axis < rank; axis++) {
                int end = Math.addExact(fields.count(width), 1);
                Fields.require(end > first[axis]);
                spans.get(axis).merge(first[axis], end, Math::max);
                boxSize *= end - first[axis];
            }
            size += boxSize;
        }
        var selection = new Hyperslab(spans.stream().map(Hyperslab::union).toList(), CLOSED);
        if (selection.size() != size) {
            throw new UnsupportedHdfException("a virtual dataset with a selection that is not a grid");
        }
        return selection;
    }

    private static Indexes union(TreeMap<Integer, Integer> spans) {
        int[] starts = new int[spans.size()];
        int[] ranks = new int[spans.size() + 1];
        int blocks = 0;
        int end = -1;
        for (Map.Entry<Integer, Integer> span : spans.entrySet()) {
            if (span.getKey() > end) {
                end = span.getKey();
                starts[blocks++] = end;
                ranks[blocks] = ranks[blocks - 1];
            }
            ranks[blocks] += Math.max(0, span.getValue() - end);
            end = Math.max(end, span.getValue());
        }
        return new Indexes.Listed(Arrays.copyOf(starts, blocks), Arrays.copyOf(ranks, blocks + 1));
    }

    boolean isWhole() {
        return axes.isEmpty();
    }

    boolean isOpen() {
        return openAxis != CLOSED;
    }

    Indexes.Strided open() {
        return (Indexes.Strided) axes.get(openAxis);
    }

    /** This open selection with definite indexes along its open axis. */
    Hyperslab closed(Indexes along) {
        List<Indexes> changed = new ArrayList<>(axes);
        changed.set(openAxis, along);
        return new Hyperslab(changed, CLOSED);
    }

    long size() {
        return axes.stream().mapToLong(Indexes::count).reduce(1, Math::multiplyExact);
    }

    /** How many of its values lie in a box. */
    long countIn(int[] start, int[] count) {
        long values = 1;
        for (int axis = 0; axis < axes.size() && values > 0; axis++) {
            values *= axes.get(axis).countIn(start[axis], count[axis]);
        }
        return values;
    }
}
