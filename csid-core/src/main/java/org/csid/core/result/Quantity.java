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
    /** A quantity whose values are already in memory. */
    public static Quantity of(String name, String unit, Values values) {
        return new Quantity(name, unit, () -> values);
    }

    /** Gets the values from the source, anew at each call, and passes on whatever that throws. */
    public Values values() {
        return source.get();
    }

    /** The name with any unit, such as {@code energy (keV)}. */
    public String label() {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }
}
