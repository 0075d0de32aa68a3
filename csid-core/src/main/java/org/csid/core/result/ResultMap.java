package org.csid.core.result;

import java.util.Optional;
import java.util.function.Supplier;
import org.csid.format.Values;
import org.jspecify.annotations.Nullable;

/**
 * One map of a {@link Result}: a number for each pixel, with NaN where there is none. Its arrays are fetched whenever
 * they are asked for, from the heap, a file or a server, so that the maps of a large scan need not be in memory
 * together.
 */
public final class ResultMap {
    private final String group;
    private final Quantity quantity;
    private final @Nullable Supplier<Values> uncertainty;

    private ResultMap(String group, Quantity quantity, @Nullable Supplier<Values> uncertainty) {
        this.group = group;
        this.quantity = quantity;
        this.uncertainty = uncertainty;
    }

    /**
     * A map with no uncertainties.
     *
     * @param group what kind of map it is, such as {@code areas}; HDF5 keeps each kind in a group of that name
     * @param quantity of shape (rows, columns)
     */
    public static ResultMap of(String group, Quantity quantity) {
        return new ResultMap(group, quantity, null);
    }

    /** The same map with standard uncertainties, of its own shape and unit. */
    public ResultMap withUncertainty(Supplier<Values> source) {
        return new ResultMap(group, quantity, source);
    }

    public ResultMap withName(String name) {
        return new ResultMap(group, new Quantity(name, unit(), quantity.source()), uncertainty);
    }

    public String group() {
        return group;
    }

    /** The name, which is unique within its result. */
    public String name() {
        return quantity.name();
    }

    /** The unit; empty if it has none. */
    public String unit() {
        return quantity.unit();
    }

    /**
     * The values, of shape (rows, columns).
     *
     * @throws org.csid.format.CsidException if they lie in a file or on a server, and cannot be read
     */
    public Values values() {
        return quantity.values();
    }

    /** The name, the unit and the values together. */
    public Quantity quantity() {
        return quantity;
    }

    /** The standard uncertainties under the map's own name and unit, if it has them. */
    public Optional<Quantity> uncertainty() {
        return Optional.ofNullable(uncertainty).map(source -> new Quantity(name(), unit(), source));
    }
}
