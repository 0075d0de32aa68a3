package org.csid.core.internal.physics;

import java.util.List;
import java.util.Optional;
import org.csid.format.BadRequestException;

/**
 * The way from the source to the detector.
 *
 * @param beam empty if the excitation is unknown
 * @param beamFilters between the source and the sample
 * @param optic likewise
 * @param matrix the sample's layers from the top down; empty for a thin sample
 * @param incidence the beam's angle to the surface, in degrees
 * @param takeOff the detector's angle to the surface, in degrees
 * @param filters between the sample and the detector: air, windows, dead layers
 * @param sensor the detector's active layer; empty if it absorbs everything
 * @param sensorElement the atomic number that escape peaks come from
 */
public record Setup(
        List<BeamLine> beam,
        List<Layer> beamFilters,
        Optic optic,
        List<Layer> matrix,
        double incidence,
        double takeOff,
        List<Layer> filters,
        Optional<Layer> sensor,
        int sensorElement) {
    /** A thin sample in a vacuum before a silicon drift detector of the usual thickness. */
    public static final Setup DEFAULT = new Setup(
            List.of(),
            List.of(),
            Optic.NONE,
            List.of(),
            45,
            45,
            List.of(),
            Optional.of(new Layer(Material.SILICON, 2.33, 0.045)),
            14);

    public Setup {
        beam = List.copyOf(beam);
        beamFilters = List.copyOf(beamFilters);
        matrix = List.copyOf(matrix);
        filters = List.copyOf(filters);
        if (!(incidence > 0 && incidence < 180 && takeOff > 0 && takeOff < 180)) {
            throw new BadRequestException("The angles to the sample's surface must lie between 0 and 180 degrees.");
        }
    }

    /** The share of the photons leaving the sample that the detector counts. */
    double efficiency(double energy) {
        double absorbed =
                sensor.map(layer -> -Math.expm1(-layer.opticalDepth(energy))).orElse(1.0);
        return Layer.transmission(filters, energy) * absorbed;
    }
}
