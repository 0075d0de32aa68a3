package org.csid.core.internal.source.lispix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.Dataset;
import org.csid.core.convert.Converter;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.core.internal.source.SourceFile;
import org.csid.format.Axis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LispixFormatTest {
    private static final String BYTES =
            "key\tvalue\nwidth\t3\nheight\t2\ndepth\t4\ndata-Length\t1\ndata-type\tunsigned\nrecord-by\tvector\n";

    @TempDir
    Path input;

    @TempDir
    Path output;

    private Dataset convert(String rpl, byte[] raw) throws IOException {
        Files.write(input.resolve("map.RPL"), rpl.getBytes(StandardCharsets.UTF_16));
        Files.write(input.resolve("map.raw"), raw);
        Converter.from(input).replace(true).write(output.resolve("scan.csid"));
        return Dataset.open(output.resolve("scan.csid"));
    }

    @ParameterizedTest
    @CsvSource({"vector, big-endian, %s %s ; note", "image, dont-care, (MLX::%s : %s)", "IMAGE, high-endian, %s;%s;"})
    void readsEitherLayoutAndByteOrder(String layout, String order, String form) throws IOException {
        var raw = ByteBuffer.allocate(5 + 24 * 4)
                .order(order.endsWith("endian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < 24; i++) {
            raw.putFloat(5 + 4 * (layout.equals("vector") ? i : i % 4 * 6 + i / 4), i - 0.5f);
        }
        var rpl = new StringBuilder("; 20 µm\n");
        for (String entry : List.of(
                "WIDTH 3",
                "height 2",
                "depth 4",
                "offset 5",
                "data-length 4",
                "data-type float",
                "record-by " + layout,
                "byte-order " + order)) {
            rpl.append(form.formatted((Object[]) entry.split(" "))).append('\r');
        }
        try (Dataset scan = convert(rpl.toString(), raw.array())) {
            assertThat(scan.block(0, 0, 3, 2).toDoubles())
                    .isEqualTo(IntStream.range(0, 24).mapToDouble(i -> i - 0.5).toArray());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ev-per-chan 10, 0",
        "'depth-scale 0,01~depth-origin -0,5~depth-units keV~ev-per-chan 9', -0.5",
        "depthscaleorigin -0.956~depthscaleincrement 0.01~depthscaleunits keV, -0.956"
    })
    void readsEachVocabularyOfCalibration(String keys, double zero) throws IOException {
        try (Dataset scan = convert(BYTES + keys.replace('~', '\n'), new byte[24])) {
            assertThat(scan.axis()).isEqualTo(Axis.linear(zero, 0.01, "keV"));
        }
    }

    @Test
    void aShortFileLosesPixelsAndAWrongDescriptionIsRefused() throws IOException {
        try (Dataset scan = convert(BYTES, new byte[18])) {
            assertThat(scan.missingPixels()).isEqualTo(2);
        }
        assertThatThrownBy(() -> convert(BYTES, new byte[48])).hasMessageContaining("describes 24");
        assertThatThrownBy(() -> convert(BYTES.replace("vector", "image"), new byte[18]))
                .hasMessageContaining("no spectrum");
        assertThatThrownBy(() -> convert(BYTES + "width 2", new byte[24])).hasMessageContaining("width twice");
        assertThatThrownBy(() -> convert(BYTES.replace("depth", "deep"), new byte[24]))
                .hasMessageContaining("no depth");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vector", "image"})
    void reachesPastFourGigabytes(String layout) throws IOException {
        Path raw = input.resolve("big.raw");
        try (var file = FileChannel.open(
                raw, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SPARSE)) {
            file.write(ByteBuffer.wrap(new byte[] {42}), 5000L * 5000 * 200 - 1);
        }
        Files.writeString(
                input.resolve("big.rpl"),
                "width 5000\nheight 5000\ndepth 200\ndata-length 1\ndata-type unsigned\nrecord-by " + layout);
        try (Source source = new LispixFormat().open(SourceFile.of(raw), ReadOptions.NONE)) {
            var last = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
            source.read(0, source.present() - 1, 1, last, 0);
            assertThat(last.array()).endsWith(0, 42);
        }
    }
}
