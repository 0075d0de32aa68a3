package org.csid.format.internal.v1;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.csid.format.Axis;
import org.csid.format.CsidException;
import org.csid.format.Detector;
import org.csid.format.PixelSize;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.internal.bits.BitWriter;
import org.csid.format.internal.bits.ByteReader;
import org.csid.format.internal.bits.Malformed;
import org.csid.format.internal.tile.TileGrid;

/** The scan's description: its detectors, calibrations, planes, pixel size and metadata. */
final class ScanRecord {
    private ScanRecord() {}

    static byte[] write(Scan scan) {
        var out = new BitWriter();
        for (Detector detector : scan.detectors()) {
            out.writeText(detector.name());
            writeAxis(detector.axis(), out);
        }
        for (Plane plane : scan.planes()) {
            out.writeText(plane.name());
            out.writeText(plane.unit());
        }
        out.write(scan.pixelSize().isPresent() ? 1 : 0, 8);
        if (scan.pixelSize().isPresent()) {
            PixelSize size = scan.pixelSize().get();
            out.writeDouble(size.width());
            out.writeDouble(size.height());
            out.writeText(size.unit());
        }
        out.writeVarint(scan.metadata().size());
        for (var entry : scan.metadata().entrySet()) {
            out.writeText(entry.getKey());
            out.writeText(entry.getValue());
        }
        return Records.frame(Records.Tag.SCAN, 0, out);
    }

    static Scan read(ByteReader in, Preamble preamble) {
        try {
            return parse(in, preamble);
        } catch (CsidException impossibleScan) {
            throw new Malformed("it describes no possible scan");
        }
    }

    private static Scan parse(ByteReader in, Preamble preamble) {
        var detectors = new ArrayList<Detector>();
        while (detectors.size() < preamble.detectors()) {
            detectors.add(new Detector(in.text(), readAxis(in)));
        }
        var planes = new ArrayList<Plane>();
        while (planes.size() < preamble.planes()) {
            planes.add(new Plane(in.text(), in.text()));
        }
        Optional<PixelSize> size =
                in.count(1) == 0 ? Optional.empty() : Optional.of(new PixelSize(in.f64(), in.f64(), in.text()));
        var metadata = new LinkedHashMap<String, String>();
        for (int left = in.count(in.remaining()); left > 0; left--) {
            metadata.put(in.text(), in.text());
        }
        TileGrid grid = preamble.grid();
        return new Scan(
                grid.rows(), grid.columns(), preamble.channels(), preamble.type(), detectors, planes, size, metadata);
    }

    private static void writeAxis(Axis axis, BitWriter out) {
        List<Double> numbers =
                axis instanceof Axis.Listed listed ? listed.values() : ((Axis.Polynomial) axis).coefficients();
        out.write(axis instanceof Axis.Listed ? 1 : 0, 8);
        out.writeText(axis.unit());
        out.writeVarint(numbers.size());
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    private static Axis readAxis(ByteReader in) {
        boolean listed = in.count(1) == 1;
        String unit = in.text();
        var numbers = new ArrayList<Double>();
        for (int left = in.count(Scan.MAX_CHANNELS); left > 0; left--) {
            numbers.add(in.f64());
        }
        return listed ? new Axis.Listed(numbers, unit) : new Axis.Polynomial(numbers, unit);
    }
}
