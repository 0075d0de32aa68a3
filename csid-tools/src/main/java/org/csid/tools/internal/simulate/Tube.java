package org.csid.tools.internal.simulate;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** A rhodium tube behind a polycapillary lens. Its numbers of photons have an arbitrary unit. */
final class Tube {
    static final String ANODE = "Rh";
    static final double KILOVOLTS = 50;

    /** In keV. The window stops softer photons. */
    static final double SOFTEST = 1;

    private static final int BERYLLIUM = 4;

    /** In g/cm2: 125 micrometres of window, and the anode above the depth at which the photons arise. */
    private static final double WINDOW = 0.0231;

    private static final double ANODE_DEPTH = 0.0004;

    /** In the unit of Kramers' law, as published spectra of such tubes show them. */
    private static final double K_PHOTONS = 18;

    private static final double L_PHOTONS = 50;

    /** For exciting the paint, photons whose energies lie within this ratio are taken together. */
    private static final double BAND = 1.12;

    private static final double STEP_KEV = 0.05;

    /** Photons of one energy in keV. */
    record Ray(double energy, double photons) {}

    private Tube() {}

    /** The bremsstrahlung in each keV, by Kramers' law. */
    static double continuum(double energy) {
        return Math.max(0, KILOVOLTS / energy - 1) * transmission(energy);
    }

    /** @param family {@code K} or {@code L} */
    static List<Ray> lines(String family) {
        SimulatedGroup group = SimulatedGroup.named(ANODE + "_" + family);
        double[] rates = group.crossSections(KILOVOLTS / 2);
        double scale = (family.equals("K") ? K_PHOTONS : L_PHOTONS)
                / Arrays.stream(rates).sum();
        var rays = new ArrayList<Ray>();
        for (int i = 0; i < rates.length; i++) {
            double energy = group.lines().get(i).peak().energy();
            rays.add(new Ray(energy, scale * rates[i] * transmission(energy)));
        }
        return rays;
    }

    /** The whole spectrum in a few dozen bands, each at the mean energy of its photons. */
    static List<Ray> bands() {
        var rays = new ArrayList<>(lines("K"));
        rays.addAll(lines("L"));
        for (int step = 0; SOFTEST + (step + 0.5) * STEP_KEV < KILOVOLTS; step++) {
            double energy = SOFTEST + (step + 0.5) * STEP_KEV;
            rays.add(new Ray(energy, STEP_KEV * continuum(energy)));
        }
        var bands = new TreeMap<Integer, Ray>();
        rays.forEach(ray -> bands.merge((int) (Math.log(ray.energy) / Math.log(BAND)), ray, Tube::together));
        return List.copyOf(bands.values());
    }

    private static Ray together(Ray one, Ray other) {
        double photons = one.photons + other.photons;
        return new Ray((one.energy * one.photons + other.energy * other.photons) / photons, photons);
    }

    /** Through the anode, the window and the lens, whose glass reflects hard photons poorly. */
    private static double transmission(double energy) {
        double depth = ANODE_DEPTH * Xraylib.CS_Total(Xraylib.SymbolToAtomicNumber(ANODE), energy)
                + WINDOW * Xraylib.CS_Total(BERYLLIUM, energy);
        return Math.exp(-depth) / (1 + Math.pow(energy / 19, 4));
    }
}
