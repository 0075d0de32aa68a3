package org.csid.core.internal.method;

import java.util.List;

/** A step, made ready for the pixels of one cube. Many threads use it at once. */
public interface PixelFunction {
    List<MapName> maps();

    /**
     * Changes {@code y} in place to what the next step gets, and gives one value for each map.
     *
     * @return false if the values come from a fit that did not converge
     * @throws UnusableSpectrumException if this pixel cannot be treated
     */
    boolean apply(double[] y, double[] values);
}
