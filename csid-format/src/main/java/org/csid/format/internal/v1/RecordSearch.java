package org.csid.format.internal.v1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.csid.format.DamagedFileException;
import org.csid.format.NotCsidException;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;
import org.jspecify.annotations.Nullable;

/** Finds the records of a damaged file by their tags and checksums, at any offset. */
final class RecordSearch {
    /** A record whose frame and head are sound. Its body may not be, and may reach past the end of the file. */
    record Found(Records.Tag tag, int number, long offset, int headLength, int bodyLength, int checksum) {
        long bodyOffset() {
            return offset + Records.FRAME + headLength;
        }
    }

    private static final int WINDOW = 1 << 16;
    private static final Records.Tag[] TAGS = Records.Tag.values();

    private final Sectors file;
    private final byte[] window = new byte[WINDOW + Preamble.LENGTH];
    private final byte[] piece = new byte[WINDOW];

    /**
     * How many more bytes may be checksummed for candidates that fail. This keeps the search linear in a file full of
     * false tags.
     */
    private long checksumBudget;

    RecordSearch(Sectors file) {
        this.file = file;
        checksumBudget = 4 * Math.min(file.size(), Long.MAX_VALUE / 8) + (1 << 28);
    }

    /** The preamble, or else the last sound copy of it, which is the trailer's. */
    Preamble preamble() {
        file.read(0, window, 0, Preamble.LENGTH);
        boolean startsRight = Preamble.hasMagic(Arrays.copyOf(window, (int) Math.min(file.size(), Preamble.LENGTH)));
        Optional<Preamble> found = preambleAt(0);
        for (long end = file.size(); found.isEmpty() && end > 0; end -= WINDOW) {
            long start = Math.max(0, end - WINDOW);
            file.read(start, window, 0, window.length);
            for (int at = (int) (end - start) - 1; found.isEmpty() && at >= 0; at--) {
                found = preambleAt(at);
            }
        }
        return found.orElseThrow(() -> startsRight
                ? new DamagedFileException(
                        file.name(), "both copies of its shape and codec are gone, so no tile can be decoded")
                : new NotCsidException(file.name(), "it has neither the start nor the end of one"));
    }

    private Optional<Preamble> preambleAt(int at) {
        if (window[at] != (byte) 0x89 || window[at + 1] != 'C') {
            return Optional.empty();
        }
        byte[] bytes = Arrays.copyOfRange(window, at, at + Preamble.LENGTH);
        try {
            return Optional.of(bytes).filter(Preamble::hasMagic).map(sound -> Preamble.parse(sound, file.name()));
        } catch (Malformed e) {
            return Optional.empty();
        }
    }

    /** All sound records, in the file's order. Where nothing is damaged, only their heads are read. */
    void forEachRecord(Consumer<Found> action) {
        for (Optional<Found> next = firstFrom(0); next.isPresent(); ) {
            Found found = next.get();
            action.accept(found);
            // If bytes are missing from this body, the next record starts within its declared length.
            next = recordAt(found.bodyOffset() + found.bodyLength()).or(() -> firstFrom(found.bodyOffset()));
        }
    }

    private Optional<Found> firstFrom(long position) {
        var words = ByteBuffer.wrap(window).order(ByteOrder.LITTLE_ENDIAN);
        for (long start = position; start < file.size(); start += WINDOW) {
            file.read(start, window, 0, window.length);
            for (int at = 0; at < WINDOW && start + at < file.size(); at++) {
                if (tagOf(words.getInt(at)) != null) {
                    Optional<Found> found = recordAt(start + at);
                    if (found.isPresent()) {
                        return found;
                    }
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Found> recordAt(long offset) {
        file.read(offset, piece, 0, Records.HEAD_START);
        var in = new ByteReader(piece, 0, Records.HEAD_START);
        Records.Tag tag = tagOf(in.i32());
        int number = in.i32();
        int head = in.i32();
        int body = in.i32();
        if (tag == null
                || (number | head | body) < 0
                || head > Math.min(Records.MAX_PART, file.size() - offset - Records.FRAME)
                || body > (tag == Records.Tag.TILE ? Records.MAX_PART : 0)) {
            return Optional.empty();
        }
        var crc = new CRC32C();
        crc.update(piece, 0, Records.HEAD_START);
        for (int done = 0; done < head; done += WINDOW) {
            int length = Math.min(WINDOW, head - done);
            file.read(offset + Records.HEAD_START + done, piece, 0, length);
            crc.update(piece, 0, length);
        }
        file.read(offset + Records.HEAD_START + head, piece, 0, Integer.BYTES);
        int checksum = new ByteReader(piece, 0, Integer.BYTES).i32();
        if (checksum == (int) crc.getValue()) {
            return Optional.of(new Found(tag, number, offset, head, body, checksum));
        }
        checksumBudget -= head;
        if (checksumBudget < 0) {
            throw new DamagedFileException(file.name(), "it is full of records that only look like ones");
        }
        return Optional.empty();
    }

    private static Records.@Nullable Tag tagOf(int code) {
        for (Records.Tag tag : TAGS) {
            if (tag.code == code) {
                return tag;
            }
        }
        return null;
    }
}
