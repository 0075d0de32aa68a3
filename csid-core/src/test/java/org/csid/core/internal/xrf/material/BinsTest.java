package org.csid.core.internal.xrf.material;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class BinsTest {
    @Test
    void wholeChannelsAreAddedExactly() {
        double[] spectrum = IntStream.range(0, 12).asDoubleStream().toArray();

        assertThat(Bins.even(1, 11, 4).of(spectrum, 0)).containsExactly(10, 26, 19);
    }

    @Test
    void aPeakThreeChannelsWideKeepsItsShapeBetweenOtherEdges() {
        double[] channelEdges = edges(0, 1, 40);
        double[] edges = edges(0.37, 1.13, 34);

        assertThat(new Bins(channelEdges, edges).of(peak(channelEdges), 0)).containsExactly(peak(edges), within(0.01));
    }

    private static double[] edges(double first, double step, int count) {
        return IntStream.rangeClosed(0, count)
                .mapToDouble(i -> first + step * i)
                .toArray();
    }

    /** The integrals of a Gaussian whose height is 1. */
    private static double[] peak(double[] edges) {
        var gaussian = new NormalDistribution(20.3, 3 / 2.3548);
        return IntStream.range(1, edges.length)
                .mapToDouble(i -> gaussian.probability(edges[i - 1], edges[i]) / gaussian.density(gaussian.getMean()))
                .toArray();
    }
}
