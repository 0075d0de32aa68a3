package org.csid.core.internal.source.nexus;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.csid.core.internal.source.Axes;
import org.csid.format.Axis;

/** HyperSpy's {@code .hspy}: a group for each axis, and metadata in attributes. */
final class HyperSpyLayout implements Layout {
    @Override
    public List<Node> spectra(Node entry) {
        // Several experiments are several scans, not detectors.
        return entry.name().equals("Experiments") && entry.children().size() == 1
                ? entry.children().get(0).follow("data").stream().toList()
                : List.of();
    }

    @Override
    public boolean holds(Node dataset) {
        return dataset.path().matches("/Experiments/[^/]+/data");
    }

    /** The channels are the only signal axis; or, in a stack of images, the only other one. */
    @Override
    public Optional<Axes> axes(Node dataset) {
        Map<Boolean, List<Integer>> isSignal = IntStream.range(0, dataset.rank())
                .boxed()
                .collect(Collectors.partitioningBy(i -> axis(dataset, i)
                        .filter(it -> it.attribute("navigate").matches("(?i)false|0"))
                        .isPresent()));
        return Stream.of(true, false)
                .map(isSignal::get)
                .filter(axes -> axes.size() == 1)
                .findFirst()
                .flatMap(axes -> Dimensions.around(dataset.shape(), Axes.NONE, axes.get(0)));
    }

    @Override
    public void describe(Node dataset, Detectors detectors, Description scan) {
        Axes axes = detectors.axes();
        axis(dataset, axes.channel())
                .flatMap(axis -> calibration(axis, scan.channels()))
                .ifPresent(detectors::calibrate);
        int columns = scan.stored().columns();
        axis(dataset, axes.column()).ifPresent(axis -> position("x", axis, pixel -> pixel % columns, scan));
        axis(dataset, axes.row()).ifPresent(axis -> position("y", axis, pixel -> pixel / columns, scan));
        for (Node node :
                dataset.parent().find("metadata").map(Node::descendants).orElse(List.of())) {
            scan.noteAttributes(node);
            // HyperSpy multiplies this by the number of spectra that it sums, so it is each pixel's.
            double[] seconds = AttributeNumbers.parse(node.attribute("live_time"));
            if (seconds.length == 1 && seconds[0] > 0 && node.path().contains("/Acquisition_instrument")) {
                detectors.put(Statistic.LIVE_TIME, PixelValues.computed(pixel -> seconds[0], "s"));
            }
        }
    }

    private static Optional<Axis> calibration(Node axis, int channels) {
        double[] line = line(axis);
        if (line.length == 2) {
            return SpectralAxes.linear(line[0], line[1], channels, unit(axis));
        }
        double[] values = AttributeNumbers.parse(axis.attribute("axis"));
        return values.length == channels
                ? SpectralAxes.values(values, unit(axis), 0)
                : axis.find("axis").flatMap(field -> SpectralAxes.listed(field, channels, unit(axis)));
    }

    private static void position(String name, Node axis, IntUnaryOperator index, Description scan) {
        double[] line = line(axis);
        if (line.length == 2 && !unit(axis).isEmpty()) {
            scan.position(name, PixelValues.computed(pixel -> line[0] + line[1] * index.applyAsInt(pixel), unit(axis)));
        }
    }

    private static double[] line(Node axis) {
        return AttributeNumbers.parse(axis.attribute("offset") + " " + axis.attribute("scale"));
    }

    private static String unit(Node axis) {
        return axis.unit().matches("_None_|<undefined>") ? "" : axis.unit();
    }

    private static Optional<Node> axis(Node dataset, int dimension) {
        return dataset.parent().find("axis-" + dimension);
    }
}
