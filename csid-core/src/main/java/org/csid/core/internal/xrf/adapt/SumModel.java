package org.csid.core.internal.xrf.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.LinearFit;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.Solution;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.core.xrf.FitOption;

/** The fit of a scan's sum spectrum in bins, from which each class departs. Immutable. */
public final class SumModel {
    /** A class's continuum is that of the sum times a spline with knots this many peak widths apart. */
    private static final double CLASS_KNOTS = 4;

    /** A pixel's is that of its class times a spline with knots this far apart. */
    private static final double PIXEL_KNOTS = 14;

    /** Without its ripples, the logarithm of the sum's continuum is a spline with knots this far apart. */
    private static final double SMOOTH_KNOTS = 10;

    /** The continuum stays above this share of its mean, so that every bin keeps some freedom. */
    private static final double CONTINUUM_FLOOR = 0.03;

    /** The optical depth at an element's edge varies by this much where the element gives all the counts. */
    private static final double EDGE_SPREAD = 0.4;

    final Solution solution;
    final Map<Parameter, Bounds> bounds;
    final BinGrid grid;
    final List<GroupShape> groups;
    final List<Absorber> absorbers = new ArrayList<>();
    final boolean ratiosVary;
    final Column[] classSplines;
    final Column[] pixelSplines;

    /** What takes the ripples out of the continuum, stretch by stretch. */
    final List<Column> ripples;

    /** These two are for one count in all. */
    final double[] continuum;

    final double[] pileUp;

    private final double[] shares;
    private final List<double[]> edgeShapes = new ArrayList<>();

    /** If the settings keep the line ratios as tabulated, only the continuum and the weights follow the material. */
    public SumModel(SpectrumModel model, Solution solution) {
        FitConfig config = model.config();
        this.solution = solution;
        bounds = model.bounds();
        ratiosVary = config.has(FitOption.REFINE_RATIOS);
        Response response = solution.response();
        grid = new BinGrid(response);
        groups = solution.profiles().stream()
                .map(profile -> new GroupShape(profile, response, grid))
                .toList();
        List<String> names = solution.profiles().stream().map(Profile::name).toList();
        config.groups().stream()
                .filter(group -> names.contains(group.name()))
                .forEach(group -> absorbers.addAll(Absorber.of(group, names.indexOf(group.name()))));
        absorbers.forEach(absorber -> edgeShapes.add(edgeShape(absorber, response)));
        classSplines = grid.splines(CLASS_KNOTS);
        pixelSplines = grid.splines(PIXEL_KNOTS);
        double total = Math.max(1, Arrays.stream(solution.counts()).sum());
        double floor = CONTINUUM_FLOOR
                * Math.max(1, Arrays.stream(solution.continuum()).map(Math::abs).sum())
                / solution.counts().length;
        continuum = grid.add(Arrays.stream(solution.continuum())
                .map(count -> Math.max(floor, count) / total)
                .toArray());
        ripples = ripples();
        pileUp = grid.add(Algebra.scaled(solution.pileUp(), 1 / total));
        shares = Algebra.scaled(solution.areas(), 1 / total);
    }

    public BinGrid grid() {
        return grid;
    }

    /**
     * How far the optical depth at each edge may differ from the scan's mean, in a class with these areas. It grows
     * with the element's share of the counts, both there and in the scan.
     */
    double[] edgeSpreads(double[] areas, double total) {
        return absorbers.stream()
                .mapToDouble(absorber -> {
                    double share = Math.max(0, areas[absorber.group()] / total) + Math.max(0, shares[absorber.group()]);
                    return EDGE_SPREAD * absorber.jump() * Math.sqrt(Math.min(1, share));
                })
                .toArray();
    }

    /** An absorber's optical depth in each bin, as the detector blurs it. */
    double[] edgeShape(int absorber) {
        return edgeShapes.get(absorber);
    }

    /**
     * A spline under the sum spectrum ripples about an edge that it cannot follow, and swells under tails that the
     * profiles lack. A class must be able to keep such detail where it is real, and to drop it where it is not.
     */
    private List<Column> ripples() {
        double[] logs = Arrays.stream(grid.perChannel(continuum)).map(Math::log).toArray();
        double[] ones = new double[logs.length];
        Arrays.fill(ones, 1);
        double[] residuals = new LinearFit(List.of(grid.splines(SMOOTH_KNOTS)), List.of(), ones, logs).residuals();
        double[] change = new double[logs.length];
        Arrays.setAll(change, bin -> continuum[bin] * Math.expm1(Math.min(1, -residuals[bin])));
        return Arrays.stream(pixelSplines).map(spline -> spline.times(change)).toList();
    }

    private double[] edgeShape(Absorber absorber, Response response) {
        double[] below = grid.add(response.below(absorber.edge()));
        double[] all =
                grid.add(response.below(2 * response.energies()[response.grid().length() - 1]));
        double[] shape = grid.centres();
        Arrays.setAll(
                shape,
                bin -> (1 - below[bin] / all[bin])
                        * Absorber.depth(Math.max(absorber.edge(), shape[bin]), absorber.edge()));
        return shape;
    }
}
