package org.csid.core.internal.unpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.csid.core.convert.ChannelAxis;
import org.csid.core.convert.ConvertReport;
import org.csid.core.convert.Converter;
import org.csid.core.convert.Cubes;
import org.csid.format.CsidException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnpackingTest {
    @TempDir
    Path scan;

    @TempDir
    Path outputs;

    @AfterEach
    void leavesNoTemporaryFile() throws IOException {
        assertThat(Scratch.folder()).isDirectoryNotContaining("glob:**/csid-part-*");
    }

    @Test
    void readsASeriesOfMixedCompression() throws IOException {
        byte[] second = line(1);
        Files.write(scan.resolve("map_1.edf"), line(0));
        try (OutputStream members = Files.newOutputStream(scan.resolve("map_2.edf.gz"))) {
            members.write(pack(Compression.GZIP, Arrays.copyOf(second, 50)));
            members.write(pack(Compression.GZIP, Arrays.copyOfRange(second, 50, second.length)));
        }
        Files.write(scan.resolve("map_3.edf.bz2"), pack(Compression.BZIP2, line(2)));
        Files.write(scan.resolve("backup.tar.gz"), pack(Compression.GZIP, tar()));
        convert(scan);
        Cubes.assertRamp(output(), 3, 4, 5);
    }

    @Test
    void unpacksAnyFormat() throws IOException {
        Path plain = Path.of("src/test/resources/stacks/uint8-c-order.npy");
        convert(plain);
        var expected = Cubes.read(output());
        convert(Files.write(scan.resolve("cube"), pack(Compression.GZIP, Files.readAllBytes(plain))));
        assertThat(Cubes.read(output())).isEqualTo(expected);
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "GZIP", "BZIP2"})
    void convertsWhereverTheLastFileIsCut(Compression compression) throws IOException {
        Files.write(scan.resolve("map_1.cdf"), pack(compression, line(0)));
        byte[] last = pack(compression, line(1));
        boolean partly = false;
        for (int length = 0; length < last.length; length += length < 12 ? 1 : 7) {
            Files.write(scan.resolve("map_2.cdf"), Arrays.copyOf(last, length));
            ConvertReport report = convert(scan);
            double[] expected = new double[40];
            Arrays.setAll(expected, i -> i < 40 - 5 * report.missingPixels() ? i + 1 : 0);
            assertThat(Cubes.read(output()).toDoubles()).isEqualTo(expected);
            assertThat(String.join("", report.warnings())).contains("missing", "map_2");
            partly |= report.missingPixels() % 4 != 0;
        }
        // A bzip2 block is all or nothing.
        assertThat(partly).isEqualTo(compression != Compression.BZIP2);
    }

    @ParameterizedTest
    @EnumSource(names = {"GZIP", "BZIP2"})
    void refusesAGarbledFile(Compression compression) throws IOException {
        byte[] packed = pack(compression, line(0));
        packed[packed.length / 2] ^= 4;
        Files.write(scan.resolve("map_1.cdf"), packed);
        Files.write(scan.resolve("map_2.cdf"), pack(compression, line(1)));
        assertRefused(scan, "map_1.cdf");
    }

    @Test
    void readsATarArchiveUnlessItIsCutOff() throws IOException {
        for (Compression compression : new Compression[] {Compression.NONE, Compression.GZIP, Compression.BZIP2}) {
            byte[] packed = pack(compression, tar());
            convert(Files.write(scan.resolve("archive"), packed));
            Cubes.assertRamp(output(), 3, 4, 5);
        }
        assertRefused(Files.write(scan.resolve("archive"), Arrays.copyOf(tar(), 2048)), "cut off");
        byte[] packed = pack(Compression.GZIP, tar());
        assertRefused(Files.write(scan.resolve("archive"), Arrays.copyOf(packed, packed.length - 5)), "cut off");
    }

    @Test
    void picksAFolderInAZipAndUsesNoNameAsAPath() throws IOException {
        Path zip = scan.resolve("scans.zip");
        try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String folder : new String[] {"../left/", outputs + "/right/", "__MACOSX/left/"}) {
                for (int y = 0; y < 3; y++) {
                    out.putNextEntry(new ZipEntry(folder + "map_" + y + ".edf.gz"));
                    out.write(pack(Compression.GZIP, line(folder.startsWith("..") ? y : 0)));
                }
            }
        }
        assertRefused(zip, "left/map_*", "right/map_*", "`scan`");
        assertThat(outputs).isEmptyDirectory();
        Converter.from(zip).scan("left").write(output());
        Cubes.assertRamp(output(), 3, 4, 5);

        byte[] bytes = Files.readAllBytes(zip);
        bytes[80] ^= 1;
        assertRefused(Files.write(zip, bytes), "scans.zip", "map_0", "garbled");
        assertRefused(Files.write(zip, Arrays.copyOf(bytes, 300)), "scans.zip", "cut off");
    }

    @Test
    void stopsAtTheLimitOfExpansion() throws IOException {
        var packed = new ByteArrayInputStream(pack(Compression.GZIP, new byte[1001]));
        try (var spool = new Spool(1000)) {
            assertThatThrownBy(() -> Compression.GZIP.unpack(packed, false, spool))
                    .hasMessageContaining("more than");
        }
    }

    private static byte[] line(int y) {
        return Cubes.line(1 + 20 * y, 4, 5);
    }

    private static byte[] tar() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new TarArchiveOutputStream(bytes)) {
            for (int y : new int[] {2, 0, 1}) {
                var entry = new TarArchiveEntry("./scan/map_" + y + ".edf");
                entry.setSize(line(y).length);
                out.putArchiveEntry(entry);
                out.write(line(y));
                out.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] pack(Compression compression, byte[] plain) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (OutputStream out = switch (compression) {
            case GZIP -> new GZIPOutputStream(bytes);
            case BZIP2 -> new BZip2CompressorOutputStream(bytes, 1);
            default -> bytes;
        }) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    private void assertRefused(Path input, String... words) {
        assertThatThrownBy(() -> convert(input))
                .isInstanceOf(CsidException.class)
                .hasMessageContainingAll(words);
    }

    private ConvertReport convert(Path input) {
        return Converter.from(input).channelAxis(ChannelAxis.LAST).replace(true).write(output());
    }

    private Path output() {
        return outputs.resolve("scan.csid");
    }
}
