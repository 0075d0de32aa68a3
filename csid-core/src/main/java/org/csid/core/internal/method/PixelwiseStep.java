package org.csid.core.internal.method;

/** A step that processes each pixel of a cube independently. */
public interface PixelwiseStep extends Step {
    /** Determines what all pixels share, such as the edge, from the cube's mean spectrum after the preceding steps. */
    PixelFunction prepare(Curve mean);
}
