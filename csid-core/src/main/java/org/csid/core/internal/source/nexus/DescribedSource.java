package org.csid.core.internal.source.nexus;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.Scan;

/** The stored spectra on the grid that was scanned, with their calibration and planes. */
final class DescribedSource implements Source {
    private final Source spectra;
    private final OptionalInt sum;
    private final Map<String, PixelValues> planes = new LinkedHashMap<>();
    private final List<PixelValues> readers;
    private final BitSet unmeasured = new BitSet();
    private final int present;
    private final Scan scan;

    /** @param sum the detector that is left out as the sum of the others */
    DescribedSource(Source spectra, Description description, OptionalInt sum, ReadOptions options) throws IOException {
        this.spectra = spectra;
        this.sum = sum;
        this.present = description.recorded();
        List<Detector> detectors = addDetectors(description);
        planes.putAll(description.positions());
        description
                .monitors()
                .forEach((name, values) ->
                        planes.putIfAbsent(planes.containsKey(name) ? name + "_monitor" : name, values));
        this.readers = List.copyOf(planes.values());
        if (description.mask().isPresent()) {
            readMask(description.mask().get(), description.stored());
        }
        Geometry geometry = Geometry.of(description, options);
        this.scan = new Scan(
                geometry.grid().rows(),
                geometry.grid().columns(),
                description.channels(),
                spectra.scan().valueType(),
                detectors,
                planes.entrySet().stream()
                        .map(plane -> new Plane(plane.getKey(), plane.getValue().unit()))
                        .toList(),
                geometry.pixelSize(),
                description.metadata());
    }

    private List<Detector> addDetectors(Description description) {
        List<Detector> kept = new ArrayList<>();
        int stored = 0;
        for (Detectors dataset : description.datasets()) {
            for (int i = 0; i < dataset.count(); i++, stored++) {
                if (stored != sum.orElse(-1)) {
                    for (Statistic statistic : Statistic.values()) {
                        dataset.get(statistic, i)
                                .ifPresent(values -> planes.put(statistic.planeName(kept.size()), values));
                    }
                    kept.add(new Detector(spectra.scan().detectors().get(stored).name(), dataset.calibration(i)));
                }
            }
        }
        return kept;
    }

    private void readMask(PixelValues measured, Raster stored) throws IOException {
        for (int first = 0; first < stored.pixels(); first += stored.columns()) {
            double[] row = measured.read(first, stored.columns());
            for (int i = 0; i < row.length; i++) {
                unmeasured.set(first + i, row[i] == 0);
            }
        }
    }

    @Override
    public Scan scan() {
        return scan;
    }

    @Override
    public int present() {
        return present;
    }

    @Override
    public boolean isMeasured(int spectrum) {
        return !unmeasured.get(spectrum) && spectra.isMeasured(spectrum);
    }

    @Override
    public void read(int detector, int first, int count, ByteBuffer out, int offset) throws IOException {
        if (detector == 0 && sum.isPresent()) {
            // A chunk stays in memory until all its values are read, so the unused sum is read too, and then
            // overwritten.
            spectra.read(sum.getAsInt(), first, count, out, offset);
        }
        spectra.read(detector < sum.orElse(Integer.MAX_VALUE) ? detector : detector + 1, first, count, out, offset);
    }

    @Override
    public void readPlane(int plane, int first, int count, double[] out, int offset) throws IOException {
        readers.get(plane).reader().read(first, count, out, offset);
    }

    @Override
    public void close() throws IOException {
        spectra.close();
    }
}
