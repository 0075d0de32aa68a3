package org.csid.core.internal.scan;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.csid.format.Axis;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.Scan;

/** Describes a dataset as JSON, for {@code info --json} and the server alike. It reads no tile. */
public final class InfoJson {
    private InfoJson() {}

    /** Everything that the file says about its scan. */
    public static ObjectNode of(ScanView view) {
        Scan scan = view.scan();
        ObjectNode json = brief(view);
        putAxis(json, view.axis());

        ArrayNode detectors = json.putArray("detectorDetails");
        for (Detector detector : scan.detectors()) {
            putAxis(detectors.addObject().put("name", detector.name()), detector.axis());
        }
        ArrayNode planes = json.putArray("planes");
        for (Plane plane : scan.planes()) {
            planes.addObject().put("name", plane.name()).put("unit", plane.unit());
        }
        json.putNull("pixelSize");
        scan.pixelSize()
                .ifPresent(size -> json.putObject("pixelSize")
                        .put("width", size.width())
                        .put("height", size.height())
                        .put("unit", size.unit()));
        scan.metadata().forEach(json.putObject("metadata")::put);
        return json;
    }

    /** The fields of a fixed size, for a list of datasets. */
    public static ObjectNode brief(ScanView view) {
        Scan scan = view.scan();
        long valuesPerPixel = (long) scan.channels() * scan.detectors().size();
        return JsonNodeFactory.instance
                .objectNode()
                .put("rows", scan.rows())
                .put("columns", scan.columns())
                .put("channels", scan.channels())
                .put("detectors", scan.detectors().size())
                .put("valueType", scan.valueType().toString())
                .put("missingPixels", view.store().missingPixels())
                .put("codec", view.store().codec().toString())
                .put("formatVersion", view.store().formatVersion())
                .put("fileSize", view.store().size())
                .put(
                        "uncompressedSize",
                        valuesPerPixel * scan.pixels() * scan.valueType().bytes());
    }

    /** Adds {@code calibration}, the zero and gain that most programs want, and {@code axis}, the full description. */
    public static void putAxis(ObjectNode json, Axis axis) {
        json.putNull("calibration");
        ObjectNode whole = json.putObject("axis").put("unit", axis.unit());
        if (axis instanceof Axis.Polynomial polynomial) {
            polynomial.coefficients().forEach(whole.putArray("coefficients")::add);
            if (axis.isCalibrated()) {
                json.putObject("calibration").put("zero", polynomial.zero()).put("gain", polynomial.gain());
            }
        } else if (axis instanceof Axis.Listed listed) {
            listed.values().forEach(whole.putArray("values")::add);
        }
    }
}
