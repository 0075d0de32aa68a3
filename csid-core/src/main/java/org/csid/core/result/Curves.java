package org.csid.core.result;

import java.util.List;

/**
 * Curves over one axis, each as long as it.
 *
 * @param name that of their group in HDF5
 * @param members the main one first
 */
public record Curves(String name, Quantity axis, List<Quantity> members) {
    public Curves {
        members = List.copyOf(members);
    }
}
