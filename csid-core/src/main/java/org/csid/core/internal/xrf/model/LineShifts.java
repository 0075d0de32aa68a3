package org.csid.core.internal.xrf.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.csid.core.internal.math.Cholesky;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Parameter;

/**
 * Moves each strong profile by the few electronvolts that chemistry, the tables and a converter's non-linearity put
 * between it and the calibration. Under a peak of a million counts, that much would pass for a neighbouring element.
 */
final class LineShifts {
    /** The shift that is expected before looking, and the most that is allowed, in keV. */
    private static final double SPREAD = 0.003;

    private static final double MOST = 0.015;
    private static final double DIFFERENCE = 1e-5;

    private LineShifts() {}

    /** How the fitted curve changes as each profile moves by its expected shift. */
    static List<Column> sensitivities(Terms terms, LinearFit fit, Response response) {
        return Arrays.stream(derivatives(terms, fit, response))
                .map(slope -> Column.of(slope).scaled(SPREAD))
                .toList();
    }

    private static double[][] derivatives(Terms terms, LinearFit fit, Response response) {
        List<Profile> refined = terms.refined(fit);
        Response lower = response.with(Parameter.ZERO, response.get(Parameter.ZERO) - DIFFERENCE);
        double[][] derivatives = new double[refined.size()][response.grid().length()];
        for (int i = 0; i < derivatives.length; i++) {
            if (terms.isStrong(i, fit) && !refined.get(i).isScatter()) {
                lower.add(refined.get(i), terms.area(i, fit) / DIFFERENCE, derivatives[i]);
                response.add(refined.get(i), -terms.area(i, fit) / DIFFERENCE, derivatives[i]);
            }
        }
        return derivatives;
    }

    /** One Gauss-Newton step from a fit of the terms; it is enough, as the shifts are far below a peak's width. */
    static List<Profile> apply(Terms terms, LinearFit fit, Response response) {
        LinearFit.Step equations = fit.step(derivatives(terms, fit, response));
        for (int i = 0; i < equations.gradient().length; i++) {
            equations.curvature()[i][i] += 1 / (SPREAD * SPREAD);
        }
        double[] shifts = new Cholesky(equations.curvature()).solve(equations.gradient());
        var moved = new ArrayList<Profile>();
        for (int i = 0; i < shifts.length; i++) {
            Profile profile = terms.profiles().get(i);
            double shift = Math.max(-MOST, Math.min(MOST, shifts[i]));
            moved.add(profile.moved(shift, 0));
        }
        return moved;
    }
}
