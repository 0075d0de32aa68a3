package org.csid.core.internal.xrf.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.internal.xrf.model.LinearFit.Penalty;

/**
 * A cubic B-spline over the fitted channels, whose knots follow the peaks' width. Its curvature is penalised, so that
 * it bridges crowded peaks smoothly.
 */
public final class Spline {
    /** Knots lie this many peak widths apart: too far for the spline to mimic a peak. */
    private static final double KNOT_SPACING = 3;

    private static final int MAX_INTERVALS = 100;

    /** The expected second difference of the coefficients, relative to the continuum's level. */
    private static final double ROUGHNESS = 0.1;

    /** The same at the ends, which often lie on the discriminator's edge and on the foot of the Compton peak. */
    private static final double END_ROUGHNESS = 3;

    /** Where the continuum is steep, it also bends by about this share of its rise from knot to knot. */
    private static final double BEND_ON_SLOPE = 0.5;

    /** The continuum is at most this many times as high as it is this many knots to either side. */
    private static final double MAX_BULGE = 1.5;

    private static final int BRIDGE = 3;

    /** Each channel's place, counted in knots. */
    private final double[] places;

    private final double[] sizes;
    private final int intervals;
    private final List<Column> columns = new ArrayList<>();

    public Spline(Response response) {
        double[] energies = response.energies();
        sizes = response.grid().cut(response.grid().sizes());
        places = new double[energies.length];
        for (int i = 1; i < places.length; i++) {
            places[i] = places[i - 1] + Math.min(1, (energies[i] - energies[i - 1]) / response.fwhm(energies[i]));
        }
        double widths = places[places.length - 1];
        intervals = (int) Math.max(1, Math.min(MAX_INTERVALS, Math.round(widths / KNOT_SPACING)));
        Arrays.setAll(places, i -> places[i] * intervals / widths);
        for (int knot = -1; knot <= intervals + 1; knot++) {
            double[] values = new double[places.length];
            for (int i = channelAt(knot - 2); i < channelAt(knot + 2); i++) {
                double x = Math.min(2, Math.abs(places[i] - knot));
                values[i] = sizes[i] * (x < 1 ? 4 - 6 * x * x + 3 * x * x * x : Math.pow(2 - x, 3)) / 6;
            }
            columns.add(Column.of(values));
        }
    }

    public List<Column> columns() {
        return List.copyOf(columns);
    }

    /** The penalties under these counts, for columns that start at 0. */
    public List<Penalty> penalties(double[] counts) {
        double[] levels = levels(counts);
        var penalties = new ArrayList<Penalty>();
        for (int knot = 0; knot <= intervals; knot++) {
            double roughness = knot > 0 && knot < intervals - 1 ? ROUGHNESS : END_ROUGHNESS;
            double rise = levels[Math.min(intervals, knot + 1)] - levels[Math.max(0, knot - 1)];
            double scale = 1 / Math.hypot(roughness * levels[knot], BEND_ON_SLOPE * rise / 2);
            penalties.add(new Penalty(knot, new double[] {scale, -2 * scale, scale}));
        }
        return penalties;
    }

    /** Roughly the continuum at each knot. Crowded peaks and a Compton peak are bridged from the knots beside them. */
    private double[] levels(double[] counts) {
        double[] levels = new double[intervals + 1];
        Arrays.setAll(levels, knot -> level(counts, knot));
        double[] bridged = levels.clone();
        for (int knot = 1; knot < intervals; knot++) {
            for (int reach = 1; reach <= BRIDGE; reach++) {
                double beside = levels[Math.max(0, knot - reach)] + levels[Math.min(intervals, knot + reach)];
                bridged[knot] = Math.min(bridged[knot], MAX_BULGE * beside / 2);
            }
        }
        return bridged;
    }

    /** The lower quartile of the counts within a knot's distance. */
    private double level(double[] counts, double place) {
        int from = Math.min(counts.length - 1, channelAt(place - 1));
        double[] near = IntStream.range(from, Math.max(from + 1, channelAt(place + 1)))
                .mapToDouble(i -> Math.max(1, counts[i]) / sizes[i])
                .sorted()
                .toArray();
        return near[near.length / 4];
    }

    private int channelAt(double place) {
        return ChannelGrid.firstAtOrAbove(places, place);
    }
}
