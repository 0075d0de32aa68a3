package org.csid.core.internal.hdf5;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.csid.core.internal.array.NumericArray;
import org.csid.core.internal.array.Slab;

/**
 * The part of a virtual dataset that one mapping fills. It cuts a box of the virtual dataset into boxes of the source.
 *
 * <p>Axes along which both selections have one length are paired, from either end. Those that are left in the middle
 * are reshaped, as where a flat list of spectra fills rows and columns.
 */
final class VirtualPiece {
    @FunctionalInterface
    private interface Visitor {
        /** Returns true to stop. */
        boolean visit(Slab sourceBox) throws IOException;
    }

    private static final int UNPAIRED = -1;

    private final NumericArray source;
    private final int[] extent;
    private final Hyperslab from;
    private final Hyperslab to;
    private final boolean isComplete;
    private final int[] partners;
    private final int[] reshapedFrom;
    private final int lastReshaped;

    VirtualPiece(NumericArray source, Hyperslab from, Hyperslab to) {
        this.source = source;
        this.extent = source.shape();
        this.from = from;
        this.to = to;
        isComplete = from.countIn(new int[extent.length], extent) == from.size();
        partners = new int[to.axes().size()];
        Arrays.fill(partners, UNPAIRED);
        int[] own = longAxes(to);
        int[] other = longAxes(from);
        int first = 0;
        int ownEnd = own.length;
        int otherEnd = other.length;
        while (ownEnd > 0 && pair(own[ownEnd - 1], other[otherEnd - 1])) {
            ownEnd--;
            otherEnd--;
        }
        while (first < ownEnd && pair(own[first], other[first])) {
            first++;
        }
        reshapedFrom = Arrays.copyOfRange(other, first, otherEnd);
        lastReshaped = first < ownEnd ? own[ownEnd - 1] : UNPAIRED;
    }

    private static int[] longAxes(Hyperslab selection) {
        return IntStream.range(0, selection.axes().size())
                .filter(axis -> selection.axes().get(axis).count() > 1)
                .toArray();
    }

    private boolean pair(int axis, int sourceAxis) {
        boolean alike =
                to.axes().get(axis).count() == from.axes().get(sourceAxis).count();
        if (alike) {
            partners[axis] = sourceAxis;
        }
        return alike;
    }

    Hyperslab to() {
        return to;
    }

    boolean covers(Slab slab) {
        return isComplete && to.countIn(slab.start(), slab.count()) == slab.size();
    }

    void read(Slab slab) throws IOException {
        cut(slab, box -> {
            source.read(box);
            return false;
        });
    }

    boolean anyWritten(Slab slab) throws IOException {
        return cut(slab, box -> source.anyWritten(box.start(), box.count()));
    }

    private boolean cut(Slab slab, Visitor visitor) throws IOException {
        return new Cutter(slab, visitor).cut(0, 0, slab.offset());
    }

    private final class Cutter {
        private final Slab slab;
        private final Visitor visitor;
        private final int[] start = new int[extent.length];
        private final int[] count = new int[extent.length];
        private final long[] strides = new long[extent.length];

        Cutter(Slab slab, Visitor visitor) {
            this.slab = slab;
            this.visitor = visitor;
            Arrays.setAll(start, axis -> from.axes().get(axis).at(0));
            Arrays.fill(count, 1);
        }

        /** @param outer the place reached so far among the reshaped axes, counted as if they were one */
        boolean cut(int axis, long outer, long offset) throws IOException {
            if (axis == partners.length) {
                return visitWithinSource((int) offset);
            }
            Indexes indexes = to.axes().get(axis);
            int end = indexes.below((long) slab.start()[axis] + slab.count()[axis]);
            int rank = indexes.below(slab.start()[axis]);
            while (rank < end) {
                int longest = Math.min(end - rank, indexes.runFrom(rank));
                long stride = slab.strides()[axis];
                long place = partners[axis] == UNPAIRED ? outer * indexes.count() + rank : outer;
                int run = 1;
                if (partners[axis] != UNPAIRED) {
                    run = select(partners[axis], rank, longest, stride);
                } else if (axis == lastReshaped) {
                    run = selectReshaped(place, longest, stride);
                }
                if (cut(axis + 1, place, offset + (indexes.at(rank) - slab.start()[axis]) * stride)) {
                    return true;
                }
                rank += run;
            }
            return false;
        }

        private int select(int sourceAxis, int rank, int longest, long stride) {
            Indexes indexes = from.axes().get(sourceAxis);
            start[sourceAxis] = indexes.at(rank);
            count[sourceAxis] = Math.min(longest, indexes.runFrom(rank));
            strides[sourceAxis] = stride;
            return count[sourceAxis];
        }

        private int selectReshaped(long place, int longest, long stride) {
            int innermost = reshapedFrom.length - 1;
            long rest = place;
            for (int i = innermost; i >= 0; i--) {
                int length = from.axes().get(reshapedFrom[i]).count();
                select(reshapedFrom[i], (int) (rest % length), i == innermost ? longest : 1, stride);
                rest /= length;
            }
            return count[reshapedFrom[innermost]];
        }

        /** A source may end before its selection does. */
        private boolean visitWithinSource(int offset) throws IOException {
            int[] present = new int[extent.length];
            for (int axis = 0; axis < extent.length; axis++) {
                present[axis] = Math.min(count[axis], extent[axis] - start[axis]);
                if (present[axis] <= 0) {
                    return false;
                }
            }
            return visitor.visit(new Slab(start, present, slab.out(), offset, strides));
        }
    }
}
