package org.csid.core.internal.source.nexus;

import java.util.List;
import java.util.Optional;
import org.csid.core.internal.source.Axes;
import org.csid.core.internal.text.SpectrumKeys;

/** The analysed files of MAPS and XRF-Maps, from the Advanced Photon Source. */
final class MapsLayout implements Layout {
    @Override
    public List<Node> spectra(Node entry) {
        return entry.name().equals("MAPS")
                ? entry.follow("Spectra/mca_arr").or(() -> entry.follow("mca_arr")).stream()
                        .toList()
                : List.of();
    }

    @Override
    public boolean holds(Node dataset) {
        return dataset.path().matches("/MAPS(/Spectra)?/mca_arr");
    }

    @Override
    public Optional<Axes> axes(Node dataset) {
        return Dimensions.around(dataset.shape(), Axes.NONE, 0);
    }

    @Override
    public void describe(Node dataset, Detectors detectors, Description scan) {
        Node maps = dataset.entry();
        maps.find("Spectra/Energy_Calibration", "energy_calib")
                .flatMap(field -> SpectralAxes.polynomial(field.numbers()))
                .or(() -> maps.find("Spectra/Energy", "energy")
                        .flatMap(it -> SpectralAxes.listed(it, scan.channels(), "keV")))
                .ifPresent(detectors::calibrate);
        maps.find("Scan/x_axis", "x_axis").ifPresent(field -> scan.position("x", field, ""));
        maps.find("Scan/y_axis", "y_axis").ifPresent(field -> scan.position("y", field, ""));
        maps.find("Fit_Parameters_Override").ifPresent(parameters -> noteBeam(parameters, scan));
    }

    /** Each parameter has a row of values, of which the first is its start. */
    private static void noteBeam(Node parameters, Description scan) {
        List<String> names =
                parameters.find("Fit_Parameters_Names").map(Node::texts).orElse(List.of());
        double[] values =
                parameters.find("Fit_Parameters_Values").map(Node::numbers).orElse(new double[0]);
        int row = names.indexOf("COHERENT_SCT_ENERGY");
        if (row >= 0 && values.length >= names.size()) {
            scan.note(SpectrumKeys.BEAM_ENERGY, AttributeNumbers.text(values[row * (values.length / names.size())]));
        }
    }

    @Override
    public void addMonitors(Node dataset, Description scan) {
        Node maps = dataset.entry();
        maps.find("Scalers/Names", "scaler_names")
                .ifPresent(names ->
                        maps.find("Scalers/Values", "scalers").ifPresent(values -> scan.monitors(names, values, 0)));
    }
}
