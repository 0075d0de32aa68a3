package org.csid.core.internal.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Predicate;
import org.csid.core.Dataset;
import org.csid.core.Progress;
import org.csid.core.internal.convert.Conversion;
import org.csid.core.internal.repair.Specimen.Part;
import org.csid.format.ByteSource;
import org.csid.format.Codec;
import org.csid.format.DamagedFileException;
import org.csid.format.NotCsidException;
import org.csid.format.Plane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A repair must give, to the byte, the file that the truth gives without the records that were hit. */
class RepairTest {
    @TempDir
    Path folder;

    private final Map<List<Part>, byte[]> expected = new HashMap<>();
    private Specimen specimen;
    private byte[] whole;
    private List<Part> parts;

    @ParameterizedTest
    @CsvSource({"COMPACT, 0", "NIBBLE, 0", "COMPACT, -1"})
    void afterEachChangedByteAndEachCut(Codec codec, int lowest) throws IOException {
        write(codec, lowest);
        for (int i = 0; i < whole.length; i++) {
            int at = i;
            byte[] changed = whole.clone();
            changed[at] ^= (byte) (1 << at % 8);
            assertSaves(changed, part -> part.from() <= at && at < part.to());
            byte[] cut = Arrays.copyOf(whole, at);
            if (at >= parts.get(2).to()) {
                assertSaves(cut, part -> part.to() > at);
            } else {
                assertThatThrownBy(() -> repair(Specimen.source(cut)).conversion())
                        .isInstanceOf(at == 0 ? NotCsidException.class : DamagedFileException.class);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void whenBytesAreWipedDroppedOrAdded(Codec codec) throws IOException {
        write(codec, 0);
        int middle = parts.get(2).to() - 3;
        byte[] wiped = whole.clone();
        Arrays.fill(wiped, 0, middle, (byte) 0);
        assertSaves(wiped, part -> part.from() < middle);
        assertSaves(Arrays.copyOf(wiped, 200_000), part -> part.from() < middle);
        assertSaves(splice(0, middle, new byte[0]), part -> part.from() < middle);
        assertSaves(splice(middle - 20, middle, new byte[0]), parts.get(2)::equals);
        byte[] noise = new byte[65_536 - middle];
        new Random(1).nextBytes(noise);
        assertSaves(splice(middle, middle, noise), parts.get(2)::equals);
        assertSaves(splice(0, 0, noise), part -> false);
        assertThatThrownBy(() -> repair(Specimen.source(Arrays.copyOf(wiped, wiped.length - 48))))
                .isInstanceOf(NotCsidException.class);
    }

    @Test
    void aRecordOfAnotherFileIsNotTakenForData() throws IOException {
        write(Codec.COMPACT, 0);
        byte[] other = new Specimen(folder, Codec.COMPACT, 40).without(List.of());
        Part stray = Specimen.parts(other).get(1);
        byte[] record = Arrays.copyOfRange(other, stray.from(), stray.to());
        Part own = parts.get(1);
        assertSaves(splice(own.from(), own.to(), record), own::equals);
        byte[] both = splice(own.from(), own.from(), record);
        assertSaves(both, part -> false);
        assertSaves(Arrays.copyOf(both, both.length - 50), own::equals);
    }

    @Test
    void aBadSectorCostsOnlyWhatLiesInIt() throws IOException {
        write(Codec.COMPACT, 0);
        int from = parts.get(9).from();
        int to = parts.get(10).to();
        byte[] spread = Arrays.copyOf(whole, 8192 + whole.length - to);
        Arrays.fill(spread, from, whole.length, (byte) 0);
        System.arraycopy(whole, from, spread, 4096, to - from);
        System.arraycopy(whole, to, spread, 8192, whole.length - to);
        Repairer repair = repair(Specimen.source(spread, 4096));
        assertThat(repair.losses().tiles().stream()).containsExactly(2);
        assertThat(repair.losses().sentences()).anyMatch(line -> line.startsWith("The disk could not read"));
    }

    @Test
    void oneDetectorOutlivesDamageToAnother() throws IOException {
        write(Codec.COMPACT, 0);
        whole[parts.get(1).from()] ^= 1;
        Path saved = folder.resolve("saved.csid");
        Losses losses = Repairer.write(
                Files.write(folder.resolve("bad.csid"), whole), OptionalInt.of(1), saved, false, Progress.NONE);
        assertThat(losses.sentences()).singleElement().asString().startsWith("Nothing is lost");
        try (Dataset dataset = Dataset.open(saved)) {
            assertThat(dataset.scan().planes()).containsExactly(new Plane("dead_time_factor.0", ""));
            assertThat(dataset.plane("dead_time_factor.0").get(0)).isEqualTo(2);
            assertThat(dataset.block(0, 0, Specimen.SIDE, 5).toDoubles())
                    .isEqualTo(Arrays.copyOf(specimen.cube(1).toDoubles(), 5 * Specimen.SIDE * Specimen.CHANNELS));
        }
    }

    @Test
    void saysWhatIsLost() {
        write(Codec.COMPACT, 0);
        assertThat(repair(Specimen.source(Arrays.copyOf(whole, parts.get(4).from())))
                        .losses()
                        .sentences())
                .containsExactly(
                        "Lost: tile 1 (x 16:17, y 0:16).",
                        "Lost: tiles 2 to 3 (x 0:17, y 16:17).",
                        "Lost: plane dead_time_factor.0 at y 0:17.",
                        "Lost: plane dead_time_factor.1 at y 0:17.",
                        "In 1 of the lost tiles some detectors are intact."
                                + " A repair with `detector` saves one detector alone.",
                        "Measured pixels: 249 intact, up to 32 lost.");
    }

    private void write(Codec codec, int lowest) {
        specimen = new Specimen(folder, codec, lowest);
        whole = specimen.without(List.of());
        parts = Specimen.parts(whole);
    }

    private byte[] splice(int from, int to, byte[] put) {
        return ByteBuffer.allocate(whole.length - (to - from) + put.length)
                .put(whole, 0, from)
                .put(put)
                .put(whole, to, whole.length - to)
                .array();
    }

    private static Repairer repair(ByteSource source) {
        return new Repairer(source, OptionalInt.empty(), Progress.NONE);
    }

    private void assertSaves(byte[] damaged, Predicate<Part> isHit) throws IOException {
        List<Part> hit = parts.stream().filter(isHit).toList();
        Repairer repair = repair(Specimen.source(damaged));
        var out = new ByteArrayOutputStream();
        new Conversion(repair.conversion().oriented(), specimen.codec(), 1)
                .encode(Channels.newChannel(out), Progress.NONE);
        assertThat(out.toByteArray()).as("without %s", hit).isEqualTo(expected.computeIfAbsent(hit, specimen::without));
        assertThat(repair.losses().tiles()).isEqualTo(Specimen.tilesOf(hit));
    }
}
