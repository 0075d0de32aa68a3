package org.csid.core.internal.unpack;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.csid.core.Progress;
import org.csid.core.internal.source.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * Gives the files of one conversion in plain form, on any thread. Each is opened several times, so unpacked copies are
 * kept while there is room; beyond that they are made again at each opening. Closing deletes them all.
 */
public final class Unpacker implements AutoCloseable {
    private static final long MAX_KEPT_BYTES = 4L << 30;
    private static final int SAMPLE_BYTES = 1 << 20;
    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] TAR = "ustar".getBytes(StandardCharsets.US_ASCII);
    private static final int TAR_MARK_AT = 257;

    /**
     * A file that a reader can open.
     *
     * @param cutOff whether its compressed data ended early
     * @param copies the temporary files that closing deletes
     */
    public record Plain(SourceFile file, boolean cutOff, List<Path> copies) implements AutoCloseable {
        @Override
        public void close() {
            copies.forEach(Scratch::delete);
        }
    }

    private final Map<Path, Plain> kept = new HashMap<>();
    private long keptBytes;
    private @Nullable Archive archive;

    /** The files in a zip or tar archive; empty if this is no archive. */
    public Optional<List<InputFile>> entries(Path path, Progress progress) throws IOException {
        SourceFile file = SourceFile.of(path);
        Compression compression = Compression.of(file.head());
        boolean zip = file.has(0, ZIP);
        if (!zip && !new SourceFile(path, "", start(path, compression, 512)).has(TAR_MARK_AT, TAR)) {
            return Optional.empty();
        }
        archive = new Archive(path, progress);
        if (zip) {
            archive.readZip();
        } else {
            archive.readTar(compression);
        }
        return Optional.of(archive.files());
    }

    /** Enough of a file to tell its format by, so that a large stray archive is not unpacked for nothing. */
    public Plain sample(InputFile input) throws IOException {
        SourceFile file = head(input.path(), input.name());
        Compression compression = Compression.of(file.head());
        if (compression == Compression.NONE || pairOf(input.path()).isPresent()) {
            return open(input);
        }
        try (var out = new Spool(SAMPLE_BYTES)) {
            byte[] start = start(input.path(), compression, SAMPLE_BYTES);
            out.write(start, start.length);
            Path copy = out.keep();
            return new Plain(head(copy, input.name()), false, List.of(copy));
        }
    }

    private static byte[] start(Path path, Compression compression, int most) throws IOException {
        var start = new ByteArrayOutputStream();
        try (InputStream file = Files.newInputStream(path)) {
            try (InputStream in = compression.open(file)) {
                byte[] piece = new byte[512];
                for (int length; start.size() < most && (length = in.read(piece)) >= 0; ) {
                    start.write(piece, 0, Math.min(length, most - start.size()));
                }
            } catch (IOException e) {
                // What came before the damage may still tell the format. Opening the file reports the damage.
            }
        }
        return start.toByteArray();
    }

    public Plain open(InputFile input) throws IOException {
        synchronized (this) {
            Plain known = kept.get(input.path());
            if (known != null) {
                return new Plain(known.file(), known.cutOff(), List.of());
            }
        }
        SourceFile file = head(input.path(), input.name());
        Optional<Path> partner = pairOf(input.path()).flatMap(pair -> pair.partner(input.path()));
        boolean packed = compressionOf(file) != Compression.NONE
                || (partner.isPresent() && compressionOf(SourceFile.of(partner.get())) != Compression.NONE);
        return packed ? keepIfRoom(input.path(), unpack(input, partner)) : new Plain(file, false, List.of());
    }

    private static Plain unpack(InputFile input, Optional<Path> partner) throws IOException {
        Path stem = Scratch.newPath();
        List<Path> copies = new ArrayList<>();
        try {
            boolean whole = unpack(input.path(), input, stem, copies);
            if (partner.isPresent()) {
                whole &= unpack(partner.get(), input, stem, copies);
            }
            return new Plain(head(copies.get(0), input.name()), !whole, copies);
        } catch (IOException | RuntimeException e) {
            copies.forEach(Scratch::delete);
            throw e;
        }
    }

    private static boolean unpack(Path from, InputFile input, Path stem, List<Path> copies) throws IOException {
        Path to = stem.resolveSibling(
                stem.getFileName() + pairOf(from).map(RawPair::extension).orElse(""));
        // A compressed file inside an archive shares the archive's size limit.
        boolean inArchive = !input.path().equals(input.origin());
        long size = inArchive ? Math.min(Files.size(from), Files.size(input.origin())) : Files.size(from);
        try (InputStream in = Files.newInputStream(from);
                var out = new Spool(to, Spool.limitFor(size))) {
            boolean whole = compressionOf(SourceFile.of(from)).unpack(in, false, out);
            copies.add(out.keep());
            return whole;
        }
    }

    private synchronized Plain keepIfRoom(Path packed, Plain plain) {
        long bytes = plain.copies().stream()
                .mapToLong(copy -> copy.toFile().length())
                .sum();
        long room = Math.min(MAX_KEPT_BYTES, plain.file().path().toFile().getUsableSpace() / 4);
        if (keptBytes + bytes > room || kept.putIfAbsent(packed, plain) != null) {
            return plain;
        }
        keptBytes += bytes;
        return new Plain(plain.file(), plain.cutOff(), List.of());
    }

    /** Detects the compression, except for a plain .raw file, whose values could look like any signature. */
    private static Compression compressionOf(SourceFile file) {
        boolean bare = pairOf(file.path())
                .filter(pair -> pair.isRaw() && pair.suffix().isEmpty())
                .isPresent();
        return bare ? Compression.NONE : Compression.of(file.head());
    }

    private static Optional<RawPair> pairOf(Path path) {
        return RawPair.of(String.valueOf(path.getFileName()));
    }

    private static SourceFile head(Path path, String name) throws IOException {
        return new SourceFile(path, name, SourceFile.of(path).head());
    }

    @Override
    public synchronized void close() {
        kept.values().forEach(Plain::close);
        kept.clear();
        if (archive != null) {
            archive.close();
        }
    }
}
