package org.csid.core.internal.method.global;

import java.util.List;
import java.util.Objects;
import org.csid.core.internal.math.PeakShape;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;

/**
 * Where the fit of one peak starts.
 *
 * @param eta a pseudo-Voigt's Lorentzian share
 * @param asymmetry the slope of the width along the axis; without one the peak is symmetric
 * @param fixed the parameters that keep their values
 */
public record PeakTerm(
        @Nullable PeakShape shape,
        @Nullable Double center,
        @Nullable Double fwhm,
        @Nullable Double eta,
        @Nullable Double asymmetry,
        @Nullable List<ShapeParameter> fixed) {
    public PeakTerm {
        shape = Objects.requireNonNullElse(shape, PeakShape.GAUSSIAN);
        if (shape == PeakShape.PSEUDO_VOIGT) {
            eta = Objects.requireNonNullElse(eta, 0.5);
        } else if (eta != null) {
            throw new BadRequestException("Only a pseudo-Voigt peak has an eta.");
        }
        fixed = ShapeParameter.check("peak", fixed, center, fwhm, eta, asymmetry, null);
    }

    public static PeakTerm of(PeakShape shape, double center, double fwhm) {
        return new PeakTerm(shape, center, fwhm, null, null, null);
    }
}
