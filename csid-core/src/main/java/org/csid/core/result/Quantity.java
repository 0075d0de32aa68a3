package org.csid.core.result;

import java.util.function.Supplier;
import org.csid.format.Values;

/**
 * A named array with a unit, such as a curve or its axis.
 *
 * @param unit empty if it has none
 * @param source gives the values whenever they are asked for, so that they need not be in memory until then
 */
public record Quantity(String name, String unit, Supplier<Values> source) {
    /** For values that are at hand. */
    public static Quantity of(String name, String unit, Values values) {
        return new Quantity(name, unit, () -> values);
    }

    public Values values() {
        return source.get();
    }

    /** Such as {@code energy (keV)}. */
    public String label() {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }
}
