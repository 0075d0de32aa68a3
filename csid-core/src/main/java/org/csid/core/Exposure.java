package org.csid.core;

import java.util.OptionalDouble;

/**
 * The pixel count and the measuring times behind a region's sum. A time is in seconds, summed over the pixels and
 * averaged over the detectors, and is empty unless the scan gives it for them all.
 *
 * @param pixels those that were measured
 * @param liveTime what the counts are divided by to give a rate; so it is corrected for dead time if they are
 * @param uncorrectedPixels those that a correction for dead time had to leave as counted, in one detector or more
 */
public record Exposure(int pixels, OptionalDouble liveTime, OptionalDouble realTime, int uncorrectedPixels) {}
