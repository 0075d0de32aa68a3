package org.csid.core.internal.result;

import static org.assertj.core.api.Assertions.assertThat;

import org.csid.format.Rectangle;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MapStoreTest {
    @ParameterizedTest(name = "with {0} bytes of heap")
    @ValueSource(longs = {0, 1 << 20})
    void addsTilesOnTheHeapAndInAFile(long heapBytes) {
        var maps = new MapStore(2, 3, 2, heapBytes);
        float[] values = {9, 5, 5, 5, 5};
        float[] factors = {1, 2, Float.NaN, 1};
        maps.add(1, new Rectangle(1, 0, 2, 2), values, 1, factors);
        maps.add(1, new Rectangle(1, 0, 2, 2), values, 1, factors);
        maps.set(0, 4, 9);
        maps.replaceAll(0, Math::sqrt);
        assertThat(maps.values(0)).isEqualTo(Values.of(new float[] {0, 0, 0, 0, 3, 0}, 2, 3));
        assertThat(maps.values(1).toDoubles()).containsExactly(0, 10, 20, 0, Double.NaN, 10);
    }

    @Test
    void aPixelThatIsNeverSetHasNoValue() {
        MapStore maps = MapStore.ofNans(1, 2, 1);
        maps.set(0, 1, 7);
        assertThat(maps.values(0).toDoubles()).containsExactly(Double.NaN, 7);
    }
}
