package org.csid.format.internal.codec;

import net.jpountz.lz4.LZ4Compressor;
import org.csid.format.internal.bits.BitWriter;
import org.csid.format.internal.bits.Bits;
import org.csid.format.internal.tile.Counts;

/** The nibble codec: spectrum after spectrum, in blocks that go through LZ4 where it pays. */
public final class NibbleEncoder {
    private static final int SPECTRA_A_BLOCK = 16;

    private final BitWriter block = new BitWriter();
    private final LZ4Compressor lz4 = Nibbles.LZ4.fastCompressor();

    public void encode(TileSpectra spectra, BlockWriter out) {
        if (!encode(spectra, true, out)) {
            encode(spectra, false, out);
        }
    }

    private boolean encode(TileSpectra spectra, boolean counts, BlockWriter out) {
        out.start(counts);
        for (int first = 0; first < spectra.pixels(); first += SPECTRA_A_BLOCK) {
            int count = Math.min(SPECTRA_A_BLOCK, spectra.pixels() - first);
            block.clear();
            for (int pixel = first; pixel < first + count; pixel++) {
                int start = block.align();
                if (!writeSpectrum(spectra, pixel, counts)) {
                    return false;
                }
                out.notes().writeVarint(block.align() - start);
            }
            int length = block.align();
            byte[] packed = lz4.compress(block.array(), 0, length);
            if (packed.length < length - length / 16) {
                out.data().writeBytes(packed, 0, packed.length);
            } else {
                out.data().writeBytes(block);
            }
            out.endBlock(count);
        }
        return true;
    }

    private boolean writeSpectrum(TileSpectra spectra, int pixel, boolean counts) {
        int zeros = 0;
        for (int channel = 0; channel < spectra.channels(); channel++) {
            long word = spectra.word(pixel, channel);
            if (word == 0) {
                zeros++;
                continue;
            }
            long number = counts ? Counts.of(spectra.type(), word) : Nibbles.number(spectra.type(), word);
            if (counts && number < 0) {
                return false;
            }
            writeZeros(zeros);
            zeros = 0;
            writeNumber(number);
        }
        writeZeros(zeros);
        return true;
    }

    private void writeZeros(int zeros) {
        if (zeros < Nibbles.MIN_ZERO_RUN) {
            block.write(0, 4 * zeros);
        } else {
            block.write(Nibbles.ZEROS, 4);
            writeNumber(zeros - Nibbles.MIN_ZERO_RUN);
        }
    }

    private void writeNumber(long number) {
        if (number < 0 || number >= Nibbles.FIRST_OF_LONG) {
            int nibbles = (Bits.length(number) + 3) / 4;
            block.write(Nibbles.LONG | nibbles - 1 << 4, 8);
            block.writeWide(number, 4 * nibbles);
        } else if (number < Nibbles.BYTE) {
            block.write(number, 4);
        } else if (number < Nibbles.FIRST_OF_BYTE_AND_A_HALF) {
            block.write(Nibbles.BYTE | number - Nibbles.BYTE << 4, 8);
        } else {
            block.write(Nibbles.BYTE_AND_A_HALF | number - Nibbles.FIRST_OF_BYTE_AND_A_HALF << 4, 12);
        }
    }
}
