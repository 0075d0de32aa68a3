package org.csid.core.internal.xrf.material;

/** The sum spectrum of some pixels, over all channels, and how many pixels it holds. */
public record ClassSum(double[] counts, long pixels) {}
