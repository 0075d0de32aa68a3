package org.csid.core.internal.source.nexus;

import java.util.List;
import java.util.Optional;
import org.csid.core.internal.source.Axes;
import org.csid.core.internal.text.SpectrumKeys;
import org.csid.format.Axis;

/** The map files of Larch, from GSECARS. Their sum is corrected for dead time; their detectors are raw. */
final class LarchLayout implements Layout {
    @Override
    public List<Node> spectra(Node entry) {
        return entry.isNamed("xr[mf]map")
                ? entry.children("(mca|det)(\\d+|sum)").stream()
                        .flatMap(group -> group.follow("counts").stream())
                        .filter(this::holds)
                        .toList()
                : List.of();
    }

    /** Older files share their root with PyXRF's, which have no energies. */
    @Override
    public boolean holds(Node dataset) {
        return dataset.path().matches("/xr[mf]map/(mca|det)(\\d+|sum)/counts")
                && dataset.parent().find("energy").isPresent();
    }

    @Override
    public Optional<Axes> axes(Node dataset) {
        return Dimensions.around(dataset.shape(), Axes.NONE, dataset.rank() - 1);
    }

    @Override
    public void describe(Node dataset, Detectors detectors, Description scan) {
        Node group = dataset.parent();
        group.find("energy")
                .flatMap(energy ->
                        SpectralAxes.listed(energy, scan.channels(), "keV").or(() -> fromAttributes(energy)))
                .or(() -> fromAttributes(group))
                .ifPresent(detectors::calibrate);
        group.find("livetime").ifPresent(field -> detectors.put(Statistic.LIVE_TIME, field, "us"));
        group.find("realtime").ifPresent(field -> detectors.put(Statistic.REAL_TIME, field, "us"));
        putRate(group.find("inpcounts"), Statistic.INPUT_RATE, Statistic.LIVE_TIME, detectors, scan);
        putRate(group.find("outcounts"), Statistic.OUTPUT_RATE, Statistic.REAL_TIME, detectors, scan);

        List<PixelValues> positions = dataset.entry()
                .find("positions/pos")
                .map(field -> scan.layersAlong(field, 2))
                .orElse(List.of());
        if (positions.size() >= 2) {
            scan.position("x", positions.get(0));
            scan.position("y", positions.get(1));
        }
        // The arrays are made longer than the rows that have been written.
        double[] lastRow = AttributeNumbers.parse(dataset.entry().attribute("Last_Row"));
        if (lastRow.length == 1 && lastRow[0] > 0) {
            scan.endAt(((long) lastRow[0] + 1) * scan.stored().columns());
        }
        dataset.entry().find("config/environ").ifPresent(variables -> noteBeam(variables, scan));
    }

    private static void noteBeam(Node variables, Description scan) {
        List<String> names = variables.find("name").map(Node::texts).orElse(List.of());
        List<String> values = variables.find("value").map(Node::texts).orElse(List.of());
        for (int i = 0; i < Math.min(names.size(), values.size()); i++) {
            if (names.get(i).matches("(?i)mono(chromator)?[ ._]energy")) {
                scan.note(SpectrumKeys.BEAM_ENERGY, values.get(i));
            }
        }
    }

    @Override
    public void addMonitors(Node dataset, Description scan) {
        dataset.entry().find("scalars").ifPresent(scan::monitorsIn);
    }

    private static Optional<Axis> fromAttributes(Node node) {
        return SpectralAxes.polynomial(
                AttributeNumbers.parse(node.attribute("cal_offset") + " " + node.attribute("cal_slope")));
    }

    private static void putRate(
            Optional<Node> field, Statistic rate, Statistic time, Detectors detectors, Description scan) {
        field.ifPresent(scan::use);
        field.flatMap(scan::plane).ifPresent(counts -> detectors.putRate(rate, counts, time));
    }
}
