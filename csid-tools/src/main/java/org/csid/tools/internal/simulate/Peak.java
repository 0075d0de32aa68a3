package org.csid.tools.internal.simulate;

/**
 * Photons of about one energy, on their way to the detector. Energies are in keV.
 *
 * @param source the line group, or the part of the scatter, that it belongs to
 * @param width the full width of a Lorentzian
 * @param blur the standard deviation of a Gaussian, without the detector's
 * @param slowed the share that was scattered more than once, and lies in a long tail below
 */
record Peak(String source, double energy, double width, double blur, double slowed) {}
