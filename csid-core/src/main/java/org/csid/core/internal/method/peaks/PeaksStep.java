package org.csid.core.internal.method.peaks;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.csid.core.internal.math.PeakShape;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.PixelFunction;
import org.csid.core.internal.method.PixelwiseStep;
import org.csid.core.internal.method.Require;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.method.baseline.BaselineStep;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;

/**
 * Subtracts the baseline that suits the technique, then finds and fits the peaks. A setting that is left out is chosen
 * from the spectrum.
 *
 * @param transmittance whether the values are turned into absorbance first
 * @param baseline its range is also where peaks are sought
 * @param height the least, above the baseline; {@code prominence} likewise
 * @param distance the least between two peaks, in points; {@code width} and {@code smoothing} are in points too
 */
public record PeaksStep(
        @Nullable Technique technique,
        @Nullable Boolean transmittance,
        @Nullable BaselineStep baseline,
        @Nullable Double height,
        @Nullable Double prominence,
        @Nullable Integer distance,
        @Nullable Double width,
        @Nullable Integer smoothing,
        @Nullable PeakShape shape,
        @Nullable List<Phase> phases,
        @Nullable List<CoreLevel> sensitivities)
        implements PixelwiseStep {
    private static final int MAX_NAMES = 100;

    public PeaksStep {
        Require.finite("height", height);
        Require.within("prominence", prominence, 0, Double.MAX_VALUE);
        Require.positive("distance", distance);
        Require.within("width", width, 0, Integer.MAX_VALUE);
        Require.within("smoothing", smoothing, 0, 1000);
        phases = distinct(phases, Phase::name);
        sensitivities = distinct(sensitivities, CoreLevel::name);
    }

    private static <T> @Nullable List<T> distinct(@Nullable List<T> list, Function<T, String> name) {
        if (list == null || list.isEmpty()) {
            return null;
        }
        if (list.size() > MAX_NAMES
                || list.stream().filter(Objects::nonNull).map(name).distinct().count() < list.size()) {
            throw new BadRequestException(
                    "Each phase or sensitivity needs a name of its own, and there may be " + MAX_NAMES + " at most.");
        }
        return List.copyOf(list);
    }

    @Override
    public StepOutput apply(Curve curve) {
        return PeakReport.of(Pipeline.run(this, curve));
    }

    @Override
    public PixelFunction prepare(Curve mean) {
        return new PeakMaps(Pipeline.run(this, mean));
    }
}
