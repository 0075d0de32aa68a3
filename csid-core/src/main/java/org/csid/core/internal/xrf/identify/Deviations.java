package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.List;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.physics.Line;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.physics.LineGroup.Family;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.PileUp;
import org.csid.core.internal.xrf.model.Response;

/**
 * The ways in which real peaks stray from the model. Each is the change, at one standard deviation, of a curve of unit
 * area. The fit may add them to a chosen group, so that a strong line's misfit is not taken for a trace element.
 */
final class Deviations {
    /** The shares of a diffraction peak's whole width by which it may move and widen in one step. */
    static final double FREE_SHIFT = 0.2;

    static final double FREE_WIDENING = 0.15;

    /** The errors of the tabulated rates: of K beta, and of the other lines, of which the faint ones are worse. */
    private static final double K_RATE = 0.04;

    private static final double STRONG_RATE = 0.1;
    private static final double FAINT_RATE = 0.25;
    private static final double FAINT = 0.03;

    /** An anode absorbs some of its own lines below this energy in keV, and crystals reflect them one by one. */
    static final double SOFT_SCATTER = 4;

    private static final double SOFT_SCATTER_RATE = 0.5;

    /** The error of L1 and L2 beside L3, which depends on a spectrum of the beam that is hardly known. */
    private static final double SUBSHELL = 0.35;

    private static final double ESCAPE = 0.15;
    private static final double STEP = 3e-4;
    private static final double WIDENING = 0.015;

    private final Candidates candidates;
    private final Response response;
    private final boolean coarse;

    /** @param coarse whether the detector's parameters are still far from known */
    Deviations(Candidates candidates, Response response, boolean coarse) {
        this.coarse = coarse;
        this.candidates = candidates;
        this.response = response;
    }

    /** For a diffraction peak, its shift and then its widening. */
    List<Column> of(Candidate candidate) {
        Profile profile = candidate.profile();
        double[] plain = response.render(profile);
        double energy = candidate.energy();
        double fwhm = Response.FWHM_PER_SIGMA * response.sigma(profile.strongest());
        var changes = new ArrayList<Column>();
        if (candidate.isDiffraction()) {
            changes.add(shift(profile, plain, FREE_SHIFT * fwhm));
            changes.add(widening(profile, plain, FREE_WIDENING));
            return changes;
        }
        // Chemistry moves soft lines, and a converter's non-linearity the hard ones.
        changes.add(shift(profile, plain, 0.001 + 0.01 / energy + 0.0003 * energy));
        changes.add(widening(profile, plain, coarse || candidate.isSoft() ? 4 * WIDENING : WIDENING));
        // Air, windows and paint absorb the more steeply across a group, the softer it is.
        changes.add(change(10 * (0.9 + Line.softness(energy)), Candidates.tilted(profile, 0.1), plain));
        addRates(candidate, changes);
        // Incomplete charge collection is worst just above the sensor's edge, and radiative Auger lines lie further
        // down.
        double softness = 1 + 3 / Math.max(1, energy - 1);
        changes.add(change(0.003 * softness, profile.moved(-fwhm, fwhm / 4), plain));
        changes.add(change(0.0015 * softness, profile.moved(-2.5 * fwhm, fwhm), plain));
        changes.add(change(0.001 * softness, profile.moved(fwhm, fwhm / 3), plain));
        changes.add(step(Parameter.ESCAPE_SCALE, coarse ? 1 : ESCAPE, profile, plain));
        if (coarse) {
            changes.add(step(Parameter.STEP_HEIGHT, STEP, profile, plain));
        }
        if (profile.strongest().compton()) {
            // Its shape depends on the sample's electrons, and on the spread of the angles.
            changes.add(shift(profile, plain, (coarse ? 0.2 : 0.03) * fwhm));
            changes.add(widening(profile, plain, coarse ? 0.4 : 0.05));
            changes.add(step(Parameter.COMPTON_TAIL_AREA, coarse ? 0.4 : 0.05, profile, plain));
            changes.add(step(Parameter.COMPTON_WING_AREA, coarse ? 0.3 : 0.05, profile, plain));
        }
        return changes;
    }

    /** Their shape, and the size of each peak, which has this relative error. */
    List<Column> ofSumPeaks(double[] pairs, double error) {
        var changes = new ArrayList<Column>();
        for (Parameter parameter : PileUp.SHAPE) {
            changes.add(Column.of(PileUp.change(parameter, pairs, response)).scaled(PileUp.spread(parameter)));
        }
        // Overlapping triangles, a peak's width apart, that add up to one.
        int apart = 3;
        for (int centre = 0; centre < pairs.length + apart; centre += apart) {
            double[] piece = new double[pairs.length];
            for (int i = Math.max(0, centre - apart + 1); i < Math.min(pairs.length, centre + apart); i++) {
                piece[i] = error * pairs[i] * (1 - Math.abs(i - centre) / (double) apart);
            }
            changes.add(Column.of(piece));
        }
        return changes;
    }

    private Column step(Parameter parameter, double step, Profile profile, double[] plain) {
        double[] difference =
                response.with(parameter, response.get(parameter) + step).render(profile);
        Algebra.addScaled(difference, plain, -1);
        return Column.of(difference);
    }

    private void addRates(Candidate candidate, List<Column> changes) {
        Profile profile = candidate.profile();
        boolean element = candidate.is(Kind.ELEMENT);
        Family family = element ? candidate.lineGroup().family() : Family.M;
        List<List<Line>> bundles = response.bundles(profile);
        for (List<Line> bundle : bundles.subList(1, bundles.size())) {
            double share = Profile.totalRate(bundle);
            double tabulated =
                    share < FAINT || family == Family.M ? FAINT_RATE : family == Family.K ? K_RATE : STRONG_RATE;
            double error = !element && candidate.energy() < SOFT_SCATTER ? SOFT_SCATTER_RATE : tabulated;
            changes.add(Column.of(response.render(new Profile("", bundle))).scaled(error * share));
        }
        for (Family subshell : family == Family.L ? List.of(Family.L1, Family.L2) : List.<Family>of()) {
            var part = new LineGroup(candidate.atomicNumber(), subshell);
            double share = candidates.intensity(part) / candidates.intensity(candidate.lineGroup());
            candidates
                    .profile(part)
                    .ifPresent(lines ->
                            changes.add(Column.of(response.render(lines)).scaled(SUBSHELL * share)));
        }
    }

    private Column shift(Profile profile, double[] plain, double distance) {
        return change(100, profile.moved(distance / 100, 0), plain);
    }

    private Column widening(Profile profile, double[] plain, double share) {
        return change(100, profile.moved(0, response.sigma(profile.strongest()) * Math.sqrt(2 * share / 100)), plain);
    }

    private Column change(double factor, Profile changed, double[] plain) {
        double[] difference = response.render(changed);
        Algebra.addScaled(difference, plain, -1);
        return Column.of(difference).scaled(factor);
    }
}
