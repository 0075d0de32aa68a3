package org.csid.core.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.csid.core.internal.array.Npy;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** The formats in which any array can be written. A format's name is also its file extension. */
public enum ArrayFormat {
    /** An object with {@code dtype}, {@code shape} and nested {@code values}; what is not finite is null. */
    JSON("application/json"),
    /** NumPy's format, which keeps the type and every bit. */
    NPY("application/x-npy"),
    /** One value a line for a spectrum, one row a line for an image; no header. */
    CSV("text/csv");

    private final String mediaType;
    private final String extension = name().toLowerCase(Locale.ROOT);

    ArrayFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    /** The format of this name, in either case. */
    private static Optional<ArrayFormat> find(String name) {
        for (ArrayFormat format : values()) {
            if (format.extension.equalsIgnoreCase(name)) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }

    /** The format that a file's extension stands for, in any letter case; empty if there is none. */
    public static Optional<ArrayFormat> find(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? Optional.empty() : find(name.substring(dot + 1));
    }

    public String mediaType() {
        return mediaType;
    }

    /**
     * Writes an array in large pieces, so the stream needs no buffer. It is neither flushed nor closed.
     *
     * @throws IOException if the stream fails
     */
    public void write(Values values, OutputStream out) throws IOException {
        switch (this) {
            case JSON -> ArrayText.writeJson(values, "", out);
            case NPY -> Npy.write(values, out);
            case CSV -> ArrayText.writeCsv(values, out);
        }
    }

    /**
     * Like {@link #write(Values, OutputStream)}; JSON also gets some facts as fields, for which the others have no
     * place.
     *
     * @param facts strings, numbers and booleans, by name
     */
    public void write(Values values, Map<String, Object> facts, OutputStream out) throws IOException {
        write(values, NamedSpectra.json(facts), out);
    }

    void write(Values values, ObjectNode fields, OutputStream out) throws IOException {
        if (this == JSON && !fields.isEmpty()) {
            String object = fields.toString();
            ArrayText.writeJson(values, "," + object.substring(1, object.length() - 1), out);
        } else {
            write(values, out);
        }
    }

    /** How many bytes an array of this type and shape takes, where that is known without encoding it. */
    public OptionalLong length(ValueType type, int... shape) {
        return this == NPY ? OptionalLong.of(Npy.length(type, shape)) : OptionalLong.empty();
    }

    /**
     * Reads a {@code .npy} file whole: any integer, {@code float32}, {@code float64} or {@code bool} (as
     * {@code uint8}), in either byte or axis order.
     *
     * @throws org.csid.format.CsidException if it cannot be read, is no such file, or has over 256 MB of values
     */
    public static Values readNpy(Path file) {
        return Npy.read(file);
    }

    /**
     * Like {@link #readNpy(Path)}, from memory.
     *
     * @param name what error messages call the bytes
     * @throws org.csid.format.CsidException if they are not a {@code .npy} file of one of those types
     */
    public static Values readNpy(byte[] bytes, String name) {
        return Npy.read(bytes, name);
    }

    @Override
    public String toString() {
        return extension;
    }
}
