package org.csid.core.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.csid.core.internal.array.Npy;
import org.csid.format.CsidException;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An input past a limit is refused by name, with next to no memory taken and nothing written. */
class LimitsTest {
    private static final int LITTLE_MEMORY = 8 << 20;

    @TempDir
    Path folder;

    @TempDir
    Path outputs;

    @ParameterizedTest
    @CsvSource({
        "16385, 16384, 1, 1, 268435456 pixels",
        "2, 2, 1, 65537, 65536 channels",
        "2, 2, 1025, 1, the limit is 1024",
        "1, 16777217, 1, 1, 16777216 pixels in one row of tiles",
        "2, 2, 129, 65536, 8388608 channels over all",
        "16384, 16384, 16, 1, 16777216 records"
    })
    void sizes(int rows, int columns, int detectors, int channels, String words) throws IOException {
        byte[] header = Npy.header(ValueType.UINT8, rows, columns, detectors, channels);
        // Enough spectra that the file is not taken for a garbled one first.
        long spectra = 1 + (long) rows * columns / 1000;
        assertRefused(padded("large.npy", header, header.length + spectra * detectors * channels), words);
    }

    @Test
    void headersAndText() throws IOException {
        assertRefused(
                padded("long.edf", "{\nDim_1 = 4 ;\n".getBytes(StandardCharsets.US_ASCII), 1 << 21), "1048576 bytes");
        assertRefused(
                padded("long.txt", "1 2\n".repeat(10_000).getBytes(StandardCharsets.US_ASCII), 257 << 20), "256 MiB");
        byte[] npy = Npy.header(ValueType.UINT8, 2, 2, 2);
        npy[9] = 0x40;
        assertRefused(padded("long.npy", npy, 1 << 16), "too long");
    }

    @Test
    void archivesThatDeclareTooMuch() throws IOException {
        var entry = new TarArchiveEntry("map_1.edf");
        entry.setSize(1L << 32);
        byte[] tar = new byte[1024];
        entry.writeEntryHeader(tar);
        assertRefused(Files.write(folder.resolve("bomb.tar"), tar), "2000 times its size");

        var bytes = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(bytes)) {
            out.putNextEntry(new ZipEntry("map_1.edf"));
            out.write(Cubes.line(1, 2, 2));
        }
        ByteBuffer zip = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        int directory = zip.getInt(zip.limit() - 6);
        zip.putInt(directory + 24, Integer.MAX_VALUE);
        assertRefused(Files.write(folder.resolve("bomb.zip"), zip.array()), "2000 times its size");
    }

    @Test
    void metadata() {
        String mebi = "x".repeat(1 << 20);
        var entries = IntStream.range(0, 32).boxed().collect(Collectors.toMap(String::valueOf, key -> mebi));
        var writer = ScanWriter.of(Values.wrap(ValueType.UINT8, new long[1], 1, 1, 1))
                .metadata(entries);
        assertRefused(() -> writer.write(outputs.resolve("scan.csid")), "33554432 characters of metadata");
    }

    private Path padded(String name, byte[] start, long length) throws IOException {
        try (var file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
            file.write(start);
            file.setLength(length);
        }
        return folder.resolve(name);
    }

    private void assertRefused(Path input, String words) {
        assertRefused(
                () -> Converter.from(input).write(outputs.resolve("scan.csid")),
                input.getFileName().toString(),
                words);
    }

    private void assertRefused(Runnable conversion, String... words) {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = 0;
        // The first round also loads classes.
        for (int round = 0; round < 2; round++) {
            allocated = -threads.getCurrentThreadAllocatedBytes();
            assertThatThrownBy(conversion::run)
                    .isInstanceOf(CsidException.class)
                    .hasMessageContainingAll(words);
            allocated += threads.getCurrentThreadAllocatedBytes();
        }
        assertThat(allocated).isLessThan(LITTLE_MEMORY);
        assertThat(outputs).isEmptyDirectory();
    }
}
