package org.csid.core.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.csid.core.Setting;
import org.csid.core.internal.base.AtomicFile;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;

/**
 * An output file. It is written under a temporary name, and renamed once it is complete and synced to disk. Creating
 * this object checks the path, but opens nothing.
 *
 * @param replace whether an existing file may be replaced
 */
public record OutputFile(Path path, boolean replace) {
    /** Gives a file's bytes. */
    @FunctionalInterface
    public interface Encoder {
        /** The stream is buffered, and need not be flushed or closed. */
        void write(OutputStream out) throws IOException;
    }

    /** @throws CsidException if the file exists and may not be replaced, or its folder does not exist */
    public OutputFile {
        if (!replace && Files.exists(path)) {
            throw new CsidException(path + " already exists. Use " + Setting.REPLACE + " to replace it.");
        }
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new CsidException("Cannot write " + path + ": its folder does not exist.");
        }
    }

    /**
     * A file that must not exist yet.
     *
     * @throws CsidException if it exists, or its folder does not
     */
    public static OutputFile of(Path path) {
        return new OutputFile(path, false);
    }

    /** The file's extension, in lower case and without the dot; empty if there is none. */
    public String extension() {
        String name = String.valueOf(path.getFileName());
        return name.substring(Math.min(name.length(), stem().length() + 1)).toLowerCase(Locale.ROOT);
    }

    /**
     * Writes the file.
     *
     * @throws CsidException if that fails; nothing is then left of it, and any older file is untouched
     */
    public void write(Encoder encoder) {
        fill(file -> encoder.write(file.stream()));
    }

    BadRequestException unknownFormat(String choices) {
        return new BadRequestException("The extension of " + path + " names no format. Use " + choices + ".");
    }

    void fill(AtomicFile.Filler filler) {
        AtomicFile.write(path, replace, filler);
    }

    /** The file beside this one whose name has this ending in place of the dot and the extension. */
    OutputFile sibling(String ending) {
        return new OutputFile(path.resolveSibling(stem() + ending), replace);
    }

    Path folder() {
        return Objects.requireNonNull(path.toAbsolutePath().getParent());
    }

    String stem() {
        String name = String.valueOf(path.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? name : name.substring(0, dot);
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
