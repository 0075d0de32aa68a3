package org.csid.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the targets without Jazzer: on their seeds, on seeded mutations of those, and on every find. */
class TargetsTest {
    static final List<String> TARGETS =
            List.of("container", "repair", "edf", "bcf", "rpl", "text", "configuration", "result", "request");

    private static final int MUTANTS = 150;
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final List<String> EXTREMES =
            List.of("", "0", "-1", "65537", "99999999", "2147483647", "9223372036854775807", "1e999", "NaN", "null");

    @TempDir
    Path folder;

    @ParameterizedTest
    @FieldSource("TARGETS")
    void seedsAreAcceptedAndTheirMutantsAreReadOrRefused(String name) throws IOException {
        try (Target target = Target.named(name, folder)) {
            List<byte[]> seeds = target.seeds();
            for (byte[] seed : seeds) {
                assertThat(target.accepts(seed)).as(text(seed)).isTrue();
            }
            var random = new Random(8);
            var outcomes = new ArrayList<Boolean>();
            for (int i = 0; i < MUTANTS; i++) {
                byte[] mutant = mutate(seeds.get(i % seeds.size()), random);
                assertThatCode(() -> outcomes.add(target.accepts(mutant)))
                        .as("in Base64, %s", Base64.getEncoder().encodeToString(mutant))
                        .doesNotThrowAnyException();
            }
            assertThat(outcomes).contains(true, false);
        }
    }

    /** A find lies in the folder of its target. Its name starts with read- or refused-, and says what it is. */
    @ParameterizedTest
    @MethodSource("finds")
    void aFindIsReadOrRefusedAsItsNameSays(Path find) throws IOException {
        try (Target target = Target.named(find.getParent().getFileName().toString(), folder)) {
            assertThat(target.accepts(Files.readAllBytes(find)))
                    .isEqualTo(find.getFileName().toString().startsWith("read-"));
        }
    }

    @Test
    void mendingLeavesASoundFileAloneAndLetsAChangeThrough() throws IOException {
        for (byte[] seed : new ContainerTarget(folder).seeds()) {
            assertThat(Checksums.mended(seed)).isEqualTo(seed);
        }
        var target = new ContainerTarget(folder);
        byte[] renamed = text(target.seeds().get(0)).replace("keV", "MeV").getBytes(StandardCharsets.ISO_8859_1);
        assertThat(Checksums.mended(renamed)).isNotEqualTo(renamed);
        assertThat(target.accepts(renamed)).isTrue();
    }

    static List<Path> finds() throws IOException {
        var finds = new ArrayList<Path>();
        for (Path target : Target.filesIn(Target.RESOURCES.resolve("finds"))) {
            finds.addAll(Target.filesIn(target));
        }
        return finds;
    }

    /** Changes a byte, drops or repeats a stretch, cuts the end off, or puts an extreme in a number's place. */
    private static byte[] mutate(byte[] seed, Random random) {
        var mutant = new StringBuilder(text(seed));
        int from = random.nextInt(seed.length);
        int to = Math.min(seed.length, from + 1 + random.nextInt(12));
        List<MatchResult> numbers = NUMBER.matcher(text(seed)).results().toList();
        switch (random.nextInt(numbers.isEmpty() ? 6 : 9)) {
            case 0, 1, 2 -> mutant.setCharAt(from, (char) random.nextInt(256));
            case 3 -> mutant.delete(from, to);
            case 4 -> mutant.insert(from, mutant.substring(from, to));
            case 5 -> mutant.setLength(from);
            default -> {
                MatchResult number = numbers.get(random.nextInt(numbers.size()));
                mutant.replace(number.start(), number.end(), EXTREMES.get(random.nextInt(EXTREMES.size())));
            }
        }
        return mutant.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
