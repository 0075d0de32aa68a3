package org.csid.core.export;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.api.WritableNode;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.csid.core.Release;
import org.csid.core.result.Quantity;
import org.csid.format.Values;

/** A NeXus group under construction. No values are computed or written until the whole file has been described. */
final class Nexus {
    private final WritableGroup group;

    private Nexus(WritableGroup group) {
        this.group = group;
    }

    /** Writes a file of one NXentry, which names the program. */
    static void write(OutputFile target, String entryName, Consumer<Nexus> content) {
        target.fill(file -> {
            try (WritableHdfFile hdf = HdfFile.write(file.temporary())) {
                Nexus root = new Nexus(hdf).attribute("NX_class", "NXroot").attribute("default", entryName);
                root.attribute("creator", Release.NAME).attribute("creator_version", Release.version());
                Nexus entry = root.group(entryName, "NXentry");
                entry.group.putDataset("program_name", Release.NAME).putAttribute("version", Release.version());
                content.accept(entry);
            } catch (HdfException | UncheckedIOException e) {
                throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
            }
        });
    }

    /** A name as HDF5 can hold it. */
    static String name(String text) {
        return text.isBlank() || text.equals(".") ? "_" : text.replaceAll("[/\\p{Cntrl}]", "_");
    }

    /** The child of this name, made if need be. */
    Nexus group(String name, String nexusClass) {
        return group.getChild(name(name)) instanceof WritableGroup child
                ? new Nexus(child)
                : new Nexus(group.putGroup(name(name))).attribute("NX_class", nexusClass);
    }

    /** Only for short values: jHDF corrupts a file with an attribute of over 64 KiB. */
    Nexus attribute(String name, Object value) {
        group.putAttribute(name, value);
        return this;
    }

    /** Adds a string, a number or an array of either. An empty array, which jHDF cannot write, is left out. */
    void field(String name, Object value) {
        if (!value.getClass().isArray() || Array.getLength(value) > 0) {
            group.putDataset(name(name), value);
        }
    }

    /** Adds an NXnote that holds JSON. */
    void json(String name, String text) {
        Nexus note = group(name, "NXnote");
        note.field("type", "application/json");
        note.field("data", text);
    }

    WritableNode field(Quantity quantity) {
        return stream(quantity.name(), quantity.unit(), () -> {
            Values values = quantity.values();
            return new StreamedDataset.Content(values.type(), values.shape(), out -> values.writeTo(out));
        });
    }

    WritableNode stream(String name, String unit, Supplier<StreamedDataset.Content> content) {
        WritableNode dataset = group.putDataset(name(name), new StreamedDataset(name(name), group, content));
        if (!unit.isEmpty()) {
            dataset.putAttribute("units", unit);
        }
        return dataset;
    }
}
