package org.csid.core.internal.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.csid.format.CsidException;
import org.csid.format.ValueType;
import org.csid.format.Values;

class NpyTest {
    private static final Values TWO_BY_THREE = Values.wrap(ValueType.INT16, new long[] {1, 2, 3, 4, 5, -6}, 2, 3);

    @Example
    void writesTheBytesThatNumpyDoes() throws IOException {
        assertThat(bytes(TWO_BY_THREE)).isEqualTo(saved("<i2", "False", "(2, 3)", "01000200030004000500faff"));
        assertThat(bytes(Values.wrap(ValueType.UINT8, new long[] {255, 1})))
                .isEqualTo(saved("|u1", "False", "(2,)", "ff01"));
    }

    @Example
    void readsBigEndianFortranOrderAndBooleans() {
        assertThat(Npy.read(saved(">i2", "True", "(2, 3)", "00010004000200050003fffa"), "a"))
                .isEqualTo(TWO_BY_THREE);
        assertThat(Npy.read(saved("|b1", "False", "(1, 2)", "0001"), "a"))
                .isEqualTo(Values.wrap(ValueType.UINT8, new long[] {0, 1}, 1, 2));
    }

    @Property(seed = "1", tries = 60)
    void keepsEveryBit(@ForAll ValueType type, @ForAll @IntRange(max = 30_000) int rows, @ForAll long seed)
            throws IOException {
        byte[] noise = new byte[rows * 3 * type.bytes()];
        new Random(seed).nextBytes(noise);
        long[] words = new long[rows * 3];
        Arrays.setAll(words, i -> type.get(ByteBuffer.wrap(noise), i * type.bytes()));
        Values values = Values.wrap(type, words, rows, 3);

        byte[] bytes = bytes(values);
        assertThat((long) bytes.length).isEqualTo(Npy.length(values.type(), values.shape()));
        assertThat(Npy.read(bytes, "a")).isEqualTo(values);
    }

    @Example
    void refusesWhatIsCutShortOrUnsupported() throws IOException {
        byte[] whole = bytes(TWO_BY_THREE);
        for (int length = 0; length < whole.length; length++) {
            assertRefused(Arrays.copyOf(whole, length));
        }
        assertRefused(saved("<f2", "False", "(1,)", "0000"));
        assertRefused(saved("|O", "False", "(1,)", "00"));
        assertRefused(saved("|u1", "False", "(-1,)", "00"));
        assertRefused(saved("|u1", "False", "(65536, 65536, 65536, 65536)", ""));
    }

    private static void assertRefused(byte[] bytes) {
        assertThatThrownBy(() -> Npy.read(bytes, "mask.npy"))
                .isInstanceOf(CsidException.class)
                .hasMessageStartingWith("mask.npy");
    }

    /** A file laid out as numpy.save does it, with a header of 128 bytes. */
    private static byte[] saved(String descr, String fortran, String shape, String hex) {
        String dict = "{'descr': '" + descr + "', 'fortran_order': " + fortran + ", 'shape': " + shape + ", }";
        String data = new String(HexFormat.of().parseHex(hex), StandardCharsets.ISO_8859_1);
        return ("\u0093NUMPY\1\0v\0" + dict + " ".repeat(117 - dict.length()) + "\n" + data)
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    private static byte[] bytes(Values values) throws IOException {
        var out = new ByteArrayOutputStream();
        Npy.write(values, out);
        return out.toByteArray();
    }
}
