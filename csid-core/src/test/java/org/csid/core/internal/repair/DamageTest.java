package org.csid.core.internal.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.csid.core.ChannelRange;
import org.csid.core.Dataset;
import org.csid.core.Pixel;
import org.csid.core.Region;
import org.csid.core.export.Cube;
import org.csid.core.internal.repair.Specimen.Part;
import org.csid.format.Codec;
import org.csid.format.DamagedFileException;
import org.csid.format.NotCsidException;
import org.csid.format.Rectangle;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every kind of read on a file with each byte changed, and cut at each length. */
class DamageTest {
    private static final Region PART = Region.rectangle(3, 4, 14, 13);
    private static final List<Function<Dataset, Object>> READS = List.of(
            Dataset::scan,
            Dataset::missingPixels,
            scan -> scan.spectrum(2, 3),
            scan -> scan.detector(1).spectrum(16, 16),
            scan -> scan.spectra(List.of(new Pixel(16, 0), new Pixel(0, 16), new Pixel(7, 7))),
            scan -> scan.block(10, 10, 7, 7),
            scan -> scan.sum(Region.all()),
            scan -> scan.sum(PART),
            scan -> scan.detector(0).sum(Region.rectangle(0, 0, 16, 16)),
            scan -> scan.mean(Region.polygon(new double[] {0, 20, 0}, new double[] {0, 0, 20})),
            scan -> scan.max(Region.all()),
            scan -> scan.detector(1).max(PART),
            scan -> scan.image(new ChannelRange(1, 2)),
            Dataset::totalCounts,
            scan -> scan.plane("dead_time_factor.1"),
            scan -> scan.withDeadTimeCorrection(true).sum(PART),
            scan -> scan.withDeadTimeCorrection(true).exposure(PART),
            DamageTest::export);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"COMPACT, 0", "COMPACT, -1", "NIBBLE, 0"})
    void aReadIsRightOrRefusedAndVerifyNamesTheTile(Codec codec, int lowest) {
        byte[] whole = new Specimen(folder, codec, lowest).without(List.of());
        List<Object> answers;
        try (Dataset intact = Dataset.open(Specimen.source(whole))) {
            answers = READS.stream().map(read -> read.apply(intact)).toList();
        }
        List<Part> parts = Specimen.parts(whole);
        for (int i = 0; i < whole.length; i++) {
            int at = i;
            byte[] changed = whole.clone();
            changed[at] ^= (byte) (1 << at % 8);
            Optional<Part> hit = parts.stream()
                    .filter(part ->
                            part.from() <= at && at < part.to() && part.tag().matches("TILE|PLAN|SUMS"))
                    .findAny();
            if (hit.isPresent()) {
                check(changed, hit.get(), answers);
            } else {
                assertThatThrownBy(() -> Dataset.open(Specimen.source(changed)))
                        .isInstanceOf(DamagedFileException.class);
            }
            assertThatThrownBy(() -> Dataset.open(Specimen.source(Arrays.copyOf(whole, at))))
                    .isInstanceOf(at == 0 ? NotCsidException.class : DamagedFileException.class);
        }
    }

    private static void check(byte[] changed, Part hit, List<Object> answers) {
        try (Dataset dataset = Dataset.open(Specimen.source(changed))) {
            for (int i = 0; i < READS.size(); i++) {
                try {
                    assertThat(READS.get(i).apply(dataset)).isEqualTo(answers.get(i));
                } catch (DamagedFileException e) {
                    assertThat(e.getMessage()).startsWith("damaged.csid is damaged");
                }
            }
            String place = switch (hit.tag()) {
                case "TILE" -> "tile " + hit.number() / 2 + " \\([^)]*\\)";
                case "PLAN" -> "the planes or total counts from row " + hit.number() / 4 * 16;
                default -> "the sum and maximum spectra";
            };
            assertThatThrownBy(dataset::verify)
                    .isInstanceOf(DamagedFileException.class)
                    .hasMessageMatching(".* fails in " + place + "\\.");
        }
    }

    private static ByteBuffer export(Dataset scan) {
        var out = new ByteArrayOutputStream();
        try {
            Cube.of(scan, new Rectangle(0, 0, Specimen.SIDE, Specimen.SIDE), new ChannelRange(0, Specimen.CHANNELS))
                    .write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ByteBuffer.wrap(out.toByteArray());
    }
}
