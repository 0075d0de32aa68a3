package org.csid.core.internal.xrf.model;

import java.util.List;
import org.csid.core.internal.math.Convergence;
import org.csid.core.internal.physics.Profile;

/**
 * The fit of one spectrum. Curves cover the fitted channels.
 *
 * @param profiles with their refined line ratios
 * @param pileUpFactor the fitted multiple of the pairs of photons that makes {@code pileUp}
 * @param pileUpSignificance that factor, in standard deviations
 * @param freeParameters linear and non-linear
 * @param convergence of the last round, which starts where the others ended
 */
public record Solution(
        Response response,
        List<Profile> profiles,
        double[] areas,
        double[] uncertainties,
        double[] counts,
        double[] fitted,
        double[] continuum,
        double[] pileUp,
        double pileUpFactor,
        double pileUpSignificance,
        int freeParameters,
        Convergence convergence) {

    /** Pearson's, by counting statistics alone. */
    public double reducedChiSquare() {
        return Weights.chiSquare(counts, fitted, Weights.expected(counts, fitted))
                / Math.max(1, counts.length - freeParameters);
    }
}
