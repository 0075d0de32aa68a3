package org.csid.core.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectraBufferTest {
    @ParameterizedTest(name = "in at most {0} bytes")
    @ValueSource(ints = {7, 8})
    void holdsTheSameValuesNarrowOrWide(int maxBytes) {
        var buffer = new SpectraBuffer(ValueType.INT16, 4, maxBytes);
        buffer.put(2, new long[] {-3, 32_767});
        buffer.put(0, ByteBuffer.wrap(new byte[] {9, 9, 1, 1, -2, -1}).order(ByteOrder.LITTLE_ENDIAN), 1, 2);
        assertThat(buffer.toValues(2, 2))
                .isEqualTo(Values.wrap(ValueType.INT16, new long[] {257, -2, -3, 32_767}, 2, 2));
    }
}
