package org.csid.core.internal.method.global;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the fit of one error-function step starts.
 *
 * @param fwhm of the step's derivative
 * @param decay the rate at which it falls from one width above its centre; without one it stays level
 * @param fixed the parameters that keep their values
 */
public record EdgeTerm(
        @Nullable Double center,
        @Nullable Double fwhm,
        @Nullable Double decay,
        @Nullable List<ShapeParameter> fixed) {
    public EdgeTerm {
        fixed = ShapeParameter.check("step", fixed, center, fwhm, null, null, decay);
    }
}
