package org.csid.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.csid.format.BadRequestException;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegionTest {
    private static final Scan SCAN = Scan.of(2, 3, 1, ValueType.UINT8);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {"all":true}                                | {0, 1, 2, 3, 4, 5}
        {"rectangle":[1,0,2,2]}                     | {1, 2, 4, 5}
        {"pixels":[[2,1],[0,0],[2,1]]}              | {0, 5}
        {"polygon":[[0.0,0.0],[3.0,0.0],[0.0,2.0]]} | {0, 1, 3}
        {"mask":[[0,1,0],[1,1,0]]}                  | {1, 3, 4}
        """)
    void eachFormIsWrittenAsItIsRead(String json, String covered) {
        Region region = Region.parse(json);
        assertThat(region.toJson()).isEqualTo(json);
        assertThat(region.toMask(SCAN)).hasToString(covered);
    }

    @Property(seed = "7", tries = 200)
    void aRegionEqualsItsJson(@ForAll long seed) {
        var random = new Random(seed);
        int corners = 3 + random.nextInt(5);
        List<Region> regions = List.of(
                Region.rectangle(random.nextInt(), random.nextInt(), random.nextInt(), random.nextInt()),
                Region.pixels(Stream.generate(() -> new Pixel(random.nextInt(), random.nextInt()))
                        .limit(random.nextInt(4))
                        .toList()),
                Region.polygon(
                        random.doubles(corners, -1e6, 1e6).toArray(),
                        random.doubles(corners).toArray()),
                Region.mask(Values.wrap(ValueType.INT8, random.longs(6, -1, 2).toArray(), 2, 3)));
        for (Region region : regions) {
            assertThat(Region.parse(region.toJson()))
                    .isEqualTo(region)
                    .hasSameHashCodeAs(region)
                    .isNotEqualTo(Region.all());
        }
    }

    @Test
    void aMaskMayBeOfBooleans() {
        assertThat(Region.parse("{\"mask\": [[true, false]]}")).isEqualTo(Region.parse("{\"mask\": [[1, 0]]}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {}                                | exactly one of
        {"all": false}                    | exactly one of
        {"pixels": [], "all": true}       | exactly one of
        {"circle": [1, 1, 1]}             | no key circle
        {"all": true, "all": true}        | a key twice
        {"rectangle": [1, 2, 3]}          | [x, y, width, height]
        {"rectangle": [1, 2, 3, 4.5]}     | rectangle[3]
        {"pixels": [[1, 2], null]}        | pixels[1]
        {"polygon": [[0, 0], [1, 1]]}     | three corners
        {"mask": [[1], [1, 0]]}           | one length
        null                              | one JSON object
        """)
    void namesTheFault(String json, String fault) {
        assertThatThrownBy(() -> Region.parse(json))
                .isInstanceOf(BadRequestException.class)
                .hasMessageContaining(fault);
    }
}
