package org.csid.core.internal.xrf.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.csid.core.internal.physics.Line;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.model.LinearFit.Penalty;

/**
 * The peaks' linear terms. A profile is one term, or, while its line ratios are refined, one for each bundle of lines
 * that the detector resolves, with penalties that tie the bundles to their tabulated shares.
 */
final class Terms {
    /** The expected relative error of a bundle's tabulated share. */
    private static final double RATIO_ERROR = 0.2;

    /** The same for K lines, which all come from one shell and lie close together. */
    private static final double K_RATIO_ERROR = 0.07;

    /** The same for a tube's lines, which the anode, a filter or an optic may have changed. */
    private static final double SCATTER_RATIO_ERROR = 0.4;

    /** A profile's ratios are refined once its area is this many standard deviations. */
    private static final double SIGNIFICANCE = 20;

    private final List<Profile> profiles;
    private final List<Profile> parts = new ArrayList<>();
    private final List<Penalty> penalties = new ArrayList<>();
    private final int[] firstPart;

    private Terms(List<Profile> profiles) {
        this.profiles = profiles;
        this.firstPart = new int[profiles.size() + 1];
    }

    /** One term for each profile. */
    static Terms whole(List<Profile> profiles) {
        var terms = new Terms(profiles);
        terms.parts.addAll(profiles);
        Arrays.setAll(terms.firstPart, i -> i);
        return terms;
    }

    /** Terms for these profiles, perhaps moved, that split the ones which a fit of these terms found to be strong. */
    Terms split(List<Profile> moved, LinearFit fit, Response response) {
        var terms = new Terms(moved);
        for (int i = 0; i < profiles.size(); i++) {
            if (isStrong(i, fit)) {
                terms.addBundles(moved.get(i), area(i, fit), response);
            } else {
                terms.parts.add(moved.get(i));
            }
            terms.firstPart[i + 1] = terms.parts.size();
        }
        return terms;
    }

    boolean isStrong(int profile, LinearFit fit) {
        return area(profile, fit) > SIGNIFICANCE * uncertainty(profile, fit);
    }

    List<Profile> profiles() {
        return profiles;
    }

    List<Profile> parts() {
        return parts;
    }

    List<Penalty> penalties() {
        return penalties;
    }

    double area(int profile, LinearFit fit) {
        double area = 0;
        for (int part = firstPart[profile]; part < firstPart[profile + 1]; part++) {
            area += fit.amplitude(part);
        }
        return area;
    }

    double uncertainty(int profile, LinearFit fit) {
        return Math.sqrt(fit.variance(firstPart[profile], firstPart[profile + 1]));
    }

    /** The covariance of the profiles' areas. */
    double[][] covariance(LinearFit fit) {
        double[][] all = fit.covariance();
        double[][] covariance = new double[profiles.size()][profiles.size()];
        for (int i = 0; i < covariance.length; i++) {
            for (int part = firstPart[i]; part < firstPart[i + 1]; part++) {
                for (int j = 0; j < covariance.length; j++) {
                    covariance[i][j] += Arrays.stream(all[part], firstPart[j], firstPart[j + 1])
                            .sum();
                }
            }
        }
        return covariance;
    }

    /** A penalty that holds a profile's area within a tolerance of zero. */
    Penalty pin(int profile, double tolerance) {
        double[] factors = new double[firstPart[profile + 1] - firstPart[profile]];
        Arrays.fill(factors, 1 / tolerance);
        return new Penalty(firstPart[profile], factors);
    }

    /** The profiles with the line ratios that a fit found. */
    List<Profile> refined(LinearFit fit) {
        var refined = new ArrayList<Profile>();
        for (int i = 0; i < profiles.size(); i++) {
            var lines = new ArrayList<Line>();
            for (int part = firstPart[i]; part < firstPart[i + 1]; part++) {
                double amplitude = Math.max(0, fit.amplitude(part));
                parts.get(part).lines().forEach(line -> lines.add(line.scaled(amplitude)));
            }
            refined.add(area(i, fit) > 0 ? new Profile(profiles.get(i).name(), lines) : profiles.get(i));
        }
        return refined;
    }

    private void addBundles(Profile profile, double area, Response response) {
        List<List<Line>> bundles = response.bundles(profile);
        boolean kLines = profile.lines().stream().anyMatch(line -> line.origin() == Line.Origin.K_BETA);
        double main = profile.strongest().energy();
        for (int i = 0; i < bundles.size() && bundles.size() > 1; i++) {
            double share = Profile.totalRate(bundles.get(i));
            double tabulated = kLines ? K_RATIO_ERROR : profile.isScatter() ? SCATTER_RATIO_ERROR : RATIO_ERROR;
            double absorbed =
                    Line.softness(main) * Math.log(bundles.get(i).get(0).energy() / main);
            double scale = 1 / (Math.hypot(tabulated, absorbed) * share * area);
            double[] factors = new double[bundles.size()];
            Arrays.fill(factors, -share * scale);
            factors[i] += scale;
            penalties.add(new Penalty(parts.size(), factors));
        }
        bundles.forEach(lines -> parts.add(new Profile(profile.name(), lines)));
    }
}
