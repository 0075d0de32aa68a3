package org.csid.core.internal.xrf.model;

import java.util.Arrays;
import org.csid.core.internal.physics.Profile;

/** Window integration. */
public final class Windows {
    /** The width, in peak widths, that gives the least relative error for a weak peak on a continuum. */
    private static final double WIDTH = 1.2;

    private Windows() {}

    /** Weights that add up the channels about a profile's strongest line in range, scaled to the profile's area. */
    public static double[] estimator(Response response, Profile profile) {
        double[] shape = response.render(profile);
        double[] energies = response.energies();
        int top = 0;
        for (int i = 1; i < shape.length; i++) {
            top = shape[i] > shape[top] ? i : top;
        }
        double half = WIDTH / 2 * response.fwhm(energies[top]);
        int from = ChannelGrid.firstAtOrAbove(energies, energies[top] - half);
        int to = ChannelGrid.firstAtOrAbove(energies, energies[top] + half);
        double share = Arrays.stream(shape, from, to).sum();
        double[] weights = new double[shape.length];
        Arrays.fill(weights, from, to, share > 0 ? 1 / share : 0);
        return weights;
    }
}
