package org.csid.format.internal.kernel;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. They avoid conversions between masks and bits, which JDK 17 only emulates.
 *
 * <p>Shift only by a constant or by a vector. JDK 17's C2 now and then compiles a shift by an {@code int} variable so
 * that it moves the first lane alone.
 */
final class VectorRowKernels implements RowKernels {
    /** No wider than one word of a bit plane. */
    private static final VectorSpecies<Integer> INTS =
            IntVector.SPECIES_PREFERRED.length() > 16 ? IntVector.SPECIES_512 : IntVector.SPECIES_PREFERRED;

    private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
    private static final VectorSpecies<Byte> BYTES = INTS.withLanes(byte.class);
    private static final int STEP = INTS.length();
    private static final int[] BIT_IN_WORD =
            IntStream.range(0, LANES).map(i -> i % 32).toArray();

    @Override
    public int fold(int[] counts, int[] centres, int[] ranks, int n) {
        IntVector sum = IntVector.zero(INTS);
        int whole = n & -STEP;
        for (int i = 0; i < whole; i += STEP) {
            IntVector count = IntVector.fromArray(INTS, counts, i);
            IntVector centre = IntVector.fromArray(INTS, centres, i);
            IntVector distance = count.sub(centre);
            IntVector zigzag = distance.add(distance).lanewise(XOR, distance.lanewise(ASHR, 31));
            IntVector rank = zigzag.min(count.max(centre.add(centre)));
            rank.intoArray(ranks, i);
            sum = sum.add(rank);
        }
        return sum.reduceLanes(ADD) + ScalarRowKernels.fold(counts, centres, ranks, whole, n);
    }

    @Override
    public void unfold(int[] row, int[] centres, int n) {
        int whole = n & -STEP;
        for (int i = 0; i < whole; i += STEP) {
            countsAt(row, i, IntVector.fromArray(INTS, centres, i)).intoArray(row, i);
        }
        ScalarRowKernels.unfold(row, centres, whole, n);
    }

    @Override
    public void unfold(int[] row, int centre, int n) {
        int whole = n & -STEP;
        for (int i = 0; i < whole; i += STEP) {
            countsAt(row, i, IntVector.broadcast(INTS, centre)).intoArray(row, i);
        }
        for (int i = whole; i < n; i++) {
            row[i] = Ranks.count(row[i], centre);
        }
    }

    @Override
    public void rescale(int[] values, int factor, int shift, int mask, int[] out) {
        for (int i = 0; i < LANES; i += STEP) {
            IntVector.fromArray(INTS, values, i)
                    .mul(factor)
                    .add(1 << shift - 2)
                    .lanewise(LSHR, IntVector.broadcast(INTS, shift))
                    .and(mask)
                    .intoArray(out, i);
        }
    }

    @Override
    public void blend(int[] history, int[] row) {
        for (int i = 0; i < LANES; i += STEP) {
            IntVector old = IntVector.fromArray(INTS, history, i);
            old.sub(old.lanewise(ASHR, 2))
                    .add(IntVector.fromArray(INTS, row, i).lanewise(LSHL, 2))
                    .intoArray(history, i);
        }
    }

    private static IntVector countsAt(int[] ranks, int i, IntVector centre) {
        IntVector rank = IntVector.fromArray(INTS, ranks, i);
        IntVector sign = rank.lanewise(LSHL, 31).lanewise(ASHR, 31);
        IntVector near = centre.add(rank.lanewise(LSHR, 1).lanewise(XOR, sign));
        return near.blend(rank, rank.compare(GT, centre.add(centre)));
    }

    @Override
    public void narrow(byte[] values, int from, int runs, int[] out, int at, int[] used) {
        for (int i = 0; i < 16 * runs; i += STEP) {
            int first = from + 256 * (i >> 4) + 4 * (i & 15);
            IntVector a = ByteVector.fromArray(BYTES, values, first).reinterpretAsInts();
            IntVector b = ByteVector.fromArray(BYTES, values, first + 64).reinterpretAsInts();
            IntVector c = ByteVector.fromArray(BYTES, values, first + 128).reinterpretAsInts();
            IntVector d = ByteVector.fromArray(BYTES, values, first + 192).reinterpretAsInts();
            a.or(b.lanewise(LSHL, 8))
                    .or(c.lanewise(LSHL, 16))
                    .or(d.lanewise(LSHL, 24))
                    .intoArray(out, at + i);
            IntVector.fromArray(INTS, used, i).or(a).or(b).or(c).or(d).intoArray(used, i);
        }
    }

    @Override
    public void widen(int[] words, int from, int place, int[] row) {
        for (int i = 0; i < LANES; i += STEP) {
            IntVector.fromArray(INTS, words, from + i)
                    .lanewise(LSHR, IntVector.broadcast(INTS, 8 * place))
                    .and(IntVector.broadcast(INTS, 0xFF))
                    .intoArray(row, i);
        }
    }

    @Override
    public long excess(int[] ranks, int limit, int n) {
        IntVector zero = IntVector.zero(INTS);
        IntVector limits = IntVector.broadcast(INTS, limit);
        IntVector below = zero;
        IntVector sum = zero;
        int whole = n & -STEP;
        for (int i = 0; i < whole; i += STEP) {
            IntVector over = IntVector.fromArray(INTS, ranks, i).sub(limits);
            below = below.add(over.lanewise(LSHR, 31));
            sum = sum.add(over.max(zero));
        }
        long count = (long) whole - below.reduceLanes(ADD);
        return (count << 32 | sum.reduceLanes(ADD)) + ScalarRowKernels.excess(ranks, limit, whole, n);
    }

    @Override
    public void pack(int[] ranks, int bits, int[] planes, int n) {
        for (int plane = 0; plane < bits; plane++) {
            packPlane(ranks, (1 << bits) - 1, plane, planes, n);
        }
    }

    private static void packPlane(int[] ranks, int cap, int plane, int[] planes, int n) {
        IntVector caps = IntVector.broadcast(INTS, cap);
        IntVector one = IntVector.broadcast(INTS, 1);
        IntVector wanted = IntVector.broadcast(INTS, 1 << plane);
        for (int start = 0; start < n; start += 32) {
            IntVector word = IntVector.zero(INTS);
            for (int i = 0; i < 32; i += STEP) {
                IntVector field = IntVector.fromArray(INTS, ranks, start + i).min(caps);
                IntVector place = IntVector.fromArray(INTS, BIT_IN_WORD, i);
                word = word.or(field.and(wanted).min(one).lanewise(LSHL, place));
            }
            planes[plane * PLANE_WORDS + start / 32] = word.reduceLanes(OR);
        }
    }

    @Override
    public void unpack(int[] planes, int bits, int[] row, int n) {
        int rest = bits == 0 ? 0 : bits - 2 + bits % 2;
        if (bits == 0) {
            Arrays.fill(row, 0);
        } else if (bits % 2 == 0) {
            unpackTwo(planes, rest, row, n);
        } else {
            unpackOne(planes, rest, row, n);
        }
        for (int plane = rest - 2; plane >= 0; plane -= 2) {
            shiftInTwo(planes, plane, row, n);
        }
    }

    private static void unpackOne(int[] planes, int plane, int[] row, int n) {
        for (int i = 0; i < n; i += STEP) {
            bitsAt(planes, plane, i).intoArray(row, i);
        }
    }

    private static void unpackTwo(int[] planes, int plane, int[] row, int n) {
        for (int i = 0; i < n; i += STEP) {
            IntVector high = bitsAt(planes, plane + 1, i);
            high.add(high).or(bitsAt(planes, plane, i)).intoArray(row, i);
        }
    }

    private static void shiftInTwo(int[] planes, int plane, int[] row, int n) {
        for (int i = 0; i < n; i += STEP) {
            IntVector high = IntVector.fromArray(INTS, row, i);
            IntVector middle = high.add(high).or(bitsAt(planes, plane + 1, i));
            middle.add(middle).or(bitsAt(planes, plane, i)).intoArray(row, i);
        }
    }

    private static IntVector bitsAt(int[] planes, int plane, int i) {
        return IntVector.broadcast(INTS, planes[plane * PLANE_WORDS + (i >>> 5)])
                .lanewise(LSHR, IntVector.fromArray(INTS, BIT_IN_WORD, i))
                .and(IntVector.broadcast(INTS, 1));
    }

    @Override
    public void toFloats(int[] row, float[] out, int offset) {
        for (int i = 0; i < LANES; i += STEP) {
            floatsAt(row, i).intoArray(out, offset + i);
        }
    }

    @Override
    public void addToFloats(int[] row, float[] out, int offset) {
        for (int i = 0; i < LANES; i += STEP) {
            floatsAt(row, i).add(FloatVector.fromArray(FLOATS, out, offset + i)).intoArray(out, offset + i);
        }
    }

    private static FloatVector floatsAt(int[] row, int i) {
        return (FloatVector) IntVector.fromArray(INTS, row, i).convertShape(I2F, FLOATS, 0);
    }

    @Override
    public int maskedSum(int[] row, int[] mask) {
        IntVector sum = IntVector.zero(INTS);
        for (int i = 0; i < LANES; i += STEP) {
            sum = sum.add(IntVector.fromArray(INTS, row, i).and(IntVector.fromArray(INTS, mask, i)));
        }
        return sum.reduceLanes(ADD);
    }

    @Override
    public int maskedMax(int[] row, int[] mask) {
        IntVector max = IntVector.zero(INTS);
        for (int i = 0; i < LANES; i += STEP) {
            max = max.max(IntVector.fromArray(INTS, row, i).and(IntVector.fromArray(INTS, mask, i)));
        }
        return max.reduceLanes(MAX);
    }

    @Override
    public boolean allBelow(int[] row, int limit) {
        IntVector used = IntVector.zero(INTS);
        for (int i = 0; i < LANES; i += STEP) {
            used = used.or(IntVector.fromArray(INTS, row, i));
        }
        return (used.reduceLanes(OR) & -limit) == 0;
    }
}
