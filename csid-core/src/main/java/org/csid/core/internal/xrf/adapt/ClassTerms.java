package org.csid.core.internal.xrf.adapt;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.internal.kernel.Kernels;
import org.csid.core.internal.kernel.PackedMatrix;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.xrf.material.PixelSample;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.LinearFit;
import org.csid.core.internal.xrf.model.LinearFit.Penalty;

/**
 * The shapes that a pixel of one class is a mixture of. The class's profiles and its continuum are free. The pixel may
 * also depart from their shapes, by about as much as the class's members are seen to.
 */
final class ClassTerms {
    /** A bias draws a false picture, which the eye finds well below the noise. So its square counts this many times. */
    private static final double GHOST_WEIGHT = 3;

    /** Before the members are looked at, they are taken to differ by this share of what classes may. */
    private static final double RATIO_SHARE = 0.3;

    /** And the coefficients of their continuum's spline by this much. */
    private static final double CONTINUUM_SPREAD = 0.2;

    /** A departure is left out of the fit if its expected size is below this many standard deviations. */
    private static final double LEAST_DEPARTURE = 0.1;

    /** The bounds of a measured variance, against the expected one. */
    private static final double LEAST_VARIANCE = 0.01;

    private static final double MOST_VARIANCE = 25;

    private final ClassFit fit;
    private final int pixels;
    private final int groups;
    private final double[] mean;
    private final double[] weights;
    private final List<Column> free = new ArrayList<>();

    /** The mean pixel's amplitude of each free term. */
    private final double[] amplitudes;

    private final List<Departure> fitted = new ArrayList<>();
    private final List<Departure> unfitted = new ArrayList<>();

    /** A change of a free term's shape, of its expected size for each unit of that term's amplitude. */
    private record Departure(int term, Column shape) {}

    ClassTerms(ClassFit fit, int pixels) {
        this.fit = fit;
        this.pixels = pixels;
        groups = fit.areas.length;
        mean = Algebra.scaled(fit.expected(), 1.0 / pixels);
        weights = Arrays.stream(mean).map(count -> 1 / count).toArray();
        amplitudes = Arrays.copyOf(Algebra.scaled(fit.areas, 1.0 / pixels), groups + 1);
        for (int group = 0; group < groups; group++) {
            GroupShape shape = fit.shapes().get(group);
            free.add(shape.render(fit.rates[group]));
            for (double[] change : fit.changes[group]) {
                add(new Departure(
                        group, shape.derivative(fit.rates[group], change).scaled(RATIO_SHARE)));
            }
        }
        double area = Arrays.stream(fit.continuum()).sum();
        double[] continuum = Algebra.scaled(fit.continuum(), 1 / area);
        amplitudes[groups] = area / pixels;
        free.add(Column.of(continuum));
        for (Column spline : fit.model.pixelSplines) {
            add(new Departure(groups, spline.times(continuum).scaled(CONTINUUM_SPREAD)));
        }
        fit.edges(continuum).forEach(edge -> add(new Departure(groups, edge.scaled(RATIO_SHARE))));
    }

    /**
     * Scales each departure to what the members show. The scatter of its fitted amplitude, less what counting gives,
     * is set against what its expected size would give, and believed as far as the number of members allows.
     */
    void measure(List<float[]> members) {
        if (fitted.isEmpty()) {
            return;
        }
        List<Column> columns = columns();
        double[][] all = solve(columns).estimators(columns.size());
        double[][] estimators = Arrays.copyOfRange(all, free.size(), all.length);
        double[] scatter = meanSquares(estimators, members);
        for (int i = 0; i < estimators.length; i++) {
            double noise = countingVariance(estimators[i]);
            double signal = 0;
            for (Column departure : columns.subList(free.size(), columns.size())) {
                signal += Math.pow(departure.dot(estimators[i]), 2);
            }
            double precision = pixels / 2.0 * Math.pow(signal / (signal + noise), 2);
            double variance = (precision * (scatter[i] - noise) / signal + 1) / (precision + 1);
            if (signal > 0) {
                double size = Math.sqrt(Math.max(LEAST_VARIANCE, Math.min(MOST_VARIANCE, variance)));
                fitted.set(
                        i, new Departure(fitted.get(i).term, fitted.get(i).shape.scaled(size)));
            }
        }
    }

    ClassModel model(boolean withCurves, boolean withCovariance) {
        List<Column> columns = columns();
        LinearFit solved = solve(columns);
        double[][] estimators = solved.estimators(withCurves ? columns.size() : free.size());
        double[][] squares = Arrays.stream(estimators, 0, groups)
                .map(row -> Column.of(row).times(row).values())
                .toArray(double[][]::new);
        double[][] doubts = new double[groups][];
        Arrays.setAll(doubts, group -> doubts(group, estimators[group]));
        return new ClassModel(
                new PackedMatrix(estimators, mean.length),
                new PackedMatrix(squares, mean.length),
                new PackedMatrix(doubts, free.size()),
                withCurves ? curves(columns) : null,
                withCovariance
                        ? Arrays.stream(solved.covariance(), 0, groups)
                                .map(row -> Arrays.copyOf(row, groups))
                                .toArray(double[][]::new)
                        : null);
    }

    /**
     * The mean squared error of each area in a pixel of this class: first by some other estimators, whose bias the
     * class's fit shows and which is weighted as a ghost, and then by the class's own.
     */
    double[][] squaredErrors(double[][] others) {
        double[][] own = solve(columns()).estimators(groups);
        double[][] errors = new double[2][groups];
        for (int group = 0; group < groups; group++) {
            double bias = Algebra.dot(others[group], fit.counts) / pixels - amplitudes[group];
            errors[0][group] =
                    countingVariance(others[group]) + GHOST_WEIGHT * (bias * bias - classVariance(group, own[group]));
            errors[1][group] = countingVariance(own[group]);
        }
        return errors;
    }

    private double[] doubts(int group, double[] estimator) {
        double[] doubts = new double[free.size()];
        for (List<Departure> departures : List.of(fitted, unfitted)) {
            departures.forEach(each -> doubts[each.term] += Math.pow(each.shape.dot(estimator), 2));
        }
        doubts[groups] += classVariance(group, estimator) / Math.pow(amplitudes[groups], 2);
        return doubts;
    }

    /** What a pixel's area inherits from the errors of the class's own shapes. */
    private double classVariance(int group, double[] estimator) {
        return Math.max(0, (fit.fit().variance(group, group + 1) / pixels - countingVariance(estimator)) / pixels);
    }

    private double countingVariance(double[] estimator) {
        return Column.of(estimator).times(mean).dot(estimator);
    }

    private void add(Departure departure) {
        Column column = columnOf(departure);
        boolean shows = column.times(weights).dot(column) > LEAST_DEPARTURE * LEAST_DEPARTURE;
        (shows ? fitted : unfitted).add(departure);
    }

    private Column columnOf(Departure departure) {
        return departure.shape.scaled(Math.max(0, amplitudes[departure.term]));
    }

    private List<Column> columns() {
        var columns = new ArrayList<>(free);
        fitted.forEach(departure -> columns.add(columnOf(departure)));
        return columns;
    }

    private LinearFit solve(List<Column> columns) {
        List<Penalty> penalties = IntStream.range(free.size(), columns.size())
                .mapToObj(column -> new Penalty(column, new double[] {1}))
                .toList();
        return new LinearFit(columns, penalties, weights, mean);
    }

    private PackedMatrix curves(List<Column> columns) {
        double[][] byColumn = columns.stream().map(Column::values).toArray(double[][]::new);
        double[][] curves = new double[mean.length][];
        Arrays.setAll(curves, bin -> Algebra.column(byColumn, bin));
        return new PackedMatrix(curves, columns.size());
    }

    private double[] meanSquares(double[][] estimators, List<float[]> members) {
        var matrix = new PackedMatrix(estimators, mean.length);
        Kernels kernels = Kernels.best();
        float[] block = new float[mean.length * LANES];
        float[] found = new float[matrix.paddedRows() * LANES];
        double[] squares = new double[estimators.length];
        for (int first = 0; first < members.size(); first += LANES) {
            int lanes = Math.min(LANES, members.size() - first);
            PixelSample.toBlock(members.subList(first, first + lanes), block);
            kernels.multiply(matrix, block, found, lanes);
            for (int row = 0; row < squares.length; row++) {
                for (int at = row * LANES; at < row * LANES + lanes; at++) {
                    squares[row] += (double) found[at] * found[at] / members.size();
                }
            }
        }
        return squares;
    }
}
