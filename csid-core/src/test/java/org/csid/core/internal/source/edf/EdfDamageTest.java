package org.csid.core.internal.source.edf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.csid.core.convert.Cubes;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.core.internal.source.SourceFile;
import org.csid.format.CsidException;

class EdfDamageTest {
    @Property(seed = "4", tries = 400)
    void aDamagedFileIsRefusedOrReadsWhatItSaysIsPresent(
            @ForAll @IntRange(max = 94) int at, @ForAll byte value, @ForAll @IntRange(max = 60) int cut)
            throws IOException {
        byte[] bytes = Cubes.line(1, 3, 4);
        bytes[at] = value;
        Path file = Files.write(Files.createTempFile("damaged", ".edf"), Arrays.copyOf(bytes, bytes.length - cut));
        try (Source source = open(file)) {
            if (source != null) {
                int size = source.present() * source.scan().channels() * 4;
                assertThat(size).isBetween(4, 48);
                ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
                source.read(0, 0, source.present(), out, 0);
                assertThat(out.getInt(size - 4)).isEqualTo(size / 4);
            }
        } finally {
            Files.delete(file);
        }
    }

    private static Source open(Path file) {
        try {
            var format = new EdfFormat();
            SourceFile input = SourceFile.of(file);
            return format.recognises(input) ? format.open(input, ReadOptions.NONE) : null;
        } catch (IOException | CsidException refusal) {
            assertThat(refusal).message().isNotBlank().doesNotContain("Exception");
            return null;
        }
    }
}
