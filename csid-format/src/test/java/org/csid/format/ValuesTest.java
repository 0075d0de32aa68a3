package org.csid.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ValuesTest {
    @Property(seed = "5", tries = 200)
    void bytesAndWordsAreOneArray(@ForAll ValueType type, @ForAll @IntRange(max = 70_000) int size, @ForAll long seed)
            throws IOException {
        byte[] bytes = new byte[size * type.bytes()];
        new Random(seed).nextBytes(bytes);
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        Values narrow = Values.wrapBytes(type, ByteBuffer.wrap(bytes));
        Values wide = Values.wrap(
                type,
                IntStream.range(0, size)
                        .mapToLong(i -> type.get(buffer, i * type.bytes()))
                        .toArray());
        assertThat(narrow).isEqualTo(wide).hasSameHashCodeAs(wide);
        for (Values values : List.of(narrow, wide, narrow.reshape(1, size))) {
            var written = new ByteArrayOutputStream();
            values.writeTo(written);
            assertThat(Arrays.mismatch(written.toByteArray(), bytes)).isEqualTo(-1);
        }
    }

    @Test
    void readsTheRemainingBytesLittleEndian() {
        Values values = Values.wrapBytes(ValueType.UINT16, ByteBuffer.wrap(new byte[] {7, 1, 2, -1, -1}, 1, 4));
        assertThat(values.toDoubles()).containsExactly(513, 65_535);
        assertThatThrownBy(() -> values.word(2)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void refusesBytesThatDoNotFillTheShape() {
        assertThatThrownBy(() -> Values.wrapBytes(ValueType.INT32, ByteBuffer.allocate(9)))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Values.wrapBytes(ValueType.INT32, ByteBuffer.allocate(8), 3))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
