package org.csid.core.internal.source.nexus;

import java.util.List;

/** The stacks that PyMca exports. Their calibration and times lie beside the data, where {@link Siblings} looks. */
final class PyMcaLayout implements Layout {
    @Override
    public List<Node> spectra(Node entry) {
        return entry.find("instrument").stream()
                .flatMap(instrument -> instrument.children("detector_\\d\\d").stream())
                .filter(detector -> detector.find("calibration").isPresent())
                .flatMap(detector -> detector.follow("data").stream())
                .toList();
    }

    @Override
    public boolean holds(Node dataset) {
        return dataset.path().matches("/[^/]+/instrument/detector_\\d\\d/data");
    }

    /** A stack of other things than MCA spectra has its axis in place of the channel numbers. */
    @Override
    public void describe(Node dataset, Detectors detectors, Description scan) {
        Siblings.calibrationAndStatistics(dataset, detectors, scan);
        dataset.parent()
                .find("channels")
                .flatMap(field -> SpectralAxes.listed(field, scan.channels(), ""))
                .ifPresent(detectors::calibrate);
    }

    @Override
    public void addMonitors(Node dataset, Description scan) {
        dataset.entry().find("instrument/positioners").ifPresent(scan::monitorsIn);
    }
}
