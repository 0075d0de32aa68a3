package org.csid.core.internal.method.peaks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.math3.stat.StatUtils;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.math.PeakShape;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.baseline.Algorithm;
import org.csid.core.internal.method.baseline.BaselineStep;
import org.csid.core.internal.method.baseline.Shirley;
import org.csid.core.internal.method.signal.Noise;
import org.csid.core.internal.method.signal.PointRange;

/**
 * One spectrum, taken from its technique to its fitted peaks.
 *
 * @param whole the spectrum, as absorbance if it was transmittance
 * @param fullTransmission 1 or 100 if it was, else 0
 */
record Pipeline(
        PeaksStep settings,
        Technique.Choice choice,
        Curve whole,
        double fullTransmission,
        Search search,
        PeakFit fit,
        List<String> warnings) {
    private static final int MAX_PEAKS = 500;

    static Pipeline run(PeaksStep settings, Curve curve) {
        BaselineStep baseline = Objects.requireNonNullElse(settings.baseline(), BaselineStep.AUTOMATIC);
        PointRange stretch = PointRange.of(curve, baseline.from(), baseline.to());
        List<String> warnings = new ArrayList<>();
        Technique.Choice choice = settings.technique() == null
                ? Technique.of(curve)
                : new Technique.Choice(settings.technique(), "given");
        double full = 0;
        if (Objects.requireNonNullElse(
                settings.transmittance(), choice.technique().isTransmittance(curve))) {
            full = Technique.fullTransmission(curve);
            if (settings.transmittance() == null) {
                warnings.add("The values are taken for transmittance, and turned into absorbance."
                        + " Set transmittance to false if they are not.");
            }
        }
        Curve whole = curve.withY(signal(curve.y(), full));
        Algorithm suited = choice.technique().baseline(stretch.cut(whole));
        if (Objects.requireNonNullElse(baseline.algorithm(), suited) == Algorithm.SHIRLEY
                && baseline.from() == null
                && baseline.to() == null) {
            stretch = shirleyRange(settings, whole, warnings);
        }
        Search search = Search.of(settings, baseline, suited, whole, stretch);
        search.overSubtraction().ifPresent(warnings::add);
        if (search.maxima().size() > MAX_PEAKS) {
            throw new UnusableSpectrumException(search.maxima().size() + " peaks were found, and at most " + MAX_PEAKS
                    + " are fitted. Raise the prominence.");
        }
        PeakShape shape = Objects.requireNonNullElse(settings.shape(), PeakShape.PSEUDO_VOIGT);
        PeakFit fit = PeakFit.of(
                search.curve().x(),
                search.corrected(),
                search.smooth(),
                search.maxima(),
                shape,
                search.noise(),
                search.baseline().algorithm() != Algorithm.SHIRLEY);
        return new Pipeline(settings, choice, whole, full, search, fit, warnings);
    }

    /**
     * The whole axis, unless the spectrum rises again towards an end, so that no Shirley background passes under it.
     */
    private static PointRange shirleyRange(PeaksStep settings, Curve curve, List<String> warnings) {
        var all = new PointRange(0, curve.size());
        if (Shirley.converges(curve.x(), curve.y())
                && Search.of(settings, BaselineStep.AUTOMATIC, Algorithm.SHIRLEY, curve, all)
                        .overSubtraction()
                        .isEmpty()) {
            return all;
        }
        Search bare = Search.of(settings, BaselineStep.AUTOMATIC, Algorithm.NONE, curve, all);
        PointRange valleys = bare.maxima().isEmpty() ? all : bare.valleys();
        if (valleys.equals(all) || valleys.size() < Noise.MIN_POINTS) {
            return all;
        }
        warnings.add(String.format(
                Locale.ROOT,
                "A Shirley background between the ends of the axis is over-subtracted,"
                        + " so the range is narrowed to %.5g:%.5g.",
                curve.x()[valleys.start()],
                curve.x()[valleys.end() - 1]));
        return valleys;
    }

    /** The values themselves, or their absorbance. */
    static double[] signal(double[] y, double fullTransmission) {
        if (fullTransmission == 0) {
            return y;
        }
        if (StatUtils.min(y) <= 0) {
            throw new UnusableSpectrumException(
                    "The transmittance falls to " + StatUtils.min(y) + ", which has no absorbance.");
        }
        return Arrays.stream(y)
                .map(value -> -Math.log10(value / fullTransmission))
                .toArray();
    }

    List<Phase> phases() {
        return Objects.requireNonNullElse(settings.phases(), List.of());
    }

    List<CoreLevel> levels() {
        return Objects.requireNonNullElse(settings.sensitivities(), List.of());
    }
}
