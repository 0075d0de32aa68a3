package org.csid.core.internal.unpack;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.csid.core.Progress;

/** The files of a zip or tar archive, copied to temporary files. Names from the archive are never used as paths. */
final class Archive implements AutoCloseable {
    private static final int MAX_ENTRIES = 1_000_000;
    private static final int TAR_BLOCK = 512;

    private final Path origin;
    private final Progress progress;
    private final Map<String, InputFile> files = new LinkedHashMap<>();
    private final Map<String, Path> pairStems = new HashMap<>();
    private final byte[] buffer = new byte[1 << 16];
    private long room;
    private int entries;

    Archive(Path origin, Progress progress) throws IOException {
        this.origin = origin;
        this.progress = progress;
        room = Spool.limitFor(Files.size(origin));
    }

    List<InputFile> files() {
        return new ArrayList<>(files.values());
    }

    void readZip() throws IOException {
        try (ZipFile zip = openZip()) {
            List<ZipArchiveEntry> listed = Collections.list(zip.getEntriesInPhysicalOrder());
            listed.removeIf(entry -> entry.isDirectory() || entry.isUnixSymlink() || isHidden(entry.getName()));
            // Checks the sizes that the directory declares. If it understates them, the limits are enforced while
            // unpacking.
            requireFew(listed.size());
            Spool.requireRoom(
                    (long) listed.stream().mapToDouble(ZipArchiveEntry::getSize).sum(), room);
            for (ZipArchiveEntry entry : listed) {
                if (!zip.canReadEntryData(entry)) {
                    throw new IOException(printable(entry.getName())
                            + " in it is encrypted, or packed in a way that CSID does not read. Unpack it yourself");
                }
                try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    add(entry.getName(), in);
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new IOException(printable(entry.getName()) + " in it is garbled: its checksum is wrong");
                    }
                } catch (NoClassDefFoundError e) {
                    throw new IOException(
                            "it is packed with " + entry.getMethod() + ", a zip method that CSID "
                                    + "does not read. Unpack it yourself",
                            e);
                }
            }
        }
    }

    private ZipFile openZip() throws IOException {
        try {
            return ZipFile.builder().setPath(origin).get();
        } catch (IOException e) {
            throw new IOException("it is a zip archive that is cut off or garbled", e);
        }
    }

    void readTar(Compression compression) throws IOException {
        try (InputStream file = Files.newInputStream(origin);
                var in = BoundedInputStream.builder()
                        .setInputStream(new BufferedInputStream(compression.open(file)))
                        .setMaxCount(room + TAR_BLOCK)
                        .get();
                var tar = new TarArchiveInputStream(in)) {
            long end = 0;
            for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
                boolean special = entry.isSymbolicLink() || entry.isLink() || entry.isFIFO();
                if (entry.isFile() && !special && !isHidden(entry.getName())) {
                    Spool.requireRoom(entry.getRealSize(), room);
                    add(entry.getName(), tar);
                    end = in.getCount();
                }
            }
            // The checksum of the compression comes last.
            in.transferTo(OutputStream.nullOutputStream());
            if (in.getRemaining() == 0) {
                throw new IOException("it unpacks to far more than its size allows. Unpack it yourself");
            }
            // A tar must end in a block of zeros. The library accepts one that is cut off between two entries.
            if (in.getCount() % TAR_BLOCK != 0 || in.getCount() < end + TAR_BLOCK) {
                throw new EOFException();
            }
        } catch (EOFException e) {
            throw new IOException("it is a tar archive that is cut off", e);
        }
    }

    private static boolean isHidden(String entry) {
        for (String part : entry.split("[/\\\\]", -1)) {
            if (part.equals("__MACOSX") || (part.startsWith(".") && !part.equals(".") && !part.equals(".."))) {
                return true;
            }
        }
        return false;
    }

    private static String printable(String name) {
        return name.replace('\\', '/').replaceAll("\\p{Cc}", "?").replaceFirst("^\\.?/", "");
    }

    private static void requireFew(int count) throws IOException {
        if (count > MAX_ENTRIES) {
            throw new IOException("it holds more than " + MAX_ENTRIES + " files. Unpack it yourself");
        }
    }

    private void add(String stored, InputStream in) throws IOException {
        requireFew(++entries);
        String entry = printable(stored);
        InputFile earlier = files.remove(entry);
        if (earlier != null) {
            // An entry that was added again replaces the first, as it does when tar unpacks.
            Scratch.delete(earlier.path());
        }
        try (var out = new Spool(pathFor(entry), room)) {
            for (int length; (length = read(in, entry)) >= 0; ) {
                if (progress.isCancelled()) {
                    throw new CancellationException();
                }
                out.write(buffer, length);
            }
            room -= out.size();
            files.put(entry, new InputFile(origin + "/" + entry, entry, out.keep(), origin));
        }
    }

    private int read(InputStream in, String entry) throws IOException {
        try {
            return in.read(buffer);
        } catch (IOException e) {
            throw new IOException("it is cut off or garbled at " + entry, e);
        }
    }

    private Path pathFor(String entry) throws IOException {
        Path fresh = Scratch.newPath();
        Optional<RawPair> pair = RawPair.of(entry);
        if (pair.isEmpty()) {
            return fresh;
        }
        Path stem = pairStems.computeIfAbsent(pair.get().stem().toLowerCase(Locale.ROOT), key -> fresh);
        return stem.resolveSibling(
                stem.getFileName() + pair.get().extension() + pair.get().suffix());
    }

    @Override
    public void close() {
        files.values().forEach(file -> Scratch.delete(file.path()));
    }
}
