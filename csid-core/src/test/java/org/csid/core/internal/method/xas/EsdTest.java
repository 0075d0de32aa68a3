package org.csid.core.internal.method.xas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EsdTest {
    /** The example of Rosner (1983), with the results in section 1.3.5.17.3 of the NIST/SEMATECH e-Handbook. */
    private static final double[] ROSNER = {
        -0.25, 0.68, 0.94, 1.15, 1.20, 1.26, 1.26, 1.34, 1.38, 1.43, 1.49, 1.49, 1.55, 1.56, 1.58, 1.65, 1.69, 1.70,
        1.76, 1.77, 1.81, 1.91, 1.94, 1.96, 1.99, 2.06, 2.09, 2.10, 2.14, 2.15, 2.23, 2.24, 2.26, 2.35, 2.37, 2.40,
        2.47, 2.54, 2.62, 2.64, 2.90, 2.92, 2.92, 2.93, 3.21, 3.26, 3.30, 3.59, 3.68, 4.30, 4.64, 5.34, 5.42, 6.01
    };

    @Test
    void repeatsRosnersExample() {
        var test = new Esd(ROSNER.length, 10, 0.05);
        assertThat(test.statistics(ROSNER, new double[10]))
                .containsExactly(
                        new double[] {3.118, 2.942, 3.179, 2.810, 2.815, 2.848, 2.279, 2.310, 2.101, 2.067},
                        within(0.0011));
        assertThat(Esd.criticalValues(ROSNER.length, 10, 0.05))
                .containsExactly(
                        new double[] {3.158, 3.151, 3.143, 3.136, 3.128, 3.120, 3.111, 3.103, 3.094, 3.085},
                        within(0.0011));
        assertThat(test.outliers(ROSNER)).containsExactly(51, 52, 53);
    }

    @Test
    void keepsItsSignificanceOnNormalSamples() {
        var random = new Random(1);
        var test = new Esd(100, 10, 0.05);
        long alarms = IntStream.range(0, 4000)
                .filter(i -> test.outliers(Xas.noisy(new double[100], 1, random)).length > 0)
                .count();
        assertThat(alarms / 4000.0).isCloseTo(0.05, within(0.012));
    }

    @Test
    void findsEqualOutliersBehindAHugeOne() {
        double[] sample = Xas.noisy(new double[100], 1, new Random(2));
        sample[7] = -1e15;
        sample[20] = 9;
        sample[60] = 9;
        assertThat(new Esd(100, 10, 0.01).outliers(sample)).containsExactly(7, 20, 60);
    }
}
