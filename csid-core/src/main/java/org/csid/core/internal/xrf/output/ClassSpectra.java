package org.csid.core.internal.xrf.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.csid.core.result.Curves;
import org.csid.core.result.Quantity;
import org.csid.core.result.ResultMap;
import org.csid.format.Values;

/**
 * The classes of material that a fit found, and the names under which its result keeps them.
 *
 * @param energies in keV
 * @param spectra each class's mean counts in a channel at those energies
 */
public record ClassSpectra(double[] energies, List<double[]> spectra) {
    public static final String MAP = "material_class";
    public static final String CURVES = "material_spectra";

    private static final String KEY = "materials";

    /** The map of each pixel's class. */
    public static ResultMap map(Supplier<Values> classes) {
        return ResultMap.of(KEY, new Quantity(MAP, "", classes));
    }

    Curves curves() {
        return new Curves(
                CURVES,
                Quantity.of("energy", "keV", Values.of(energies)),
                IntStream.range(0, spectra.size())
                        .mapToObj(i -> Quantity.of("class_" + i, "counts", Values.of(spectra.get(i))))
                        .toList());
    }

    void addTo(ObjectNode json) {
        ObjectNode materials = json.putObject(KEY);
        Arrays.stream(energies).forEach(materials.putArray("energies")::add);
        ArrayNode all = materials.putArray("spectra");
        spectra.forEach(spectrum -> Arrays.stream(spectrum).forEach(all.addArray()::add));
    }

    /** Reads what {@link #addTo} wrote, if it did. */
    static Optional<ClassSpectra> read(JsonNode json) {
        return json.optional(KEY)
                .map(materials -> new ClassSpectra(
                        numbers(materials.required("energies")),
                        materials
                                .required("spectra")
                                .valueStream()
                                .map(ClassSpectra::numbers)
                                .toList()));
    }

    private static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }
}
