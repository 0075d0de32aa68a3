package org.csid.core.internal.method.decompose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.StepOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PcaTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"plain, data, false", "centered, data, true", "poisson, counts, false"})
    void agreesWithNumpy(String answer, String input, boolean center) {
        double[][] data = Cubes.reference("/" + input, double[][].class);
        boolean counts = input.equals("counts");
        var cube = Cubes.of(data, counts);
        StepOutput outcome = new Pca(3, null, center, null).apply(cube);
        double[] values = Cubes.reference("/" + answer + "/values", double[].class);
        double[][] vectors = Cubes.reference("/" + answer + "/vectors", double[][].class);
        double[] mean = cube.mean().y();
        for (int k = 0; k < 3; k++) {
            assertThat(singularValue(outcome, k)).isCloseTo(values[k], withinPercentage(1e-9));
            double score = 0;
            for (int j = 0; j < mean.length; j++) {
                double noise = counts ? Math.sqrt(mean[j]) : 1;
                assertThat(outcome.curves().get(k).values().get(j)).isCloseTo(vectors[k][j] * noise, within(1e-9));
                score += (data[7][j] - (center ? mean[j] : 0)) / noise * vectors[k][j];
            }
            assertThat(outcome.maps().get(k).values().get(7)).isCloseTo(score, withinPercentage(1e-4));
        }
    }

    @Test
    void wideSpectraAreIteratedToTheSameAnswer() {
        double[][] data = mixtures(120, 4096, 0.5);
        var svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(data));
        StepOutput outcome = new Pca(3, null, null, null).apply(Cubes.of(data, false));
        for (int k = 0; k < 3; k++) {
            assertThat(singularValue(outcome, k)).isCloseTo(svd.getSingularValues()[k], withinPercentage(1e-7));
            double cosine = Algebra.dot(
                    outcome.curves().get(k).values().toDoubles(), svd.getV().getColumn(k));
            assertThat(Math.abs(cosine)).isCloseTo(1, within(1e-9));
        }
        assertThat(outcome.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"40", "600"})
    void neitherThreadsNorUnusablePixelsChangeTheRest(int channels) {
        double[][] data = mixtures(700, channels, 0.1);
        var pca = new Pca(5, null, true, null);
        StepOutput plain = pca.apply(Cubes.of(Arrays.copyOfRange(data, 2, 700), false));
        StepOutput reordered = pca.apply(Cubes.reordered(data, 2));
        for (int k = 0; k < 5; k++) {
            double[] map = reordered.maps().get(k).values().toDoubles();
            assertThat(map[1]).isNaN();
            assertThat(Arrays.copyOfRange(map, 2, 700))
                    .containsExactly(plain.maps().get(k).values().toDoubles(), within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({"40", "600"})
    void componentsBeyondTheRankAreLeftOut(int channels) {
        StepOutput outcome = new Pca(6, null, null, null).apply(Cubes.of(mixtures(50, channels, 0), false));
        assertThat(outcome.curves()).hasSize(3);
        assertThat(outcome.warnings()).singleElement().asString().contains("only 3");
    }

    @Test
    void refusesWhatHasNoComponents() {
        var pca = new Pca(null, Scaling.POISSON, null, null);
        assertThatThrownBy(() -> pca.apply(Cubes.of(new double[4][9], true))).hasMessageContaining("no signal");
        assertThatThrownBy(() -> pca.apply(Cubes.of(new double[4][900], true))).hasMessageContaining("no signal");
        assertThatThrownBy(() -> pca.apply(Cubes.of(new double[][] {{1, -1}}, false)))
                .hasMessageContaining("below zero");
        assertThatThrownBy(() -> pca.apply(Cubes.reordered(new double[][] {{1, 1}}, 1)))
                .hasMessageContaining("No pixel");
        assertThatThrownBy(() -> new Pca(1, null, null, List.of(20.0, 30.0)).apply(Cubes.of(new double[4][9], false)))
                .hasMessageContaining("No point lies in the range");
    }

    private double[][] mixtures(int pixels, int channels, double noise) {
        double[][] shapes = new double[3][];
        Arrays.setAll(shapes, k -> random.doubles(channels, 0, k + 1).toArray());
        double[][] data = new double[pixels][];
        Arrays.setAll(
                data,
                i -> Arrays.stream(Algebra.combine(random.doubles(3).toArray(), shapes))
                        .map(y -> y + noise * random.nextGaussian())
                        .toArray());
        return data;
    }

    private static double singularValue(StepOutput outcome, int k) {
        return Cubes.numbers(outcome.report(), "/components/" + k + "/singularValue")[0];
    }
}
