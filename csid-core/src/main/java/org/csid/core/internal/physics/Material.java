package org.csid.core.internal.physics;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.tschoonj.xraylib.Xraylib;
import com.github.tschoonj.xraylib.compoundDataBase;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.csid.core.internal.json.Json;
import org.csid.format.BadRequestException;

/** A composition, as mass fractions by atomic number. They are scaled to add up to 1. */
public record Material(Map<Integer, Double> fractions) {
    public static final Material AIR = new Material(Map.of(6, 0.000124, 7, 0.755267, 8, 0.231781, 18, 0.012827));
    public static final Material SILICON = new Material(Map.of(14, 1.0));

    /** In g/cm3, dry and near sea level. */
    public static final double AIR_DENSITY = 0.0012048;

    /** The parser calls itself for each bracket. */
    private static final int MAX_FORMULA_LENGTH = 200;

    /** The materials that PyMca knows without being told. */
    private static final Map<String, String> FORMULAS = Map.of(
            "Water",
            "H2O",
            "Kapton",
            "C22H10N2O5",
            "Mylar",
            "C10H8O4",
            "Teflon",
            "C2F4",
            "Viton",
            "C5H2F8",
            "Goethite",
            "FeO2H");

    public Material {
        // Added up in sorted order: that of Map.of changes with each JVM, and the rounding would change with it.
        var scaled = new TreeMap<>(fractions);
        double total = scaled.values().stream().mapToDouble(Double::doubleValue).sum();
        if (!(total > 0 && Double.isFinite(total))
                || fractions.values().stream().anyMatch(fraction -> fraction < 0)) {
            throw new BadRequestException("A material's mass fractions must be positive and finite.");
        }
        if (Math.abs(total - 1) > 1e-12) {
            scaled.replaceAll((element, fraction) -> fraction / total);
        }
        fractions = Collections.unmodifiableMap(scaled);
    }

    /** A chemical formula, or a common name such as {@code Air} or {@code Kapton}. */
    public static Material named(String name) {
        if (name.equalsIgnoreCase("air")) {
            return AIR;
        }
        if (name.length() > MAX_FORMULA_LENGTH) {
            throw new BadRequestException("A chemical formula may have at most " + MAX_FORMULA_LENGTH + " characters.");
        }
        try {
            compoundDataBase compound = Xraylib.CompoundParser(FORMULAS.getOrDefault(name, name));
            var fractions = new TreeMap<Integer, Double>();
            for (int i = 0; i < compound.getNElements(); i++) {
                fractions.put(compound.getElements()[i], compound.getMassFractions()[i]);
            }
            Material material = new Material(fractions);
            material.attenuation(10); // Refuses the elements that have no cross-sections.
            return material;
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new BadRequestException("The material \"" + name + "\" is neither defined nor a chemical formula.");
        }
    }

    /** In JSON, a material is a name, or mass fractions by symbol. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Material fromJson(JsonNode json) {
        if (json.isTextual()) {
            return named(json.textValue());
        }
        if (!json.isObject() || !json.valueStream().allMatch(JsonNode::isNumber)) {
            throw new BadRequestException("\"material\" must be a formula, or mass fractions by element.");
        }
        var fractions = new TreeMap<Integer, Double>();
        json.forEachEntry((symbol, fraction) -> fractions.put(Elements.atomicNumber(symbol), fraction.doubleValue()));
        return new Material(fractions);
    }

    @JsonValue
    JsonNode toJson() {
        ObjectNode json = Json.object();
        fractions.forEach((element, fraction) -> json.put(Elements.symbol(element), fraction));
        return json;
    }

    /** The mass attenuation coefficient in cm2/g, at an energy in keV. */
    public double attenuation(double energy) {
        double sum = 0;
        for (var part : fractions.entrySet()) {
            sum += part.getValue() * Xraylib.CS_Total(part.getKey(), energy);
        }
        return sum;
    }
}
