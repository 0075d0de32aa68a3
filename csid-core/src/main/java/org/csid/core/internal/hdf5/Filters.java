package org.csid.core.internal.hdf5;

import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Undoes a dataset's filters one at a time, since a chunk may have skipped any of them. */
final class Filters {
    @FunctionalInterface
    private interface Decoder {
        byte[] decode(byte[] stored) throws IOException;
    }

    private record Stage(String name, Decoder decoder) {}

    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER32 = 3;
    private static final int LZF = 32000;
    private static final int BLOSC = 32001;
    private static final int LZ4 = 32004;
    private static final int BITSHUFFLE = 32008;
    private static final int ZSTD = 32015;
    private static final Map<Integer, String> UNREAD = Map.of(
            4,
            "szip",
            5,
            "n-bit",
            6,
            "scale-offset",
            305,
            "LZO",
            307,
            "bzip2",
            32013,
            "ZFP",
            32017,
            "SZ",
            32026,
            "Blosc2");

    private final String path;
    private final int chunkBytes;
    private final List<Stage> stages = new ArrayList<>();

    Filters(ObjectHeader header, String path, int chunkBytes) throws IOException {
        this.path = path;
        this.chunkBytes = chunkBytes;
        for (FilterInfo filter : header.parsed(FilterPipelineMessage.MESSAGE_TYPE, FilterPipelineMessage.class)
                .map(FilterPipelineMessage::getFilters)
                .orElse(List.of())) {
            stages.add(stage(filter.getId(), filter.getData()));
        }
    }

    boolean isEmpty() {
        return stages.isEmpty();
    }

    /** An upper bound on a filtered chunk's size, by which a damaged size is caught before it is allocated. */
    int mostBytes() {
        return chunkBytes + chunkBytes / 2 + 4096;
    }

    byte[] decode(byte[] stored, int skipped) throws IOException {
        byte[] bytes = stored;
        for (int i = stages.size() - 1; i >= 0; i--) {
            if ((skipped >>> i & 1) == 0) {
                try {
                    bytes = stages.get(i).decoder().decode(bytes);
                } catch (RuntimeException e) {
                    throw new IOException(
                            "a chunk of " + path + " is damaged: its filter, "
                                    + stages.get(i).name() + ", cannot be undone",
                            e);
                }
            }
        }
        return bytes;
    }

    private Stage stage(int id, int[] settings) throws IOException {
        return switch (id) {
            case DEFLATE -> new Stage("gzip", stored -> expand(Compressor.ZLIB, stored));
            case SHUFFLE -> new Stage("shuffle", stored -> unshuffle(stored, settings[0]));
            case FLETCHER32 -> new Stage("Fletcher-32", this::checkFletcher32);
            case LZF -> new Stage("LZF", stored -> expand(Compressor.LZF, stored));
            case BLOSC -> new Stage("Blosc", stored -> Blosc.decode(stored, mostBytes()));
            case LZ4 -> new Stage("LZ4", this::decodeLz4);
            case BITSHUFFLE -> {
                var bitshuffle = new Bitshuffle(settings);
                yield new Stage(bitshuffle.name(), stored -> bitshuffle.decode(stored, mostBytes()));
            }
            case ZSTD -> new Stage("zstd", stored -> expand(Compressor.ZSTD, stored));
            default ->
                throw new IOException(path + " is stored with the filter " + UNREAD.getOrDefault(id, "number " + id)
                        + ", which CSID does not read. Make a copy with h5repack -f GZIP=1, and convert that");
        };
    }

    /** Only a filter that follows a checksum or another compressor gives more or less than a chunk. */
    private byte[] expand(Compressor codec, byte[] stored) {
        boolean plain =
                stages.stream().filter(stage -> !stage.name().equals("shuffle")).count() == 1;
        byte[] out = new byte[plain ? chunkBytes : mostBytes()];
        int length = codec.decode(stored, 0, stored.length, out, 0, out.length);
        return length == out.length ? out : Arrays.copyOf(out, length);
    }

    private static byte[] unshuffle(byte[] stored, int valueBytes) {
        byte[] out = new byte[stored.length];
        Shuffles.restoreBytes(stored, out, 0, stored.length, valueBytes);
        return out;
    }

    /** The sizes of the whole and of a block, then each block after its stored size; all big-endian. */
    private byte[] decodeLz4(byte[] stored) {
        ByteBuffer in = ByteBuffer.wrap(stored);
        long size = in.getLong();
        int blockBytes = in.getInt();
        Fields.require(size <= mostBytes() && blockBytes > 0);
        byte[] out = new byte[Math.toIntExact(size)];
        for (int done = 0; done < out.length; ) {
            int length = Math.min(blockBytes, out.length - done);
            Compressor.LZ4.decodeOrCopy(in, in.getInt(), out, done, length);
            done += length;
        }
        return out;
    }

    /** jHDF neither checks this sum nor removes it. */
    private byte[] checkFletcher32(byte[] stored) throws IOException {
        int length = stored.length - Integer.BYTES;
        long low = 0;
        long high = 0;
        for (int i = 0; i < length; i += 2) {
            low += (stored[i] & 0xFF) << 8 | (i + 1 < length ? stored[i + 1] & 0xFF : 0);
            high += low;
            if ((i & 0xFFFF) == 0) {
                low %= 0xFFFF;
                high %= 0xFFFF;
            }
        }
        int sum = length < 0
                ? 0
                : ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if (length < 0 || (low - (sum & 0xFFFF)) % 0xFFFF != 0 || (high - (sum >>> 16)) % 0xFFFF != 0) {
            throw new IOException("a chunk of " + path + " is damaged: it fails its Fletcher-32 checksum");
        }
        return Arrays.copyOf(stored, length);
    }
}
