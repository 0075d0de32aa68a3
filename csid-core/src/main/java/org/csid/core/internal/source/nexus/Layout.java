package org.csid.core.internal.source.nexus;

import java.util.List;
import java.util.Optional;
import org.csid.core.internal.source.Axes;

/** Where one program puts the spectra in its files, and what belongs with them. It has no state. */
interface Layout {
    /** The spectra of the scan in a member of the root, a dataset for each detector; none if it is not of this kind. */
    List<Node> spectra(Node entry);

    /** Whether a dataset lies where this layout puts the spectra of a detector or their sum. */
    boolean holds(Node dataset);

    /** The meaning of the dataset's axes, if the layout fixes it. */
    default Optional<Axes> axes(Node dataset) {
        return Optional.empty();
    }

    /** Adds what the layout knows of a dataset that it holds. */
    void describe(Node dataset, Detectors detectors, Description scan);

    /** Adds the monitors, once all detectors are described and their own fields are thus known. */
    default void addMonitors(Node dataset, Description scan) {}
}
