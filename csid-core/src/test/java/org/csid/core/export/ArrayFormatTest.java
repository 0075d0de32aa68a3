package org.csid.core.export;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;

class ArrayFormatTest {
    private static final Values ODD_FLOATS =
            Values.of(new float[] {0.1f, Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY}, 2, 2);

    @Test
    void jsonNestsRowsAndHasNullForWhatIsNotFinite() throws IOException {
        assertThat(text(ArrayFormat.JSON, ODD_FLOATS))
                .isEqualTo("{\"dtype\":\"float32\",\"shape\":[2,2],\"values\":[[0.1,null],[null,null]]}\n");
    }

    @Test
    void csvHasARowOrAValueOnEachLine() throws IOException {
        assertThat(text(ArrayFormat.CSV, ODD_FLOATS)).isEqualTo("0.1,nan\ninf,-inf\n");
        assertThat(text(ArrayFormat.CSV, Values.wrap(ValueType.UINT64, new long[] {-1, 7})))
                .isEqualTo("18446744073709551615\n7\n");
    }

    @Test
    void longAndEmptyArraysAreValidJson() throws IOException {
        long[] words = LongStream.range(0, 30_000).map(i -> Long.MIN_VALUE + i).toArray();
        JsonNode rows = new ObjectMapper()
                .readTree(text(ArrayFormat.JSON, Values.wrap(ValueType.INT64, words, 100, 300)))
                .get("values");
        for (int i = 0; i < words.length; i++) {
            assertThat(rows.get(i / 300).get(i % 300).longValue()).isEqualTo(words[i]);
        }
        assertThat(text(ArrayFormat.JSON, Values.wrap(ValueType.UINT8, new long[0], 0, 5)))
                .contains("\"shape\":[0,5],\"values\":[]");
    }

    @Test
    void isChosenByExtension() {
        assertThat(ArrayFormat.find(Path.of("a.b", "sum.CSV"))).contains(ArrayFormat.CSV);
        assertThat(ArrayFormat.find(Path.of("npy"))).isEmpty();
        assertThat(ArrayFormat.find(Path.of("sum.xls"))).isEmpty();
    }

    private static String text(ArrayFormat format, Values values) throws IOException {
        var out = new ByteArrayOutputStream();
        format.write(values, out);
        return out.toString(StandardCharsets.UTF_8);
    }
}
