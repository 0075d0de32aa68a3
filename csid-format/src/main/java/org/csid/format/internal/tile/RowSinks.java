package org.csid.format.internal.tile;

import static org.csid.format.internal.tile.TileGrid.LANES;

import org.csid.format.ValueType;
import org.csid.format.internal.kernel.RowKernels;

/** The sinks that a {@link TileCursor} sends rows to. A mask has -1 for each selected pixel, and 0 elsewhere. */
final class RowSinks {
    private RowSinks() {}

    record ToFloats(ValueType type, RowKernels kernels, int first, float[] out, boolean adds) implements RowSink {
        @Override
        public void counts(int channel, int[] row) {
            if (adds) {
                kernels.addToFloats(row, out, (channel - first) * LANES);
            } else {
                kernels.toFloats(row, out, (channel - first) * LANES);
            }
        }

        @Override
        public void words(int channel, long[] row) {
            int offset = (channel - first) * LANES;
            for (int i = 0; i < LANES; i++) {
                float value = (float) type.toDouble(row[i]);
                out[offset + i] = adds ? out[offset + i] + value : value;
            }
        }
    }

    record ToSpectrum(ValueType type, int pixel, long[] out) implements RowSink {
        @Override
        public void counts(int channel, int[] row) {
            out[channel] = type.wordOf(row[pixel]);
        }

        @Override
        public void words(int channel, long[] row) {
            out[channel] = row[pixel];
        }
    }

    record ToSums(RowKernels kernels, int[] mask, Sums sums) implements RowSink {
        @Override
        public void counts(int channel, int[] row) {
            sums.addCount(channel, kernels.maskedSum(row, mask));
        }

        @Override
        public void words(int channel, long[] row) {
            for (int i = 0; i < LANES; i++) {
                sums.addWord(channel, row[i] & mask[i]);
            }
        }
    }

    record ToMaxima(RowKernels kernels, int[] mask, Maxima maxima) implements RowSink {
        @Override
        public void counts(int channel, int[] row) {
            maxima.addCount(channel, kernels.maskedMax(row, mask));
        }

        @Override
        public void words(int channel, long[] row) {
            for (int i = 0; i < LANES; i++) {
                if (mask[i] != 0) {
                    maxima.addWord(channel, row[i]);
                }
            }
        }
    }
}
