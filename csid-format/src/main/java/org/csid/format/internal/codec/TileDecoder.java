package org.csid.format.internal.codec;

import org.csid.format.Codec;
import org.csid.format.ValueType;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.RowSink;
import org.csid.format.internal.tile.Sums;

/** Decodes whichever tile its {@link Blocks} currently hold. One thread reuses it for many tiles. */
public interface TileDecoder {
    static TileDecoder of(
            Codec codec, boolean counts, Blocks blocks, ValueType type, int channels, RowKernels kernels) {
        if (codec == Codec.NIBBLE) {
            return new NibbleDecoder(blocks, type, channels);
        }
        return counts ? new CountDecoder(blocks, type, kernels) : new WideDecoder(blocks, type);
    }

    /** Fetches the blocks that a range of channels needs. */
    void prefetch(int from, int to);

    void readRows(int from, int to, RowSink sink);

    void readSpectrum(int pixel, long[] out);

    /** Adds the tile's sum spectrum if that needs no decoding, and says whether it did. */
    default boolean addStoredSum(Sums into) {
        return false;
    }
}
