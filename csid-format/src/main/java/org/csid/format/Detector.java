package org.csid.format;

/**
 * One of the detectors that recorded a spectrum at each pixel.
 *
 * @param axis its calibration, or {@link Axis#CHANNELS} if it has none
 */
public record Detector(String name, Axis axis) {}
