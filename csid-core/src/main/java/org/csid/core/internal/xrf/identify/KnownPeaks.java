package org.csid.core.internal.xrf.identify;

import org.csid.core.internal.physics.NamedLines;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;

/** The calibration through two peaks whose channels and energies the user knows. */
public final class KnownPeaks {
    private static final String NUMBER = "[0-9]+(\\.[0-9]*)?";

    private record Peak(double channel, double energy) {}

    private KnownPeaks() {}

    public static Axis.Polynomial calibration(String text) {
        String[] peaks = text.split(",", -1);
        if (peaks.length != 2) {
            throw refusal(text);
        }
        Peak first = peak(peaks[0], text);
        Peak second = peak(peaks[1], text);
        double gain = (second.energy - first.energy) / (second.channel - first.channel);
        if (!(gain > 0 && Double.isFinite(gain))) {
            throw new BadRequestException(
                    "Of the known peaks " + text + ", the higher channel must have the higher energy.");
        }
        return Axis.linear(first.energy - gain * first.channel, gain, "keV");
    }

    private static Peak peak(String peak, String text) {
        String[] sides = peak.strip().split("\\s*=\\s*", -1);
        if (sides.length != 2 || !sides[0].matches(NUMBER)) {
            throw refusal(text);
        }
        double energy = sides[1].matches(NUMBER) ? Double.parseDouble(sides[1]) : NamedLines.energy(sides[1]);
        return new Peak(Double.parseDouble(sides[0]), energy);
    }

    private static BadRequestException refusal(String text) {
        return new BadRequestException("'" + text + "' is not two known peaks. Give each as a channel and a line"
                + " or an energy in keV, such as 427=Fe,705=10.55.");
    }
}
