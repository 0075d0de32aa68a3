package org.csid.core.internal.method.xas;

import java.util.Locale;
import org.csid.core.Setting;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.Curve;

/**
 * An axis of photon energies.
 *
 * @param ev the axis in eV
 * @param assumedKev whether the axis has no unit, and was taken to be in keV
 */
@SuppressWarnings("ArrayRecordComponent")
record Energies(double[] ev, boolean assumedKev) {
    /** The highest K edges lie just below this many keV, and hardly a scan ends below this many eV. */
    private static final double MAX_EDGE_KEV = 120;

    static Energies of(Curve curve) {
        double[] x = curve.x();
        boolean assumedKev = curve.unit().isEmpty() && x[x.length - 1] < MAX_EDGE_KEV;
        if (assumedKev || curve.unit().equalsIgnoreCase("keV")) {
            return new Energies(Algebra.scaled(x, 1000), assumedKev);
        }
        if (!curve.unit().isEmpty() && !curve.unit().equalsIgnoreCase("eV")) {
            throw new UnusableSpectrumException("Normalising needs an axis in eV or keV, but this one's unit is "
                    + curve.unit() + ". A stack gets its energies from " + Setting.AXIS + " when it is converted.");
        }
        return new Energies(x, false);
    }

    static String text(double ev) {
        return String.format(Locale.ROOT, "%.1f eV", ev);
    }

    double first() {
        return ev[0];
    }

    double last() {
        return ev[ev.length - 1];
    }

    boolean surround(double energy) {
        return energy > first() && energy < last();
    }

    String span() {
        return text(first()) + " to " + text(last());
    }
}
