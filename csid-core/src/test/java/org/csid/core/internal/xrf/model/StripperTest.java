package org.csid.core.internal.xrf.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.internal.kernel.Kernels;
import org.csid.core.internal.xrf.config.Stripping;
import org.junit.jupiter.api.Test;

/** The expected values are from PyMca 5.8's snip1d and subac, after its smoothing. */
class StripperTest {
    private static final int LENGTH = 200;
    private static final double[] SPECTRUM = IntStream.range(0, LENGTH)
            .mapToDouble(c -> Math.rint(100 + c + 2000 * peak(c - 80) + 500 * peak(c - 120) + c * 7919 % 13))
            .toArray();

    @Test
    void snipIsPymcas() {
        assertThat(sample(Stripping.snip(20, 1)))
                .containsExactly(new double[] {141.906, 184.625, 205.027, 224.488, 262.059}, within(0.3));
        assertThat(sample(Stripping.snip(20, 7)))
                .containsExactly(new double[] {142.952, 185.305, 205.784, 225.210, 263.126}, within(1.0));
    }

    @Test
    void iterativeStrippingIsPymcas() {
        assertThat(sample(new Stripping(2, 200, 1, 1, List.of(), 0)))
                .containsExactly(new double[] {141.976, 214.309, 205.450, 231.273, 262.002}, within(0.3));
    }

    @Test
    void anAnchorIsNeverClipped() {
        assertThat(sample(new Stripping(20, 0, 1, 1, List.of(80), 0))[1]).isGreaterThan(2100);
    }

    @Test
    void lanesDoNotMix() {
        int lanes = Kernels.LANES;
        float[] block = new float[LENGTH * lanes];
        for (int c = 0; c < LENGTH; c++) {
            block[c * lanes + 21] = (float) SPECTRUM[c];
        }
        var strip = new Stripping(20, 0, 1, 1, List.of(30, 150), 0);
        float[] net = new float[block.length];
        new Stripper(strip, 0, LENGTH).subtractContinua(block, net);
        double[] alone = Stripper.continuum(strip, new ChannelGrid(new double[LENGTH], 0, LENGTH), SPECTRUM);
        for (int c = 0; c < LENGTH; c++) {
            assertThat((double) net[c * lanes + 21]).isCloseTo(SPECTRUM[c] - alone[c], within(1e-3));
            assertThat(net[c * lanes + 20] + net[c * lanes + 22]).isZero();
        }
    }

    @Test
    void passesInPlaceEqualPassesOnCopies() {
        List<Integer> anchors = List.of(0, 7, 90, 95, LENGTH - 1);
        var grid = new ChannelGrid(new double[LENGTH], 0, LENGTH);
        // With a threshold that nothing reaches, this is the smoothed spectrum.
        double[] expected = Stripper.continuum(new Stripping(1, 0, 99, 1, List.of(), 0), grid, SPECTRUM);
        for (int reach = 60; reach > 0; reach--) {
            double[] before = expected.clone();
            for (int section = 1; section < anchors.size(); section++) {
                for (int c = anchors.get(section - 1) + reach; c <= anchors.get(section) - reach; c++) {
                    expected[c] = Math.min(before[c], (before[c - reach] + before[c + reach]) / 2);
                }
            }
        }
        assertThat(Stripper.continuum(new Stripping(60, 0, 1, 1, anchors, 0), grid, SPECTRUM))
                .containsExactly(expected, within(1e-2));
    }

    private static double peak(int offset) {
        return Math.exp(-offset * offset / 50.0);
    }

    private static double[] sample(Stripping strip) {
        double[] continuum = Stripper.continuum(strip, new ChannelGrid(new double[LENGTH], 0, LENGTH), SPECTRUM);
        return IntStream.of(40, 80, 100, 120, 160)
                .mapToDouble(c -> continuum[c])
                .toArray();
    }
}
