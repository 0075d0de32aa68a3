package org.csid.core.internal.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class TemporaryTest {
    @TempDir
    Path folder;

    /** A process that stays in the middle of an output. */
    static final class Stalled {
        private Stalled() {}

        public static void main(String[] args) throws IOException {
            Temporary.removeAllAtExit();
            Path target = Path.of(args[0]);
            try (var file = AtomicFile.create(target, true)) {
                file.channel().write(ByteBuffer.allocate(100));
                // Either of these would drop a POSIX lock that was kept carelessly.
                Files.readAllBytes(file.temporary());
                AtomicFile.create(target, true).close();
                System.out.write('!');
                System.out.flush();
                System.in.read();
            }
        }
    }

    @Test
    void aLiveWriterIsSparedAndAKilledOneIsClearedAfter() throws Exception {
        Path scan = Files.writeString(folder.resolve("scan.csid"), "old");
        Process writer = stall(scan);
        try {
            String[] during = names();
            assertThat(during).hasSize(3);
            writeAnother();
            assertThat(names()).containsExactlyInAnyOrder(during);
        } finally {
            writer.toHandle().destroyForcibly();
            writer.waitFor();
        }
        assertThat(names()).hasSize(3);
        writeAnother();
        assertThat(names()).containsExactly("scan.csid");
        assertThat(scan).hasContent("old");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aTerminatedWriterClearsUpItself() throws Exception {
        Process writer = stall(folder.resolve("scan.csid"));
        writer.toHandle().destroy();
        writer.waitFor();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyWhatIsSurelyAbandonedIsCleared(@TempDir Path elsewhere) throws IOException {
        Path precious = Files.writeString(elsewhere.resolve("precious"), "data");
        for (String name :
                List.of("scan.part", "scan.lock", ".csid-1-1-1.part", ".csid-1-1-2.part", ".csid-1-1-2.lock")) {
            Files.writeString(folder.resolve(name), name.startsWith("scan") ? "" : "not ours");
        }
        Files.createSymbolicLink(folder.resolve(".csid-1-1-3.part"), elsewhere);
        Files.createFile(folder.resolve(".csid-1-1-3.lock"));
        List<String> spared = new ArrayList<>(List.of(names()));
        Files.createFile(
                Files.createDirectory(folder.resolve(".csid-1-1-4.part")).resolve("line_0000.edf"));
        Files.createFile(folder.resolve(".csid-1-1-4.lock"));
        Files.createFile(folder.resolve(".csid-1-1-5.lock"));
        for (String name : names()) {
            Files.setLastModifiedTime(
                    folder.resolve(name), FileTime.from(Instant.now().minus(Duration.ofDays(2))));
        }
        // Another host is still writing this, under a lock that does not reach here.
        for (String name : List.of(".csid-1-1-6.part", ".csid-1-1-6.lock")) {
            Files.createFile(folder.resolve(name));
            spared.add(name);
        }
        writeAnother();
        assertThat(names()).containsExactlyInAnyOrderElementsOf(spared);
        assertThat(precious).hasContent("data");
    }

    private String[] names() {
        return folder.toFile().list();
    }

    private void writeAnother() throws IOException {
        AtomicFile.create(folder.resolve("another.csid"), false).close();
    }

    private static Process stall(Path target) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), Stalled.class.getName(), target.toString())
                .start();
        assertThat(process.getInputStream().read()).isEqualTo('!');
        return process;
    }
}
