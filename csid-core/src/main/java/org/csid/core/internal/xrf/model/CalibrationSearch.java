package org.csid.core.internal.xrf.model;

import static org.csid.core.internal.xrf.config.Parameter.GAIN;
import static org.csid.core.internal.xrf.config.Parameter.ZERO;

import java.util.Arrays;
import org.csid.core.internal.physics.Line;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Bounds;

/**
 * Tries every zero and gain within the bounds for the one that puts the lines on the spectrum's peaks. Least squares
 * alone finds its way only from within about a peak's width.
 */
final class CalibrationSearch {
    private static final int MAX_STEPS = 60;
    private static final double WEAKEST_LINE = 0.05;

    /** The share of its score that a calibration loses at the far end of either bound. */
    private static final double DISTANCE_COST = 0.1;

    private CalibrationSearch() {}

    static Response best(SpectrumModel model, double[] spectrum) {
        Response start = model.start();
        Bounds zeros = model.bounds().getOrDefault(ZERO, Bounds.fixed(start.get(ZERO)));
        Bounds gains = model.bounds().getOrDefault(GAIN, Bounds.fixed(start.get(GAIN)));
        double[] positions = model.grid().positions();
        double[] contrast = contrast(spectrum, (int) Math.max(1, Math.round(start.typicalWidth())));
        Line[] lines = model.profiles().stream()
                .filter(profile -> !profile.isScatter())
                .map(Profile::lines)
                .flatMap(all -> all.stream().filter(line -> line.rate() > WEAKEST_LINE))
                .toArray(Line[]::new);
        double step = start.typicalWidth() * start.get(GAIN) / 4;
        double[] best = {0, zeros.value(), gains.value()};
        for (double gain : trials(gains, step / positions[model.grid().to() - 1])) {
            for (double zero : trials(zeros, step)) {
                double score = 0;
                for (Line line : lines) {
                    int channel = ChannelGrid.firstAtOrAbove(positions, (line.energy() - zero) / gain - 0.5);
                    score += channel >= model.grid().from()
                                    && channel < model.grid().to()
                            ? line.rate() * contrast[channel]
                            : 0;
                }
                score *= 1 - DISTANCE_COST * (distance(zeros, zero) + distance(gains, gain));
                best = score > best[0] ? new double[] {score, zero, gain} : best;
            }
        }
        return start.with(ZERO, best[1]).with(GAIN, best[2]);
    }

    private static double[] trials(Bounds bounds, double step) {
        int steps = (int) Math.min(MAX_STEPS, Math.ceil((bounds.max() - bounds.min()) / step));
        double[] trials = new double[steps + 1];
        Arrays.setAll(trials, i -> bounds.min() + (bounds.max() - bounds.min()) * i / Math.max(1, steps));
        return trials;
    }

    private static double distance(Bounds bounds, double value) {
        return bounds.isFree() ? 2 * Math.abs(value - bounds.value()) / (bounds.max() - bounds.min()) : 0;
    }

    /** How far each channel stands above those a peak's width away, on a log scale so that weak peaks count too. */
    private static double[] contrast(double[] spectrum, int width) {
        double[] logs = new double[spectrum.length];
        for (int c = 1; c < logs.length - 1; c++) {
            logs[c] = Math.log(10 + Math.max(0, spectrum[c - 1] + spectrum[c] + spectrum[c + 1]));
        }
        double[] contrast = new double[spectrum.length];
        for (int c = width + 1; c < logs.length - width - 1; c++) {
            contrast[c] = Math.max(0, logs[c] - Math.max(logs[c - width], logs[c + width]));
        }
        return contrast;
    }
}
