package org.csid.core.internal.xrf.scan;

import org.csid.core.internal.scan.FloatRows;

/** The fit of a tile's pixels, for one thread. */
interface PixelFit {
    /** The result holds until the next call. */
    TileMaps apply(int tile, FloatRows counts);
}
