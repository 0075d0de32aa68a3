package org.csid.core.export;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.Dataset;
import org.csid.core.internal.access.Datasets;
import org.csid.core.internal.scan.DeadTime;
import org.csid.core.result.Quantity;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** Writes a cube as NeXus, with its axes, its planes, the mask of measured pixels and the source's metadata. */
final class NexusCube {
    private final Cube cube;
    private final Dataset dataset;
    private final Scan scan;

    private NexusCube(Cube cube) {
        this.cube = cube;
        dataset = cube.dataset();
        scan = dataset.scan();
    }

    static List<String> write(Cube cube, OutputFile file) {
        Nexus.write(file, "entry", new NexusCube(cube)::describe);
        return List.of();
    }

    private void describe(Nexus entry) {
        entry.attribute("default", "data");
        describeData(entry.group("data", "NXdata"));
        entry.field(new Quantity(
                "measured",
                "",
                () -> cube.crop(
                        ValueType.UINT8, i -> dataset.isMeasured(i % scan.columns(), i / scan.columns()) ? 1 : 0)));
        planes().forEach(plane -> entry.group("planes", "NXcollection").field(plane));

        Nexus origin = entry.group("origin", "NXcollection");
        origin.field("source", Datasets.view(dataset).fileName());
        origin.field(
                "detectors",
                dataset.detectors().stream().mapToInt(Integer::intValue).toArray());
        origin.field("first_x", cube.area().x());
        origin.field("first_y", cube.area().y());
        origin.field("first_channel", cube.channels().from());
        origin.field("dead_time_corrected", dataset.correctsDeadTime() ? 1 : 0);
        ObjectNode metadata = JsonNodeFactory.instance.objectNode();
        scan.metadata().forEach(metadata::put);
        entry.json("metadata", metadata.toPrettyString());
    }

    private void describeData(Nexus data) {
        data.stream("data", "", () -> new StreamedDataset.Content(cube.type(), cube.shape(), cube::write))
                .putAttribute("interpretation", "spectrum");
        Quantity axis = Calibrations.quantity(cube.axis(), cube.depth());
        data.field(axis);
        String[] axes = {".", ".", axis.name()};
        scan.pixelSize().ifPresent(size -> {
            axes[0] = "y";
            axes[1] = "x";
            data.field(Quantity.of(
                    "y", size.unit(), steps(cube.area().y(), cube.area().height(), size.height())));
            data.field(Quantity.of(
                    "x", size.unit(), steps(cube.area().x(), cube.area().width(), size.width())));
        });
        data.attribute("signal", "data").attribute("axes", axes);
        for (int i = 0; i < axes.length; i++) {
            if (!axes[i].equals(".")) {
                data.attribute(axes[i] + "_indices", i);
            }
        }
        // PyMca looks for these two beside the spectra.
        Calibrations.inKev(cube.axis()).ifPresent(terms -> data.field("calibration", terms));
        int[] liveTimes = dataset.detectors().stream()
                .flatMapToInt(detector -> DeadTime.planeOf(scan, Plane.LIVE_TIME, detector).stream())
                .toArray();
        if (liveTimes.length == dataset.detectors().size() && !dataset.correctsDeadTime()) {
            data.field(new Quantity(Plane.LIVE_TIME, "s", () -> mean(liveTimes)));
        }
    }

    /**
     * The planes to export. A single detector becomes detector 0, and a corrected cube leaves out the dead-time planes.
     */
    private List<Quantity> planes() {
        boolean alone = dataset.detectors().size() < scan.detectors().size();
        List<Quantity> planes = new ArrayList<>();
        for (Plane plane : scan.planes()) {
            String quantity = plane.name().replaceFirst("\\.\\d+$", "");
            int owner = IntStream.range(0, scan.detectors().size())
                    .filter(detector -> plane.name().equals(Plane.nameFor(quantity, detector)))
                    .findFirst()
                    .orElse(-1);
            boolean wanted = owner < 0 || dataset.detectors().contains(owner);
            if (wanted && !(dataset.correctsDeadTime() && DeadTime.describes(plane.name()))) {
                String name = alone && owner >= 0 ? Plane.nameFor(quantity, 0) : plane.name();
                planes.add(new Quantity(name, plane.unit(), () -> cropped(plane)));
            }
        }
        return planes;
    }

    private Values cropped(Plane plane) {
        return cube.crop(ValueType.FLOAT64, dataset.plane(plane.name())::word);
    }

    private Values mean(int[] planes) {
        double[] mean = new double[cube.area().pixels()];
        for (int plane : planes) {
            Values values = cropped(scan.planes().get(plane));
            Arrays.setAll(mean, i -> mean[i] + values.get(i) / planes.length);
        }
        return Values.of(mean, cube.area().height(), cube.area().width());
    }

    private static Values steps(int first, int count, double step) {
        return Values.of(
                IntStream.range(first, first + count).mapToDouble(i -> i * step).toArray());
    }
}
