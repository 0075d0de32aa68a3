package org.csid.core.internal.xrf.adapt;

import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.xrf.material.Classes;

/** The classes of a sample of a scan's pixels, and the fit of each one's sum. */
public final class Materials {
    /** Pixels are classed by this many bins added up, which is about a peak's width. */
    static final int BINS_CLASSED_TOGETHER = 3;

    /** A class's fit is nearly linear, so this many steps after the first suffice. */
    private static final int STEPS = 2;

    /** The shapes that the classes share are fitted to this many coarser ones, which costs less and does as well. */
    private static final int JOINT_CLASSES = 12;

    private final SumModel model;
    private final Classes classes;
    private final List<List<float[]>> members;
    private final List<double[]> sums;

    /** @param sample each pixel's bins, less its sum peaks */
    public Materials(SumModel model, List<float[]> sample, int most) {
        this.model = model;
        List<float[]> coarse = sample.stream().map(Materials::coarse).toList();
        classes = Classes.of(coarse, coarse.get(0).length, most);
        members = classes.sort(IntStream.range(0, sample.size()).boxed().toList(), coarse::get).stream()
                .map(indices -> indices.stream().map(sample::get).toList())
                .toList();
        sums = members.stream().map(this::sum).toList();
    }

    public int count() {
        return classes.count();
    }

    /** Each class's mean counts in a channel of each bin, less its sum peaks. */
    public List<double[]> spectra() {
        return IntStream.range(0, count())
                .mapToObj(i -> model.grid.perChannel(Algebra.scaled(sums.get(i), 1.0 / size(i))))
                .toList();
    }

    /**
     * How many times greater the root mean square error is with some estimators than with the classes' own, for the
     * group where that is most.
     *
     * @param estimators for each group, the weights on the bins that give its area
     */
    public double gainOver(double[][] estimators, int scanPixels, Progress progress) {
        double pixels = IntStream.range(0, count()).map(this::size).sum();
        double[][] means = new double[2][estimators.length];
        double[][][] errors = new double[count()][][];
        TileScheduler.run(
                count(),
                progress,
                i -> errors[i] = new ClassTerms(fit(i, model.groups, 1), size(i)).squaredErrors(estimators));
        for (int i = 0; i < count(); i++) {
            Algebra.addScaled(means[0], errors[i][0], size(i) / pixels);
            Algebra.addScaled(means[1], errors[i][1], size(i) / pixels);
        }
        double most = 0;
        for (int group = 0; group < estimators.length; group++) {
            // The sample may miss the pigment that gives a map most of its noise, which no weights would lessen.
            double ownCounts = model.solution.areas()[group] / scanPixels;
            double excess = (means[0][group] - means[1][group]) / Math.max(means[1][group], ownCounts);
            most = excess > most ? excess : most;
        }
        return Math.sqrt(1 + most);
    }

    /** The linear models of all classes. */
    public Blend blend(boolean withCurves, boolean nonNegative, Progress progress) {
        var coarser =
                new Materials(model, members.stream().flatMap(List::stream).toList(), JOINT_CLASSES);
        List<GroupShape> shapes = SharedShapes.of(model, coarser.sums, progress);
        var models = new ClassModel[count()];
        TileScheduler.run(count(), progress, i -> {
            var terms = new ClassTerms(fit(i, shapes, STEPS), size(i));
            terms.measure(members.get(i));
            models[i] = terms.model(withCurves, nonNegative);
        });
        return new Blend(classes, List.of(models));
    }

    private ClassFit fit(int index, List<GroupShape> shapes, int steps) {
        var fit = new ClassFit(model, shapes, sums.get(index));
        for (int step = 0; step < steps; step++) {
            fit.improve(shapes);
        }
        return fit;
    }

    /** The last round of the classes can leave one with no member. */
    private int size(int index) {
        return Math.max(1, members.get(index).size());
    }

    private double[] sum(List<float[]> pixels) {
        double[] sum = new double[model.grid.count()];
        for (float[] pixel : pixels) {
            for (int bin = 0; bin < sum.length; bin++) {
                sum[bin] += pixel[bin];
            }
        }
        return sum;
    }

    private static float[] coarse(float[] bins) {
        float[] coarse = new float[(bins.length + BINS_CLASSED_TOGETHER - 1) / BINS_CLASSED_TOGETHER];
        for (int bin = 0; bin < bins.length; bin++) {
            coarse[bin / BINS_CLASSED_TOGETHER] += bins[bin];
        }
        return coarse;
    }
}
