package org.csid.core.xrf;

/**
 * A line group that the spectra show.
 *
 * @param name such as {@code Fe_K}
 * @param significance by how many standard deviations the fit is worse without it, allowing for the model's own error
 * @param localised whether only the sum of one material shows it, as it does a pigment in a few pixels
 */
public record FoundGroup(String name, double significance, boolean localised) {}
