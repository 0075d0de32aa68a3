package org.csid.core.internal.xrf.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.csid.core.internal.kernel.PackedMatrix;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.Stripping;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.LinearFit;
import org.csid.core.internal.xrf.model.PileUp;
import org.csid.core.internal.xrf.model.Windows;
import org.csid.core.xrf.Continuum;
import org.csid.core.xrf.FitMethod;
import org.csid.core.xrf.FitOption;
import org.jspecify.annotations.Nullable;

/**
 * All that the linear fit of a tile needs, as plain matrices. Immutable.
 *
 * @param from the first fitted channel
 * @param estimators turn the channels into the groups' areas, then the continuum's amplitudes if those are needed
 * @param variances turn the channels into the variances of the areas
 * @param strip how to remove the continuum first, if it is not fitted
 * @param curves turn the amplitudes, then their pairs, back into channels, if chi-square is wanted
 * @param covariance of the areas, if they must not be negative
 */
public record PixelModel(
        int from,
        PackedMatrix estimators,
        PackedMatrix variances,
        @Nullable Stripping strip,
        @Nullable SumPeaks sumPeaks,
        @Nullable PackedMatrix curves,
        double @Nullable [][] covariance) {

    /**
     * The pile-up of a pixel, as a function of its own amplitudes.
     *
     * @param firstChannel the counts from here up to the fit range are one more amplitude
     * @param excess turns the products of pairs of amplitudes into what their sum peaks add to each amplitude
     */
    public record SumPeaks(int firstChannel, PackedMatrix excess) {}

    /** With sum peaks of {@code pileUpFactor} times the {@code pairs}, unless there are none. */
    static PixelModel of(
            FitConfig config,
            Stripping strip,
            List<Profile> profiles,
            PixelTerms terms,
            List<Column> pairs,
            double pileUpFactor) {
        int channels = terms.weights().length;
        int groups = profiles.size();
        boolean window = config.method() == FitMethod.WINDOW;
        boolean chiSquare = config.has(FitOption.CHI_SQUARE);
        var fit = new LinearFit(terms.fitted(), List.of(), terms.weights(), new double[channels]);
        double[][] estimators = window
                ? profiles.stream()
                        .map(profile -> Windows.estimator(terms.response(), profile))
                        .toArray(double[][]::new)
                : fit.estimators(chiSquare || !pairs.isEmpty() ? terms.fitted().size() : groups);
        double[][] squares = Arrays.stream(estimators, 0, groups)
                .map(row -> Arrays.stream(row).map(value -> value * value).toArray())
                .toArray(double[][]::new);
        return new PixelModel(
                terms.response().grid().from(),
                new PackedMatrix(estimators, channels),
                new PackedMatrix(squares, channels),
                config.continuum() == Continuum.SNIP ? strip : null,
                pairs.isEmpty()
                        ? null
                        : new SumPeaks(PileUp.firstChannel(terms.response()), excess(estimators, pairs, pileUpFactor)),
                chiSquare ? curves(terms.fitted(), pairs, pileUpFactor) : null,
                config.has(FitOption.NON_NEGATIVE) ? covariance(fit, groups, window) : null);
    }

    /** For the pairs of amplitudes alone, from rows of which the first holds the counts below the fit range. */
    static PixelModel ofPairs(double[][] estimators, List<Column> pairs, double pileUpFactor) {
        int rows = estimators[0].length;
        return new PixelModel(
                1,
                new PackedMatrix(estimators, rows),
                new PackedMatrix(new double[0][], rows),
                null,
                new SumPeaks(0, excess(estimators, pairs, pileUpFactor)),
                null,
                null);
    }

    public int groups() {
        return variances.rows();
    }

    public int channels() {
        return estimators.columns();
    }

    private static double[][] covariance(LinearFit fit, int groups, boolean independent) {
        double[][] all = fit.covariance();
        double[][] block = new double[groups][groups];
        for (int i = 0; i < groups; i++) {
            for (int j = 0; j < groups; j++) {
                block[i][j] = independent && i != j ? 0 : all[i][j];
            }
        }
        return block;
    }

    private static PackedMatrix excess(double[][] estimators, List<Column> pairs, double factor) {
        double[][] excess = Arrays.stream(estimators)
                .map(row -> pairs.stream()
                        .mapToDouble(pair -> factor * pair.dot(row))
                        .toArray())
                .toArray(double[][]::new);
        return new PackedMatrix(excess, pairs.size());
    }

    private static PackedMatrix curves(List<Column> fitted, List<Column> pairs, double factor) {
        var columns = new ArrayList<>(fitted);
        columns.addAll(pairs);
        double[][] curves = new double[fitted.get(0).values().length][columns.size()];
        for (int channel = 0; channel < curves.length; channel++) {
            for (int i = 0; i < columns.size(); i++) {
                curves[channel][i] = columns.get(i).values()[channel] * (i < fitted.size() ? 1 : factor);
            }
        }
        return new PackedMatrix(curves, columns.size());
    }
}
