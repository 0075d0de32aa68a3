package org.csid.core.internal.xrf.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.csid.core.internal.xrf.config.Stripping;
import org.csid.core.internal.xrf.model.LinearFit.Penalty;

/**
 * What a spectrum's continuum is made of: a part that is known, and columns that are fitted with the peaks.
 *
 * @param flexible whether it can follow any smooth continuum, so that a misfit points to the peaks
 */
public record ContinuumBasis(double[] known, List<Column> columns, List<Penalty> penalties, boolean flexible) {
    /** Knots lie this many peak widths apart: too far for the spline to mimic a peak. */
    private static final double KNOT_SPACING = 3;

    /** The expected second difference of the spline's coefficients, relative to the continuum's level. */
    private static final double ROUGHNESS = 0.1;

    /** The same at the top of the range, which often ends on the steep foot of the Compton peak. */
    private static final double END_ROUGHNESS = 3;

    /** A cubic B-spline whose curvature is penalised, so that it bridges crowded peaks smoothly. */
    public static ContinuumBasis spline(Response response, double[] counts) {
        int length = counts.length;
        double width = Math.max(1, response.typicalWidth());
        int intervals = (int) Math.max(1, Math.min(100, Math.round(length / (KNOT_SPACING * width))));
        double spacing = (length - 1.0) / intervals;
        var columns = new ArrayList<Column>();
        for (int knot = -1; knot <= intervals + 1; knot++) {
            double[] values = new double[length];
            for (int i = (int) Math.max(0, (knot - 2) * spacing); i < Math.min(length, (knot + 2) * spacing); i++) {
                double x = Math.min(2, Math.abs(i / spacing - knot));
                values[i] = x < 1 ? (4 - 6 * x * x + 3 * x * x * x) / 6 : Math.pow(2 - x, 3) / 6;
            }
            columns.add(Column.of(values));
        }
        return new ContinuumBasis(new double[length], columns, splinePenalties(counts, columns.size()), true);
    }

    /** The penalties on a spline of this many columns under these counts. */
    public static List<Penalty> splinePenalties(double[] counts, int columns) {
        int intervals = columns - 3;
        double spacing = (counts.length - 1.0) / intervals;
        var penalties = new ArrayList<Penalty>();
        for (int knot = 0; knot <= intervals; knot++) {
            double roughness = knot < intervals - 1 ? ROUGHNESS : END_ROUGHNESS;
            double scale = 1 / (roughness * level(counts, (int) (knot * spacing), (int) Math.ceil(spacing)));
            penalties.add(new Penalty(knot, new double[] {scale, -2 * scale, scale}));
        }
        return penalties;
    }

    /** What stripping leaves, and a polynomial if the settings ask for one. */
    public static ContinuumBasis stripped(Stripping strip, ChannelGrid grid, double[] counts) {
        return new ContinuumBasis(
                Stripper.continuum(strip, grid, counts),
                polynomial(counts.length, strip.polynomialTerms()),
                List.of(),
                false);
    }

    public static List<Column> polynomial(int length, int terms) {
        double[] flat = new double[length];
        Arrays.fill(flat, 1);
        return modulated(flat, terms);
    }

    /** A shape times each of the first Legendre polynomials. */
    public static List<Column> modulated(double[] shape, int terms) {
        double[][] values = new double[terms][shape.length];
        for (int i = 0; i < shape.length; i++) {
            double x = 2.0 * i / (shape.length - 1) - 1;
            double previous = 0;
            double legendre = 1;
            for (int n = 0; n < terms; n++) {
                values[n][i] = shape[i] * legendre;
                double following = ((2 * n + 1) * x * legendre - n * previous) / (n + 1);
                previous = legendre;
                legendre = following;
            }
        }
        return Arrays.stream(values).map(Column::of).toList();
    }

    /** The lower quartile of the counts near a channel: roughly the continuum there. */
    private static double level(double[] counts, int channel, int reach) {
        double[] near =
                Arrays.copyOfRange(counts, Math.max(0, channel - reach), Math.min(counts.length, channel + reach + 1));
        Arrays.sort(near);
        return Math.max(1, near[near.length / 4]);
    }
}
