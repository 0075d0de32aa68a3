package org.csid.core.internal.xrf.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.physics.Line;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.Response;

/**
 * A profile in bins, line by line, and the ways in which the material over it can change its lines' ratios. They are
 * never free, since arsenic's K alpha would then pass for lead's L alpha. Immutable.
 */
final class GroupShape {
    /** How much the optical depth at the strongest line is expected to differ from the scan's mean. */
    private static final double DEPTH_SPREAD = 0.4;

    /** What absorption leaves unexplained, such as a harder beam's preference for one subshell. */
    private static final double OTHER_SPREAD = 0.02;

    /** Lines far below the strongest are absorbed in the top of a layer only, however thick it is. */
    private static final double MAX_DEPTH = 2;

    /** Enough for an L group: a smooth change and three edges. */
    private static final int MAX_CHANGES = 4;

    /** A change is dropped if it matters less than this, against the first. */
    private static final double LEAST_CHANGE = 0.003;

    /** A variance this small is rounding, as that of a profile with a single line is. */
    private static final double ROUNDING = 1e-12;

    /** A bundle takes in the lines within this many peak widths of its strongest, which needs this rate. */
    private static final double BUNDLE_REACH = 0.75;

    private static final double WEAKEST_BUNDLE = 0.002;

    private final Profile profile;
    private final double peakWidth;
    private final double[] energies;
    private final double[] rates;
    private final Column[] shapes;

    /** The covariance of the logarithms of the rates, edges apart. */
    private final double[][] smooth;

    GroupShape(Profile profile, Response response, BinGrid grid) {
        this.profile = profile;
        List<Line> lines = profile.lines();
        energies = lines.stream().mapToDouble(response::centre).toArray();
        rates = lines.stream().mapToDouble(Line::rate).toArray();
        shapes = lines.stream()
                .map(line ->
                        line.rate() > 0 ? response.render(new Profile(profile.name(), List.of(line))) : new double[0])
                .map(curve -> Column.of(grid.add(curve)))
                .toArray(Column[]::new);
        double main = response.centre(profile.strongest());
        double[] depths = Arrays.stream(energies)
                .map(energy -> DEPTH_SPREAD * Math.min(MAX_DEPTH, Absorber.depth(energy, main)))
                .toArray();
        peakWidth = response.fwhm(main);
        smooth = new double[rates.length][rates.length];
        for (int i = 0; i < rates.length; i++) {
            for (int j = 0; j < rates.length; j++) {
                double distance = (energies[i] - energies[j]) / (2 * peakWidth);
                smooth[i][j] = depths[i] * depths[j] + OTHER_SPREAD * OTHER_SPREAD * Math.exp(-distance * distance);
            }
        }
    }

    Profile profile() {
        return profile;
    }

    /** The profile with its rates times the exponentials of some numbers, and moved by a shift in keV. */
    Profile changed(double[] logFactors, double shift) {
        List<Line> lines = IntStream.range(0, rates.length)
                .mapToObj(line -> profile.lines().get(line).scaled(Math.exp(logFactors[line])))
                .toList();
        return new Profile(profile.name(), lines).moved(shift, 0);
    }

    /** The lines' shares of the area. The caller must not change them. */
    double[] rates() {
        return rates;
    }

    /** The bundles of lines that the detector resolves, but for the strongest, each as 1 for its lines and else 0. */
    List<double[]> bundles() {
        var bundles = new ArrayList<double[]>();
        double[] left = rates.clone();
        for (int top = strongest(left); left[top] > WEAKEST_BUNDLE; top = strongest(left)) {
            double[] members = new double[left.length];
            for (int line = 0; line < left.length; line++) {
                if (left[line] > 0 && Math.abs(energies[line] - energies[top]) < BUNDLE_REACH * peakWidth) {
                    members[line] = 1;
                    left[line] = 0;
                }
            }
            bundles.add(members);
        }
        return bundles.stream().skip(1).toList();
    }

    /** Those shares times the exponentials of some numbers, scaled to add up to 1. */
    double[] rates(double[] logFactors) {
        double[] changed = new double[rates.length];
        Arrays.setAll(changed, line -> rates[line] * Math.exp(logFactors[line]));
        return Algebra.scaled(changed, 1 / Arrays.stream(changed).sum());
    }

    /** The bins of lines with these areas. */
    Column render(double[] areas) {
        double[] sum = new double[shapes[0].values().length];
        for (int line = 0; line < areas.length; line++) {
            shapes[line].addTo(sum, areas[line]);
        }
        return Column.of(sum);
    }

    /** How a profile with some rates and a fixed area responds to a change of their logarithms. */
    Column derivative(double[] current, double[] change) {
        double mean = Algebra.dot(current, change);
        double[] areas = new double[current.length];
        Arrays.setAll(areas, line -> current[line] * (change[line] - mean));
        return render(areas);
    }

    /**
     * A few independent changes of the logarithms of the rates, each of its expected size, that span nearly all that
     * absorption can do: the leading columns of a pivoted Cholesky factor of their covariance.
     *
     * @param spreads the expected change of the optical depth at each absorber's edge
     */
    double[][] changes(List<Absorber> absorbers, double[] spreads) {
        double[][] covariance = Arrays.stream(smooth).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < spreads.length; i++) {
            double[] depths =
                    Arrays.stream(energies).map(absorbers.get(i)::depth).toArray();
            Algebra.addOuter(covariance, Algebra.scaled(depths, spreads[i] * spreads[i]), depths);
        }
        removeCommonPart(covariance);
        var changes = new ArrayList<double[]>();
        double least = ROUNDING;
        while (changes.size() < MAX_CHANGES) {
            double[] importances = new double[rates.length];
            Arrays.setAll(importances, line -> rates[line] * covariance[line][line]);
            int pivot = strongest(importances);
            if (importances[pivot] < least) {
                break;
            }
            least = Math.max(least, LEAST_CHANGE * importances[pivot]);
            double[] change = Algebra.scaled(covariance[pivot], 1 / Math.sqrt(covariance[pivot][pivot]));
            Algebra.addOuter(covariance, Algebra.scaled(change, -1), change);
            changes.add(change);
        }
        return changes.toArray(double[][]::new);
    }

    private static int strongest(double[] values) {
        int top = 0;
        for (int i = 1; i < values.length; i++) {
            top = values[i] > values[top] ? i : top;
        }
        return top;
    }

    /** What changes all lines alike changes only the area. */
    private void removeCommonPart(double[][] covariance) {
        double[] means = Algebra.dots(covariance, rates);
        double mean = Algebra.dot(means, rates);
        for (int i = 0; i < rates.length; i++) {
            for (int j = 0; j < rates.length; j++) {
                covariance[i][j] += mean - means[i] - means[j];
            }
        }
    }
}
