package org.csid.format.internal.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The scalar form of each kernel. The vector forms use it for the elements after their last whole vector. */
final class ScalarRowKernels implements RowKernels {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    @Override
    public int fold(int[] counts, int[] centres, int[] ranks, int n) {
        return fold(counts, centres, ranks, 0, n);
    }

    static int fold(int[] counts, int[] centres, int[] ranks, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            int distance = counts[i] - centres[i];
            // Past twice the centre, the count itself is the smaller of the two.
            int zigzag = (distance << 1) ^ (distance >> 31);
            ranks[i] = Math.min(zigzag, Math.max(counts[i], 2 * centres[i]));
            sum += ranks[i];
        }
        return sum;
    }

    @Override
    public void unfold(int[] row, int[] centres, int n) {
        unfold(row, centres, 0, n);
    }

    @Override
    public void unfold(int[] row, int centre, int n) {
        for (int i = 0; i < n; i++) {
            row[i] = Ranks.count(row[i], centre);
        }
    }

    @Override
    public void narrow(byte[] values, int from, int runs, int[] out, int at, int[] used) {
        for (int i = 0; i < 16 * runs; i++) {
            int first = from + 256 * (i >> 4) + 4 * (i & 15);
            int a = (int) INTS.get(values, first);
            int b = (int) INTS.get(values, first + 64);
            int c = (int) INTS.get(values, first + 128);
            int d = (int) INTS.get(values, first + 192);
            out[at + i] = a | b << 8 | c << 16 | d << 24;
            used[i] |= a | b | c | d;
        }
    }

    @Override
    public void widen(int[] words, int from, int place, int[] row) {
        for (int i = 0; i < LANES; i++) {
            row[i] = words[from + i] >>> 8 * place & 0xFF;
        }
    }

    @Override
    public void rescale(int[] values, int factor, int shift, int mask, int[] out) {
        for (int i = 0; i < LANES; i++) {
            out[i] = (values[i] * factor + (1 << shift - 2)) >>> shift & mask;
        }
    }

    @Override
    public void blend(int[] history, int[] row) {
        for (int i = 0; i < LANES; i++) {
            history[i] += (row[i] << 2) - (history[i] >> 2);
        }
    }

    static void unfold(int[] row, int[] centres, int from, int to) {
        for (int i = from; i < to; i++) {
            row[i] = Ranks.count(row[i], centres[i]);
        }
    }

    @Override
    public long excess(int[] ranks, int limit, int n) {
        return excess(ranks, limit, 0, n);
    }

    static long excess(int[] ranks, int limit, int from, int to) {
        int count = 0;
        int sum = 0;
        for (int i = from; i < to; i++) {
            count += (limit - 1 - ranks[i]) >>> 31;
            sum += Math.max(ranks[i] - limit, 0);
        }
        return (long) count << 32 | sum;
    }

    @Override
    public void pack(int[] ranks, int bits, int[] planes, int n) {
        int cap = (1 << bits) - 1;
        for (int plane = 0; plane < bits; plane++) {
            for (int start = 0; start < n; start += 32) {
                int word = 0;
                for (int i = 0; i < 32; i++) {
                    word |= (Math.min(ranks[start + i], cap) >>> plane & 1) << i;
                }
                planes[plane * PLANE_WORDS + start / 32] = word;
            }
        }
    }

    @Override
    public void unpack(int[] planes, int bits, int[] row, int n) {
        Arrays.fill(row, 0);
        for (int plane = 0; plane < bits; plane++) {
            for (int start = 0; start < n; start += 32) {
                int word = planes[plane * PLANE_WORDS + start / 32];
                for (int i = 0; i < 32; i++) {
                    row[start + i] |= (word >>> i & 1) << plane;
                }
            }
        }
    }

    @Override
    public void toFloats(int[] row, float[] out, int offset) {
        for (int i = 0; i < LANES; i++) {
            out[offset + i] = row[i];
        }
    }

    @Override
    public void addToFloats(int[] row, float[] out, int offset) {
        for (int i = 0; i < LANES; i++) {
            out[offset + i] += row[i];
        }
    }

    @Override
    public int maskedSum(int[] row, int[] mask) {
        int sum = 0;
        for (int i = 0; i < LANES; i++) {
            sum += row[i] & mask[i];
        }
        return sum;
    }

    @Override
    public int maskedMax(int[] row, int[] mask) {
        int max = 0;
        for (int i = 0; i < LANES; i++) {
            max = Math.max(max, row[i] & mask[i]);
        }
        return max;
    }

    @Override
    public boolean allBelow(int[] row, int limit) {
        int used = 0;
        for (int i = 0; i < LANES; i++) {
            used |= row[i];
        }
        return (used & -limit) == 0;
    }
}
