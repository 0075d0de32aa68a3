package org.csid.core.internal.method.decompose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.result.Quantity;
import org.junit.jupiter.api.Test;

class NmfTest {
    private static final double[][] SHAPES = {peaks(5, 15), peaks(15, 25), peaks(25, 35)};

    private final Random random = new Random(1);

    @Test
    void recoversExactMixtures() {
        double[][] amounts = amounts(500, 100);
        StepOutput outcome = new Nmf(3, null, null, null).apply(Cubes.of(Algebra.combine(amounts, SHAPES), false));
        for (int k = 0; k < 3; k++) {
            int found = closest(outcome, SHAPES[k]);
            assertThat(outcome.curves().get(found).values().toDoubles()).containsExactly(SHAPES[k], within(1e-5));
            assertThat(outcome.maps().get(found).values().toDoubles())
                    .containsExactly(Algebra.column(amounts, k), within(0.01));
        }
        assertThat(outcome.warnings()).isEmpty();
    }

    @Test
    void recoversPhasesFromSimulatedCounts() {
        StepOutput outcome = new Nmf(3, null, null, null).apply(Cubes.of(counts(amounts(4000, 300)), true));
        assertThat(outcome.report().path("scaling").asText()).isEqualTo("poisson");
        for (double[] shape : SHAPES) {
            assertThat(cosine(outcome.curves().get(closest(outcome, shape)), shape))
                    .isGreaterThan(0.998);
        }
        assertThat(outcome.maps().stream()
                        .flatMapToDouble(map -> Arrays.stream(map.values().toDoubles()))
                        .min())
                .hasValue(0);
    }

    @Test
    void poissonScalingShowsAWeakPhaseBesideANoisyPeak() {
        double[][] amounts = new double[2000][];
        Arrays.setAll(amounts, i -> new double[] {2000, 0, i % 50 == 0 ? 100 : 0});
        var cube = Cubes.of(counts(amounts), true);
        // The first component is the mean, so the second is how the phase differs from that.
        double[] contrast = Algebra.combine(new double[] {-1, 0, 1}, SHAPES);
        assertThat(cosine(
                        new Pca(2, Scaling.POISSON, null, null)
                                .apply(cube)
                                .curves()
                                .get(1),
                        contrast))
                .isGreaterThan(0.95);
        assertThat(cosine(
                        new Pca(2, Scaling.NONE, null, null)
                                .apply(cube)
                                .curves()
                                .get(1),
                        contrast))
                .isLessThan(0.5);
    }

    @Test
    void theSampleOfALargeScanKeepsARarePhaseWhateverTheThreads() {
        double[][] amounts = amounts(4 * Scores.SAMPLE, 100);
        for (int i = 0; i < amounts.length; i++) {
            amounts[i] = i == 77_777 ? new double[] {0, 0, 50} : new double[] {amounts[i][0], amounts[i][1], 0};
        }
        double[][] data = Algebra.combine(amounts, SHAPES);
        var matrix = new DataMatrix(Cubes.of(data, false), null, Scaling.NONE, false);
        Components components = Components.of(matrix, 3, 3, 0, 1);
        double[][] sample = Scores.sample(matrix, components, 0, 1);
        assertThat(sample.length).isLessThan(Scores.SAMPLE);
        assertThat(Scores.squares(sample)).isCloseTo(components.total(), withinPercentage(2));

        var nmf = new Nmf(3, null, null, null);
        StepOutput outcome = nmf.apply(Cubes.of(data, false));
        int rare = closest(outcome, SHAPES[2]);
        assertThat(outcome.maps().get(rare).values().get(77_777)).isCloseTo(50, within(0.01));
        assertThat(nmf.apply(Cubes.reordered(data, 0))
                        .curves()
                        .get(rare)
                        .values()
                        .toDoubles())
                .containsExactly(outcome.curves().get(rare).values().toDoubles(), within(1e-7));
    }

    @Test
    void saysWhatItCouldNotDo() {
        var cube = Cubes.of(Algebra.combine(amounts(50, 100), SHAPES), false);
        assertThatThrownBy(() -> new Nmf(4, null, null, null).apply(cube)).hasMessageContaining("only 3");
        assertThat(new Nmf(2, null, 1, null).apply(cube).warnings())
                .singleElement()
                .asString()
                .contains("still changing");
        assertThatThrownBy(() -> new Nmf(1, null, null, null).apply(Cubes.of(new double[][] {{-1, -2}}, false)))
                .hasMessageContaining("negative");
    }

    /** Half of the amounts are zero: without pure pixels the factors would not be unique. */
    private double[][] amounts(int pixels, double most) {
        double[][] amounts = new double[pixels][];
        Arrays.setAll(
                amounts,
                i -> random.doubles(3, -most, most).map(a -> Math.max(0, a)).toArray());
        return amounts;
    }

    private double[][] counts(double[][] amounts) {
        return Arrays.stream(Algebra.combine(amounts, SHAPES))
                .map(means -> Arrays.stream(means).map(this::poisson).toArray())
                .toArray(double[][]::new);
    }

    private double poisson(double mean) {
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    private static double[] peaks(int first, int second) {
        double[] shape = IntStream.range(0, 40)
                .mapToDouble(j -> 2 * Math.exp(-Math.pow(j - first, 2) / 4) + Math.exp(-Math.pow(j - second, 2) / 4))
                .toArray();
        return Algebra.scaled(shape, 1 / Arrays.stream(shape).sum());
    }

    private static int closest(StepOutput outcome, double[] shape) {
        return IntStream.range(0, 3)
                .filter(k -> cosine(outcome.curves().get(k), shape) > 0.9)
                .findFirst()
                .orElseThrow();
    }

    private static double cosine(Quantity curve, double[] shape) {
        double[] values = curve.values().toDoubles();
        return Math.abs(Algebra.dot(values, shape)) / Algebra.norm(values) / Algebra.norm(shape);
    }
}
