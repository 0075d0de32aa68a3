package org.csid.core.internal.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.csid.format.CsidException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    private Path folder;

    @Test
    void anOutputAppearsOnlyOnCommitAndReplacesOnlyOnRequest() throws IOException {
        Path path = folder.resolve("out.bin");
        try (var abandoned = AtomicFile.create(path, false)) {
            abandoned.stream().write(1);
        }
        assertThat(folder).isEmptyDirectory();
        try (var late = AtomicFile.create(path, false)) {
            Files.writeString(path, "first");
            assertThatThrownBy(late::commit).isInstanceOf(CsidException.class).hasMessageContaining("`replace`");
        }
        try (var forced = AtomicFile.create(path, true)) {
            forced.stream().write('x');
            assertThat(path).hasContent("first");
            forced.commit();
        }
        assertThat(path).hasContent("x");
    }
}
