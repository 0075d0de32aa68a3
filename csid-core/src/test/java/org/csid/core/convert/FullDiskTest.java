package org.csid.core.convert;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.csid.core.ChannelRange;
import org.csid.core.Dataset;
import org.csid.core.Progress;
import org.csid.core.convert.WatchedDisk.Step;
import org.csid.core.export.Cube;
import org.csid.core.export.CubeFile;
import org.csid.core.internal.repair.Repairer;
import org.csid.format.CsidException;
import org.csid.format.Rectangle;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fails each step of an output in turn, and before each step looks at what a kill or a power cut would leave. */
class FullDiskTest {
    private static final String FULL = "No space left on device";
    private static final String ABSENT = "absent";

    @TempDir
    Path inputs;

    @TempDir
    Path outputs;

    @ParameterizedTest
    @CsvSource({
        "convert, scan.csid, false",
        "convert, scan.csid, true",
        "repair, scan.csid, true",
        "export, cube.npy, true",
        "export, cube.h5, true",
        "export, lines, false"
    })
    void anOutputIsWholeOrUntouched(String command, String name, boolean replace) throws IOException {
        Path lines = Cubes.lines(inputs.resolve("lines"), command.equals("export") ? 3 : 18, 35, 4);
        Path scan = inputs.resolve("scan.csid");
        Converter.from(lines).write(scan);
        try (Dataset dataset = Dataset.open(scan)) {
            Consumer<Path> writer = switch (command) {
                case "convert" -> Converter.from(lines).replace(replace).verify(true)::write;
                case "repair" -> out -> Repairer.write(scan, OptionalInt.empty(), out, replace, Progress.NONE);
                default ->
                    out -> new CubeFile(out, replace)
                            .write(Cube.of(dataset, new Rectangle(0, 0, 35, 3), new ChannelRange(0, 4)));
            };
            writer.accept(inputs.resolve("whole-" + name));
            String whole = content(inputs.resolve("whole-" + name));
            List<Step> steps = attempt(writer, name, replace, whole, n -> false);
            assertThat(steps).containsSubsequence(Step.CREATE, Step.WRITE, Step.SYNC, Step.NAME, Step.SYNC);
            for (int i = 0; i < steps.size(); i++) {
                int failing = i;
                attempt(writer, name, replace, whole, n -> n == failing);
                attempt(writer, name, replace, whole, n -> n >= failing);
            }
        }
    }

    private List<Step> attempt(Consumer<Path> writer, String name, boolean replace, String whole, IntPredicate fails)
            throws IOException {
        Path folder = Files.createTempDirectory(outputs, "attempt");
        Path output = folder.resolve(name);
        String before = content(replace ? Files.writeString(output, "the only copy") : output);
        List<Step> steps = new ArrayList<>();
        Set<Path> unsynced = new HashSet<>();
        var disk = new WatchedDisk((step, path) -> {
            assertThat(content(output)).isEqualTo(steps.contains(Step.NAME) && step == Step.SYNC ? whole : before);
            steps.add(step);
            if (fails.test(steps.size() - 1)) {
                throw new IOException(FULL);
            }
            switch (step) {
                case WRITE -> unsynced.add(path);
                case SYNC -> unsynced.remove(path);
                case NAME -> assertThat(unsynced).isEmpty();
                case CREATE -> {}
            }
        });
        String expected = whole;
        try {
            writer.accept(disk.watch(output));
        } catch (CsidException e) {
            assertThat(IntStream.range(0, steps.size()).anyMatch(fails)).isTrue();
            assertThat(e).hasMessageContainingAll(name, FULL);
            expected = before;
        }
        assertThat(content(output)).isEqualTo(expected);
        assertThat(folder.toFile().list()).isSubsetOf(name);
        return steps;
    }

    private static String content(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return Files.exists(path) ? Files.readString(path, StandardCharsets.ISO_8859_1) : ABSENT;
        }
        var all = new StringBuilder();
        for (String name : new TreeSet<>(List.of(path.toFile().list()))) {
            all.append(name).append(content(path.resolve(name)));
        }
        return all.toString();
    }
}
