package org.csid.benchmarks;

import java.util.Arrays;
import org.csid.format.Values;

/**
 * How far one fitted map lies from the truth. Errors are root mean squares, in units of the group's bound.
 *
 * @param scale the factor by which the map as a whole exceeds the truth
 * @param ghost the part of the error that stays when neighbouring pixels are averaged: a bias, or a false picture
 * @param overStated the error over the uncertainty that the fit states
 */
record MapScore(String group, double scale, double error, double ghost, double overStated) {
    static final int BLOCK = 8;

    /** Programs differ on how much of a tail belongs to its peak, so a common factor this near to 1 is no error. */
    private static final double FREE_SCALE = 0.04;

    static MapScore of(String group, Values fitted, Values uncertainties, Values truth, double bound) {
        double product = 0;
        double square = 0;
        for (int i = 0; i < truth.size(); i++) {
            product += fitted.get(i) * truth.get(i);
            square += truth.get(i) * truth.get(i);
        }
        double scale = square > 0 ? product / square : 1;
        double allowed = Math.max(1 - FREE_SCALE, Math.min(1 + FREE_SCALE, scale));
        double[] errors = new double[truth.size()];
        Arrays.setAll(errors, i -> fitted.get(i) - allowed * truth.get(i));
        double error = rms(errors);
        return new MapScore(
                group,
                scale,
                error / bound,
                ghost(errors, truth.shape()) / bound,
                error / rms(uncertainties.toDoubles()));
    }

    /** An element that is not there has no true profile to give a bound, so its stated uncertainty stands in. */
    static MapScore ofAbsent(String group, Values fitted, Values uncertainties) {
        Values nothing = Values.of(new double[fitted.size()], fitted.shape());
        return of(group, fitted, uncertainties, nothing, rms(uncertainties.toDoubles()));
    }

    private static double rms(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(v -> v * v).average().orElseThrow());
    }

    /** Independent noise adds nothing to the mean product of two pixels' errors, so that is the ghost's square. */
    private static double ghost(double[] errors, int[] shape) {
        int across = shape[1] / BLOCK;
        double[] sums = new double[shape[0] / BLOCK * across];
        double products = 0;
        for (int i = 0; i < errors.length; i++) {
            sums[i / shape[1] / BLOCK * across + i % shape[1] / BLOCK] += errors[i];
            products -= errors[i] * errors[i];
        }
        products += Arrays.stream(sums).map(sum -> sum * sum).sum();
        return Math.sqrt(Math.max(0, products / errors.length / (BLOCK * BLOCK - 1)));
    }
}
