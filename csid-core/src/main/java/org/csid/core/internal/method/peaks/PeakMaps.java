package org.csid.core.internal.method.peaks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.MapName;
import org.csid.core.internal.method.PixelFunction;
import org.csid.core.internal.method.baseline.Baseline;

/** Fits each pixel with the peaks of the mean spectrum, which are numbered from 1 along the axis. */
final class PeakMaps implements PixelFunction {
    private final Pipeline mean;
    private final int[] phasePeaks;
    private final List<CoreLevel> levels;
    private final List<MapName> maps = new ArrayList<>();

    PeakMaps(Pipeline mean) {
        this.mean = mean;
        List<Peak> peaks = mean.fit().peaks();
        if (peaks.isEmpty()) {
            throw new UnusableSpectrumException("The mean spectrum has no peak to map. Lower the prominence.");
        }
        phasePeaks = Composition.match(mean.phases(), peaks);
        levels = mean.levels().stream()
                        .allMatch(level -> level.liesOn(mean.whole().x()))
                ? mean.levels()
                : List.of();
        for (int k = 1; k <= peaks.size(); k++) {
            maps.add(new MapName("peak" + k + "_area", ""));
            maps.add(new MapName("peak" + k + "_height", ""));
            maps.add(new MapName("peak" + k + "_position", mean.whole().unit()));
            maps.add(new MapName("peak" + k + "_fwhm", mean.whole().unit()));
        }
        mean.phases().forEach(phase -> maps.add(new MapName(phase.name() + "_weight", "%")));
        levels.forEach(level -> maps.add(new MapName(level.name() + "_atomic", "%")));
    }

    @Override
    public List<MapName> maps() {
        return List.copyOf(maps);
    }

    @Override
    public boolean apply(double[] y, double[] values) {
        Search search = mean.search();
        Curve pixel = mean.whole().withY(Pipeline.signal(y, mean.fullTransmission()));
        double[] inside = search.stretch().cut(pixel.y());
        double[] corrected = Baseline.subtract(inside, search.baseline().under(inside));
        PeakFit fit = mean.fit().inPixel(corrected, search.noise());
        List<Peak> peaks = fit.peaks();
        DoubleStream.Builder all = DoubleStream.builder();
        for (Peak peak : peaks) {
            all.add(peak.area()).add(peak.height());
            all.add(peak.isLocated() ? peak.position() : Double.NaN).add(peak.isLocated() ? peak.fwhm() : Double.NaN);
        }
        double[] phases = new double[phasePeaks.length];
        Arrays.setAll(
                phases,
                i -> phasePeaks[i] < 0
                        ? 0
                        : peaks.get(phasePeaks[i]).area() / mean.phases().get(i).sensitivity());
        double[] elements = levels.stream()
                .mapToDouble(level -> level.area(pixel) / level.factor())
                .toArray();
        Arrays.stream(Composition.percentages(phases)).forEach(all);
        Arrays.stream(Composition.percentages(elements)).forEach(all);
        System.arraycopy(all.build().toArray(), 0, values, 0, maps.size());
        Arrays.fill(y, 0);
        search.stretch().paste(corrected, y);
        return fit.groups().stream().allMatch(group -> group.convergence().converged());
    }
}
