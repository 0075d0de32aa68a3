package org.csid.core.internal.xrf.config;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.csid.core.internal.physics.Profile;
import org.csid.format.BadRequestException;

/** The non-linear parameters of the spectrum model. Energies are in keV. */
public enum Parameter {
    ZERO("zero", new Bounds(0, -0.15, 0.15), -1e3, 1e3),
    GAIN("gain", new Bounds(0.01, 0.0095, 0.0105), 1e-6, 10),
    NOISE("noise", new Bounds(0.1, 0.02, 0.35), 0.005, 5),
    FANO("fano", new Bounds(0.114, 0.03, 0.3), 0, 10),
    SHORT_TAIL_AREA("shortTailArea", new Bounds(0.02, 0, 0.3), 0, 10),
    SHORT_TAIL_SLOPE("shortTailSlope", new Bounds(0.15, 0.07, 0.5), 0.01, 1e3),
    LONG_TAIL_AREA("longTailArea", Bounds.fixed(0), 0, 10),
    LONG_TAIL_SLOPE("longTailSlope", Bounds.fixed(10), 0.01, 1e3),
    STEP_HEIGHT("stepHeight", new Bounds(2e-4, 0, 0.005), 0, 1),
    TAIL_POWER("tailPower", new Bounds(1, 0, 3), 0, 5),
    BETA_TAIL_AREA("betaTailArea", new Bounds(0.03, 0, 0.25), 0, 10),
    ETA("eta", new Bounds(0, 0, 0.06), 0, 1),
    NATURAL_WIDTH("naturalWidth", new Bounds(1, 0, 1.5), 0, 10),
    ESCAPE_SCALE("escapeScale", new Bounds(1, 0, 1.5), 0, 10),
    SUM_TAIL_AREA("sumTailArea", new Bounds(0, 0, 1), 0, 10),
    SUM_SHELF_AREA("sumShelfArea", new Bounds(0, 0, 2), 0, 10),
    SUM_SHIFT("sumShift", new Bounds(0, -0.04, 0.04), -0.1, 0.1),
    BEAM_SHIFT("beamShift", new Bounds(0, -0.02, 0.02), -0.5, 0.5),
    BEAM_WIDTH("beamWidth", new Bounds(0.001, 0, 0.01), 0, 1),
    SCATTERING_ANGLE("scatteringAngle", new Bounds(120, 70, 179), 0, 180),
    COMPTON_WIDTH("comptonWidth", new Bounds(0.008, 0, 0.03), 0, 1),
    COMPTON_TAIL_AREA("comptonTailArea", new Bounds(0.3, 0, 3), 0, 100),
    COMPTON_TAIL_SLOPE("comptonTailSlope", new Bounds(0.03, 0.01, 0.1), 0.001, 1),
    COMPTON_WING_AREA("comptonWingArea", new Bounds(0.25, 0, 0.7), 0, 1);

    private final String key;
    private final Bounds defaults;
    private final double least;
    private final double most;

    Parameter(String key, Bounds defaults, double least, double most) {
        this.key = key;
        this.defaults = defaults;
        this.least = least;
        this.most = most;
    }

    /** A zero and a gain in keV, which are free to move from there. */
    static Map<Parameter, Bounds> calibration(double zero, double gain) {
        return Map.of(ZERO, ZERO.startingAt(zero), GAIN, GAIN.startingAt(gain));
    }

    /** What takes the tails, the step and the Lorentzian parts off the peaks. */
    static Map<Parameter, Bounds> gaussianPeaks() {
        var fixed = new EnumMap<Parameter, Bounds>(Parameter.class);
        for (Parameter parameter : EnumSet.range(SHORT_TAIL_AREA, NATURAL_WIDTH)) {
            boolean slope = parameter == SHORT_TAIL_SLOPE || parameter == LONG_TAIL_SLOPE;
            fixed.put(parameter, Bounds.fixed(slope ? parameter.defaults.value() : 0));
        }
        return fixed;
    }

    /** Its name in JSON. */
    @JsonValue
    public String key() {
        return key;
    }

    public Bounds defaults() {
        return defaults;
    }

    /** Free to move from a given start, as far as it is by default. */
    public Bounds startingAt(double value) {
        return switch (this) {
            case ZERO -> defaults.movedTo(value);
            case GAIN -> Bounds.around(value, 0.05 * value);
            default -> new Bounds(value, Math.min(value, defaults.min()), Math.max(value, defaults.max()));
        };
    }

    /** Whether it has any effect on these profiles. */
    public boolean shapes(List<Profile> profiles) {
        if (compareTo(SCATTERING_ANGLE) >= 0) {
            return profiles.stream().anyMatch(profile -> profile.strongest().compton());
        }
        return !isScatter()
                || profiles.stream()
                        .anyMatch(profile -> profile.strongest().origin().isScatter());
    }

    /** Whether it belongs to the scatter peaks rather than to the detector. */
    public boolean isScatter() {
        return compareTo(BEAM_SHIFT) >= 0;
    }

    /** The bounds, cut to where the model makes sense. */
    Bounds checked(Bounds bounds) {
        if (bounds.value() < least || bounds.value() > most) {
            throw new BadRequestException(
                    "The " + key + " must lie from " + least + " to " + most + ", not at " + bounds.value() + ".");
        }
        return new Bounds(bounds.value(), Math.max(least, bounds.min()), Math.min(most, bounds.max()));
    }
}
