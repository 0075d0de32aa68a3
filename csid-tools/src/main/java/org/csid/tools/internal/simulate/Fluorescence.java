package org.csid.tools.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.csid.tools.internal.simulate.Tube.Ray;

/** The primary fluorescence of a stack of layers. Each line and each band of the beam is absorbed by its own amount. */
final class Fluorescence {
    private final List<Peak> peaks = new ArrayList<>();

    /** For each band and line, the photons a steradian that the detector would count from 1 g/cm2 of the element. */
    private final double[][] excited;

    private final PigmentTable masses;
    private final PigmentTable inward;
    private final PigmentTable outward;

    Fluorescence(List<String> names, List<Ray> beam) {
        List<SimulatedGroup> groups = names.stream().map(SimulatedGroup::named).toList();
        var elements = new ArrayList<Integer>();
        for (SimulatedGroup group : groups) {
            for (SimulatedGroup.Line line : group.lines()) {
                peaks.add(line.peak());
                elements.add(group.element());
            }
        }
        excited = beam.stream().map(ray -> excited(groups, ray)).toArray(double[][]::new);
        masses = new PigmentTable(peaks.size(), (element, line) -> element == elements.get(line) ? 1 : 0);
        inward = new PigmentTable(
                beam.size(),
                (element, band) -> PigmentTable.inward(element, beam.get(band).energy()));
        outward = new PigmentTable(
                peaks.size(),
                (element, line) -> PigmentTable.outward(element, peaks.get(line).energy()));
    }

    List<Peak> peaks() {
        return peaks;
    }

    /** The counts of each peak, for a steradian of detector. Layers run from the top down. */
    double[] of(List<Paint> layers) {
        double[] counts = new double[peaks.size()];
        double[] beamAbove = ones(excited.length);
        double[] linesAbove = ones(counts.length);
        for (Paint layer : layers) {
            double[] in = inward.of(layer);
            double[] out = outward.of(layer);
            double[] passing = new double[out.length];
            for (int line = 0; line < out.length; line++) {
                passing[line] = Math.exp(-out[line]);
            }
            double[] emitted = new double[counts.length];
            for (int band = 0; band < in.length; band++) {
                double beamPassing = Math.exp(-in[band]);
                double arriving = beamAbove[band];
                double depth = in[band];
                double[] yields = excited[band];
                for (int line = 0; line < emitted.length; line++) {
                    emitted[line] += arriving * yields[line] * (1 - beamPassing * passing[line]) / (depth + out[line]);
                }
                beamAbove[band] *= beamPassing;
            }
            double[] mass = masses.of(layer);
            for (int line = 0; line < counts.length; line++) {
                counts[line] += linesAbove[line] * mass[line] * emitted[line];
                linesAbove[line] *= passing[line];
            }
        }
        return counts;
    }

    private double[] excited(List<SimulatedGroup> groups, Ray ray) {
        double[] counts = groups.stream()
                .flatMapToDouble(group -> Arrays.stream(group.crossSections(ray.energy())))
                .toArray();
        for (int line = 0; line < counts.length; line++) {
            counts[line] *= ray.photons() * Detector.efficiency(peaks.get(line).energy()) / (4 * Math.PI);
        }
        return counts;
    }

    private static double[] ones(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return ones;
    }
}
