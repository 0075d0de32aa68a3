package org.csid.core.internal.xrf.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.csid.core.internal.physics.BeamLine;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.physics.Layer;
import org.csid.core.internal.physics.Material;
import org.csid.core.internal.physics.Optic;
import org.csid.core.internal.physics.Setup;
import org.csid.format.BadRequestException;

/** Reads the beam, attenuators and materials of a PyMca {@code .cfg}. */
final class PymcaSetup {
    private static final String MATRIX = "Matrix";
    private static final int MAX_NESTING = 8;
    private static final double ANGLE_TOLERANCE = 25;

    private final Map<String, Ini> sections;
    private final List<String> warnings;
    private final Ini attenuators;
    private final Map<String, Material> materials = new HashMap<>();

    PymcaSetup(Map<String, Ini> sections, List<String> warnings) {
        this.sections = sections;
        this.warnings = warnings;
        this.attenuators = PymcaConfig.section(sections, "attenuators");
    }

    Setup read() {
        var beamFilters = new ArrayList<Layer>();
        var filters = new ArrayList<Layer>();
        List<Layer> matrix = List.of();
        Optional<Layer> sensor = Optional.empty();
        for (String name : attenuators.entries().keySet()) {
            if (name.equals(MATRIX)) {
                matrix = matrix();
            } else if (name.equals("Detector")) {
                sensor = layer(attenuators, name);
            } else {
                layer(attenuators, name).ifPresent(name.startsWith("BeamFilter") ? beamFilters::add : filters::add);
                if (attenuators.flag(name) && attenuators.number(name, 4, 1) != 1) {
                    warnings.add("[attenuators] " + name + ": its factor is ignored, and the filter has no hole.");
                }
            }
        }
        return new Setup(beam(), beamFilters, Optic.NONE, matrix, angle(4), angle(5), filters, sensor, sensorElement());
    }

    Bounds scatteringAngle() {
        boolean given = attenuators.number(MATRIX, 6, 0) != 0;
        double angle = Math.min(180, given ? Math.abs(attenuators.number(MATRIX, 7, 90)) : angle(4) + angle(5));
        // Without a matrix, users leave the angles at their defaults.
        return attenuators.flag(MATRIX)
                ? Bounds.around(angle, ANGLE_TOLERANCE)
                : Parameter.SCATTERING_ANGLE.startingAt(angle);
    }

    private double angle(int index) {
        double angle = attenuators.number(MATRIX, index, 45);
        if (angle < 0 && attenuators.flag(MATRIX) && !warnings.contains(fromBehind())) {
            warnings.add(fromBehind());
        }
        return angle == 0 ? 45 : Math.abs(angle);
    }

    private static String fromBehind() {
        return "[attenuators] Matrix: the sign of an angle is ignored, and the sample is seen from the beam's side.";
    }

    private int sensorElement() {
        String symbol = PymcaConfig.section(sections, "detector").entries().getOrDefault("detele", "Si");
        int element = Elements.atomicNumber(symbol.replaceAll("[^A-Za-z]", ""));
        if (element < 14) {
            throw new BadRequestException("[detector] detele names " + symbol + ", of which no detector is made.");
        }
        return element;
    }

    private List<BeamLine> beam() {
        Ini fit = PymcaConfig.section(sections, "fit");
        double[] energies = fit.numbers("energy", 0);
        double[] weights = fit.numbers("energyweight", 0);
        double[] used = fit.numbers("energyflag", 0);
        double[] scattered = fit.numbers("energyscatter", 0);
        var beam = new ArrayList<BeamLine>();
        for (int i = 0; i < energies.length; i++) {
            double weight = i < weights.length ? weights[i] : 1;
            boolean scatters = i < scattered.length ? scattered[i] != 0 : i == 0;
            if (energies[i] > 0 && weight > 0 && (i >= used.length || used[i] != 0)) {
                beam.add(new BeamLine(energies[i], weight, scatters && fit.flag("scatterflag")));
            }
        }
        return beam;
    }

    private List<Layer> matrix() {
        List<String> items = attenuators.list(MATRIX);
        if (!attenuators.flag(MATRIX) || items.size() < 2 || !items.get(1).equalsIgnoreCase("MULTILAYER")) {
            return layer(attenuators, MATRIX).stream().toList();
        }
        Ini layers = PymcaConfig.section(sections, "multilayer");
        return layers.entries().keySet().stream()
                .sorted()
                .flatMap(name -> layer(layers, name).stream())
                .toList();
    }

    /** Reads {@code on, material, density, thickness}. */
    private Optional<Layer> layer(Ini section, String key) {
        double density = section.flag(key) ? section.number(key, 2, 0) : 0;
        double thickness = section.flag(key) ? section.number(key, 3, 0) : 0;
        return density * thickness == 0
                ? Optional.empty()
                : Optional.of(new Layer(material(section.list(key).get(1), 0), density, thickness));
    }

    /** Each is worked out once: materials that list each other many times would otherwise take for ever. */
    private Material material(String name, int depth) {
        Material material = materials.get(name);
        if (material == null) {
            material = compose(name, depth);
            materials.put(name, material);
        }
        return material;
    }

    private Material compose(String name, int depth) {
        Ini definition = sections.get("materials." + name);
        if (definition == null || definition.list("CompoundList").equals(List.of(name))) {
            return Material.named(name);
        }
        if (depth > MAX_NESTING) {
            throw new BadRequestException("The material \"" + name + "\" is defined in terms of itself.");
        }
        List<String> compounds = definition.list("CompoundList");
        double[] shares = definition.numbers("CompoundFraction", 1);
        var fractions = new TreeMap<Integer, Double>();
        for (int i = 0; i < compounds.size(); i++) {
            double share = i < shares.length ? shares[i] : 1;
            material(compounds.get(i), depth + 1)
                    .fractions()
                    .forEach((element, fraction) -> fractions.merge(element, share * fraction, Double::sum));
        }
        return new Material(fractions);
    }
}
