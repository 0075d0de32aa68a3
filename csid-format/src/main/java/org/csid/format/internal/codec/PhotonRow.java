package org.csid.format.internal.codec;

import java.util.Arrays;
import org.csid.format.internal.bits.BitWriter;
import org.csid.format.internal.bits.Bits;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.TileGrid;

/**
 * A row with at most one count a pixel on average, as the sorted pixel numbers of its photons in Elias-Fano form. Its
 * length follows from its total.
 */
final class PhotonRow {
    private final int[] photons = new int[TileGrid.LANES + 4];
    private final long[] upper = new long[3 * TileGrid.LANES / 64 + 1];

    private final int[] lit = new int[RowKernels.PLANE_WORDS];
    private final byte[] litPixels = new byte[TileGrid.LANES + Long.BYTES];
    private final RowKernels kernels;

    PhotonRow(RowKernels kernels) {
        this.kernels = kernels;
    }

    /** The largest {@code l} with {@code total * 2^l <= n}. */
    private static int lowBits(int total, int n) {
        int guess = Integer.numberOfLeadingZeros(total) - Integer.numberOfLeadingZeros(n);
        return guess - (n - (total << guess) >>> 31);
    }

    static int bitLength(int total, int n) {
        int low = lowBits(total, n);
        return total * (low + 1) + (n - 1 >> low);
    }

    void write(int[] row, int total, int n, BitWriter out) {
        listPhotons(row, listLit(row));
        int low = lowBits(total, n);
        if (low > 0) {
            writeLowBits(total, low, out);
        }
        markBuckets(total, low);
        out.drain(upper, total + (n - 1 >> low));
    }

    /** Lists the pixels that have a count, and returns how many there are. Spare places of the row must be zero. */
    private int listLit(int[] row) {
        kernels.pack(row, 1, lit, TileGrid.LANES);
        int count = 0;
        for (int word = 0; word < lit.length; word += 2) {
            count = Bits.listOnes(lit[word] & 0xFFFFFFFFL | (long) lit[word + 1] << 32, 32 * word, litPixels, count);
        }
        return count;
    }

    private void listPhotons(int[] row, int pixels) {
        int found = 0;
        for (int i = 0; i < pixels; i++) {
            int pixel = litPixels[i] & 0xFF;
            // Three stores that are mostly overwritten cost less than a branch that cannot be predicted.
            photons[found] = pixel;
            photons[found + 1] = pixel;
            photons[found + 2] = pixel;
            for (int more = 3; more < row[pixel]; more++) {
                photons[found + more] = pixel;
            }
            found += row[pixel];
        }
    }

    /** The word is carried in a register, since each photon would otherwise wait for the last one's store. */
    private void markBuckets(int total, int low) {
        long word = 0;
        int last = 0;
        for (int j = 0; j < total; j++) {
            int bit = (photons[j] >>> low) + j;
            word = word & (last - (bit >>> 6) >> 31 ^ -1) | 1L << bit;
            last = bit >>> 6;
            upper[last] = word;
        }
    }

    private void writeLowBits(int total, int low, BitWriter out) {
        int mask = (1 << low) - 1;
        int batch = Bits.WINDOW / low;
        for (int first = 0; first < total; first += batch) {
            int count = Math.min(batch, total - first);
            long bits = 0;
            for (int j = 0; j < count; j++) {
                bits |= (long) (photons[first + j] & mask) << j * low;
            }
            out.write(bits, count * low);
        }
    }

    static void read(byte[] data, int start, int total, int n, int[] row) {
        Arrays.fill(row, 0);
        int low = lowBits(total, n);
        int upperStart = start + total * low;
        int upperBits = total + (n - 1 >> low);
        int lowAt = start;
        int skipped = 0;
        for (int done = 0; done < upperBits; done += 64) {
            long ones = Bits.wideField(data, upperStart + done, Math.min(64, upperBits - done));
            if (low == 0) {
                for (; ones != 0; ones &= ones - 1) {
                    row[Long.numberOfTrailingZeros(ones) + skipped-- & 0xFF]++;
                }
            } else {
                for (; ones != 0; ones &= ones - 1) {
                    int bucket = Long.numberOfTrailingZeros(ones) + skipped--;
                    row[(bucket << low | Bits.field(data, lowAt, low)) & 0xFF]++;
                    lowAt += low;
                }
            }
            skipped += 64;
        }
    }

    static int value(byte[] data, int start, int total, int n, int pixel) {
        int low = lowBits(total, n);
        int upperStart = start + total * low;
        int bucket = pixel >>> low;
        int bucketStart = Bits.skip(data, upperStart, bucket, false);
        int before = bucketStart - upperStart - bucket;
        int inBucket = Bits.run(data, bucketStart, true, total - before);
        if (low == 0) {
            return inBucket;
        }
        int wanted = pixel & (1 << low) - 1;
        int count = 0;
        for (int j = before; j < before + inBucket; j++) {
            count += (Bits.field(data, start + j * low, low) ^ wanted) - 1 >>> 31;
        }
        return count;
    }
}
