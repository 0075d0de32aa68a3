package org.csid.core.internal.method.xas;

import java.util.Objects;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.PixelFunction;
import org.csid.core.internal.method.PixelwiseStep;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.physics.Elements;
import org.jspecify.annotations.Nullable;

/**
 * Scales an absorption spectrum to an edge jump of 1. Energies are in eV, whatever the axis's unit. What is null is
 * chosen from the spectrum, and reported.
 *
 * @param e0 the edge's energy, from which the four ends of the regions are measured
 * @param degree of MBACK's background, or of the conventional post-edge curve
 * @param erfc whether MBACK's background has a tail of scatter
 * @param preDegree of the conventional pre-edge polynomial
 * @param splineRegions makes the conventional post-edge curve a spline of so many pieces, weighted by k cubed
 * @param flatten whether to take the conventional post-edge curve's slope and bend out of the result
 * @param minJump a spectrum with a smaller jump is refused, and such a pixel is NaN
 */
public record Normalize(
        @Nullable Algorithm algorithm,
        @Nullable String element,
        @Nullable Shell edge,
        @Nullable Double e0,
        @Nullable Double preFrom,
        @Nullable Double preTo,
        @Nullable Double postFrom,
        @Nullable Double postTo,
        @Nullable Integer degree,
        @Nullable Boolean erfc,
        @Nullable Residuals residuals,
        @Nullable Integer preDegree,
        @Nullable Integer splineRegions,
        @Nullable Boolean flatten,
        @Nullable Double minJump)
        implements PixelwiseStep {
    public enum Algorithm {
        MBACK,
        CONVENTIONAL
    }

    /** In whose units MBACK minimises its residuals. */
    public enum Residuals {
        /** The spectrum's, in which noise and fine structure do not bias the jump. */
        MEASURED,
        /**
         * The table's, as in the paper. A smaller scale then shrinks the residuals, so the jump comes out too large.
         */
        TABULATED
    }

    public Normalize {
        algorithm = Objects.requireNonNullElse(algorithm, Algorithm.MBACK);
        if (algorithm == Algorithm.MBACK) {
            residuals = Objects.requireNonNullElse(residuals, Residuals.MEASURED);
            Settings.require(
                    preDegree == null && splineRegions == null && !Boolean.TRUE.equals(flatten),
                    "The pre-edge degree, spline regions and flattening belong to the conventional method.");
        } else {
            Settings.require(
                    erfc == null && residuals == null, "The erfc and the choice of residuals belong to MBACK.");
        }
        if (element != null) {
            element = Elements.symbol(Elements.atomicNumber(element));
            Settings.require(
                    !Edge.all(element, edge).isEmpty(),
                    element + " has no " + (edge == null ? "" : edge + " ") + "edge above "
                            + Energies.text(Edge.MIN_ENERGY) + ", where the tables start.");
        }
        Settings.require(e0 == null || (e0 > 0 && Double.isFinite(e0)), "E0 must be a positive energy in eV.");
        Settings.requireRange(preFrom, preTo, "pre-edge region");
        Settings.requireRange(postFrom, postTo, "post-edge region");
        Settings.require(
                (preFrom == null || preFrom < 0) && (preTo == null || preTo < 0),
                "The pre-edge region is in eV from the edge, so its ends are negative, such as -150 and -20.");
        Settings.require(
                (postFrom == null || postFrom > 0) && (postTo == null || postTo > 0),
                "The post-edge region is in eV from the edge, so its ends are positive, such as 80 and 400.");
        Settings.require(
                (degree == null || (degree >= 0 && degree <= 5))
                        && (preDegree == null || (preDegree >= 0 && preDegree <= 5)),
                "A degree must be from 0 to 5.");
        Settings.require(
                splineRegions == null || (splineRegions >= 1 && splineRegions <= 20 && (degree == null || degree > 0)),
                "A spline has from 1 to 20 regions, and a degree of at least 1.");
        Settings.require(
                minJump == null || (minJump >= 0 && Double.isFinite(minJump)),
                "The least edge jump must be finite and not negative.");
    }

    @Override
    public StepOutput apply(Curve curve) {
        return new Normalizer(curve, this).outcome(curve);
    }

    @Override
    public PixelFunction prepare(Curve mean) {
        return new Normalizer(mean, this);
    }
}
