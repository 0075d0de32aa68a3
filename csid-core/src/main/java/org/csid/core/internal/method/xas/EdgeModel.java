package org.csid.core.internal.method.xas;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** A way to split spectra on one axis into a background and an edge of unit height. Many threads use it at once. */
interface EdgeModel {
    /**
     * @param jump in the spectrum's own unit
     * @param normalized the spectrum less its background, over the jump
     * @param smooth what the normalised spectrum would be without fine structure
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Fit(double jump, double[] normalized, double[] smooth) {}

    Fit fit(double[] y);

    /** The vector whose dot product with a spectrum is the edge jump, used to propagate noise. */
    double[] jumpRow();

    /** Above 0 at the points that are fitted. */
    double[] weights();

    int parameters();

    default List<String> warnings() {
        return List.of();
    }

    /** Adds the choices that were made to a report. */
    void describe(ObjectNode report);
}
