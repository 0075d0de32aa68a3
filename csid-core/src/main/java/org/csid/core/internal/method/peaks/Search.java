package org.csid.core.internal.method.peaks;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.baseline.Algorithm;
import org.csid.core.internal.method.baseline.Baseline;
import org.csid.core.internal.method.baseline.BaselineStep;
import org.csid.core.internal.method.signal.Maximum;
import org.csid.core.internal.method.signal.Noise;
import org.csid.core.internal.method.signal.PointRange;
import org.csid.core.internal.method.signal.Smoothing;
import org.csid.core.internal.method.signal.Widths;

/**
 * A spectrum's baseline, and the maxima above it.
 *
 * @param stretch where {@code curve} lies in the whole spectrum
 * @param smooth the corrected values in which the maxima were sought
 * @param report the thresholds, at the median noise
 */
record Search(
        PointRange stretch,
        Curve curve,
        Noise noise,
        Baseline baseline,
        double[] under,
        double[] corrected,
        double[] smooth,
        List<Maximum> maxima,
        ObjectNode report) {

    static Search of(PeaksStep settings, BaselineStep choice, Algorithm otherwise, Curve whole, PointRange stretch) {
        Curve curve = stretch.cut(whole);
        Noise noise = Noise.of(curve.y());
        Widths widths = Widths.of(curve.y(), noise);
        var baseline = new Baseline(choice, otherwise, curve, widths);
        double[] under = baseline.under(curve.y());
        double[] corrected = Baseline.subtract(curve.y(), under);
        // A threshold that is given means what it does in SciPy, which does not smooth.
        boolean given = settings.height() != null || settings.prominence() != null || settings.width() != null;
        int reach = Objects.requireNonNullElse(settings.smoothing(), given ? 0 : widths.smoothing());
        double[] smooth = Smoothing.apply(corrected, reach);
        double floor = Widths.MIN_PROMINENCE * StatUtils.max(smooth);
        double[] height = noise.threshold(noise.extreme(), reach, floor);
        double[] prominence = noise.threshold(2 * noise.extreme(), reach, floor);
        if (settings.height() != null || settings.prominence() != null) {
            Arrays.fill(height, Objects.requireNonNullElse(settings.height(), 0.0));
        }
        if (settings.prominence() != null) {
            Arrays.fill(prominence, settings.prominence());
        }
        int distance = Objects.requireNonNullElse(settings.distance(), 1);
        double width = Objects.requireNonNullElse(settings.width(), 0.0);
        ObjectNode report = JsonNodeFactory.instance
                .objectNode()
                .put("height", StatUtils.percentile(height, 50))
                .put("prominence", StatUtils.percentile(prominence, 50))
                .put("distance", distance)
                .put("width", width)
                .put("smoothing", reach);
        return new Search(
                stretch,
                curve,
                noise,
                baseline,
                under,
                corrected,
                smooth,
                Maximum.find(smooth, height, prominence, distance, width),
                report);
    }

    Optional<String> overSubtraction() {
        return baseline.overSubtraction(corrected, noise);
    }

    /** From the lowest corrected value before the first maximum to the lowest after the last. */
    PointRange valleys() {
        int start = PeakFit.lowest(smooth, 0, maxima.get(0).index());
        int last = PeakFit.lowest(smooth, maxima.get(maxima.size() - 1).index(), smooth.length - 1);
        return new PointRange(stretch.start() + start, stretch.start() + last + 1);
    }
}
