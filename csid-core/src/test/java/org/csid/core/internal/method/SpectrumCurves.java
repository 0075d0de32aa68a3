package org.csid.core.internal.method;

import org.csid.core.Spectrum;

/** Spectra from files, as the methods take them. */
public final class SpectrumCurves {
    private SpectrumCurves() {}

    public static Curve of(Spectrum spectrum) {
        return Curve.of(spectrum.axis(), spectrum.values(), spectrum.metadata());
    }
}
