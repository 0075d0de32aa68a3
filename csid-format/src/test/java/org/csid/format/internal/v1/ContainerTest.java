package org.csid.format.internal.v1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;
import org.csid.format.Codec;
import org.csid.format.DamagedFileException;
import org.csid.format.NotCsidException;
import org.csid.format.Scan;
import org.csid.format.TooNewException;
import org.csid.format.ValueType;
import org.csid.format.internal.FileSource;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.tile.TileCursor;
import org.csid.format.internal.tile.TileGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ContainerTest {
    private static final TestCube CUBE =
            TestCube.of(Scan.of(17, 3, 12, ValueType.UINT16), TestCube.Content.CONTRAST, 1);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void everyChangedByteAndEveryCutIsDamage(Codec codec) {
        byte[] whole = CUBE.write(codec, RowKernels.best());
        readEverything(whole);
        for (int at = 0; at < whole.length; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= (byte) (1 << at % 8);
            byte[] cut = Arrays.copyOf(whole, Math.max(at, 1));
            assertThatThrownBy(() -> readEverything(changed), "byte %d", at).isInstanceOf(DamagedFileException.class);
            assertThatThrownBy(() -> TestCube.open(cut), "length %d", at).isInstanceOf(DamagedFileException.class);
        }
    }

    @Test
    void aLaterVersionIsTooNew() {
        byte[] bytes = CUBE.write(Codec.COMPACT, RowKernels.best());
        bytes[8] = 2;
        var crc = new CRC32C();
        crc.update(bytes, 0, 32);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(32, (int) crc.getValue());
        assertThatThrownBy(() -> TestCube.open(bytes))
                .isInstanceOf(TooNewException.class)
                .hasMessageContainingAll("test.csid", "version 2");
    }

    @Test
    void anotherFormatIsNotCsid() {
        assertThatThrownBy(() -> TestCube.open(new byte[500])).isInstanceOf(NotCsidException.class);
        assertThatThrownBy(() -> TestCube.open(new byte[0])).isInstanceOf(NotCsidException.class);
    }

    @Test
    void theSpecificationsExampleIsWhatWeWrite() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("csid.root"), "docs", "format.md"));
        String example = page.split("```hex\n", 2)[1].split("```", 2)[0];
        long[] counts = {0, 1, 7, 0, 0, 9, 0, 1, 8, 0, 0, 14};
        byte[] written =
                new TestCube(Scan.of(2, 2, 3, ValueType.UINT16), counts).write(Codec.COMPACT, RowKernels.best());
        assertThat(HexFormat.of().formatHex(written)).isEqualTo(example.replaceAll("#.*|\\s", ""));
    }

    /** The first tile's blocks are left as a hole in a sparse file, so that the last tile lies past 4 GB. */
    @Test
    void offsetsPassFourGigabytes() throws IOException {
        var scan = Scan.of(1, 256 * 20, 2, ValueType.UINT8);
        var encoder = new TileEncoder(scan, Codec.COMPACT);
        var raw = new RawTile(scan);
        byte[] filler = new byte[Records.FRAME + 240_000_000];
        ByteBuffer.wrap(filler).order(ByteOrder.LITTLE_ENDIAN).putInt(12, filler.length - Records.FRAME);
        Path path = folder.resolve("large.csid");
        try (var file = FileChannel.open(
                path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SPARSE)) {
            var writer = new CsidWriter(skipping(file, filler), scan, Codec.COMPACT);
            for (int tile = 0; tile < 20; tile++) {
                raw.reset(tile);
                raw.setMeasured(5, true);
                raw.spectra(0).put(10, (byte) 3).put(11, (byte) tile);
                EncodedTile real = encoder.encode(raw);
                var records = tile < 19 ? List.of(filler) : real.records;
                writer.write(new EncodedTile(tile, records, real.planes, real.measured, real.summary));
            }
            writer.finish();
        }
        try (var source = FileSource.open(path)) {
            TileCursor reader = new CsidReader(source).newCursor();
            long[] spectrum = new long[2];
            reader.select(19, 0);
            reader.readSpectrum(5, spectrum);
            assertThat(source.size()).isGreaterThan(1L << 32);
            assertThat(spectrum).containsExactly(3, 19);
        }
    }

    @Test
    void anInterruptDoesNotCloseTheFile() throws IOException {
        Path path = Files.write(folder.resolve("scan.csid"), CUBE.write(Codec.COMPACT, RowKernels.best()));
        try (var source = FileSource.open(path)) {
            Thread.currentThread().interrupt();
            assertThat(new CsidReader(source).scan()).isEqualTo(CUBE.scan());
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    private static WritableByteChannel skipping(FileChannel file, byte[] filler) {
        return new WritableByteChannel() {
            @Override
            public int write(ByteBuffer bytes) throws IOException {
                if (bytes.array() != filler) {
                    return file.write(bytes);
                }
                file.position(file.position() + bytes.remaining());
                return bytes.remaining();
            }

            @Override
            public boolean isOpen() {
                return true;
            }

            @Override
            public void close() {}
        };
    }

    private static void readEverything(byte[] bytes) {
        CsidReader file = TestCube.open(bytes);
        TileCursor reader = file.newCursor();
        for (int tile = 0; tile < file.grid().tiles(); tile++) {
            reader.select(tile, 0);
            reader.readFloats(0, 12, new float[12 * TileGrid.LANES]);
            file.readPlane(0, tile);
        }
        file.readSummary();
    }
}
