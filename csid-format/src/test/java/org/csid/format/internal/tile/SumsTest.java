package org.csid.format.internal.tile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.csid.format.CsidException;
import org.csid.format.ValueType;

class SumsTest {
    @Property(seed = "1")
    void integerSumsAreExactOrRefused(@ForAll @Size(max = 6) List<Long> words, @ForAll boolean unsigned) {
        var sums = new Sums(unsigned ? ValueType.UINT64 : ValueType.INT64, 1);
        BigInteger exact = BigInteger.ZERO;
        for (long word : words) {
            sums.addWord(0, word);
            exact = exact.add(unsigned ? new BigInteger(Long.toUnsignedString(word)) : BigInteger.valueOf(word));
        }
        if (exact.bitLength() <= (unsigned ? 64 : 63)) {
            assertThat(sums.word(0)).isEqualTo(exact.longValue());
        } else {
            assertThatThrownBy(() -> sums.word(0))
                    .isInstanceOf(CsidException.class)
                    .hasMessageContaining("not fit");
        }
    }

    @Example
    void floatSumsKeepWhatPlainAdditionLoses() {
        var sums = new Sums(ValueType.FLOAT64, 1);
        for (double term : new double[] {1e100, 1, -1e100}) {
            sums.addWord(0, Double.doubleToRawLongBits(term));
        }
        assertThat(sums.toDouble(0)).isEqualTo(1);
    }
}
