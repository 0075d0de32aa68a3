package org.csid.core.internal.xrf.identify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.csid.core.internal.xrf.identify.Regression.Term;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.LinearFit;
import org.csid.core.internal.xrf.model.LinearFit.Penalty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegressionTest {
    private static final int CHANNELS = 40;

    /** The normal equations, solved afresh, are the reference. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void addingAndRemovingTermsEqualsANewFit(long seed) {
        var random = new SplittableRandom(seed);
        double[] counts = random.doubles(CHANNELS, 0, 100).toArray();
        double[] weights = random.doubles(CHANNELS, 0.01, 1).toArray();
        List<Column> columns = Stream.generate(
                        () -> Column.of(random.doubles(CHANNELS, 0, 1).toArray()))
                .limit(9)
                .toList();
        List<Term> terms = columns.subList(3, 8).stream()
                .map(column -> new Term(column, random.nextDouble(1, 1e4)))
                .toList();
        var penalties = new ArrayList<>(List.of(new Penalty(0, new double[] {0.3, -0.6, 0.3})));
        Column watched = columns.get(8);

        Regression stepwise = Regression.of(counts, weights, columns.subList(0, 3), penalties, List.of(watched))
                .with(terms.subList(2, 5))
                .with(terms.subList(0, 2))
                .without(terms.subList(3, 5));

        for (int i = 0; i < 3; i++) {
            penalties.add(new Penalty(
                    3 + i, new double[] {1 / Math.sqrt(terms.get(i).variance())}));
        }
        var afresh = new LinearFit(columns.subList(0, 6), penalties, weights, counts);
        assertThat(stepwise.cost()).isCloseTo(afresh.cost(), within(1e-3));
        assertThat(stepwise.amplitude(terms.get(1))).isCloseTo(afresh.amplitude(4), within(1e-5));
        assertThat(stepwise.residual(7)).isCloseTo(afresh.residuals()[7], within(1e-6));
        assertThat(stepwise.precision(0))
                .isCloseTo(afresh.step(new double[][] {watched.values()}).curvature()[0][0], within(1e-7));
    }
}
