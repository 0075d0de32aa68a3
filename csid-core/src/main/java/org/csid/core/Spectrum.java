package org.csid.core;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.csid.core.internal.source.text.TextSpectra;
import org.csid.core.internal.text.Numbers;
import org.csid.core.internal.text.SpectrumKeys;
import org.csid.format.Axis;
import org.csid.format.Values;

/**
 * One spectrum, from a file of its own.
 *
 * @param values {@code int64} if all are whole, else {@code float64}
 * @param metadata the file's header under its own keys, and the keys named here where the file gives their values
 * @param warnings sentences about what was assumed in reading it
 */
public record Spectrum(Axis axis, Values values, Map<String, String> metadata, List<String> warnings) {
    /** The name of the file's format. */
    public static final String FORMAT = SpectrumKeys.FORMAT;

    /** In seconds; for a sum of detectors, their mean. */
    public static final String LIVE_TIME = SpectrumKeys.LIVE_TIME;

    /** In seconds. */
    public static final String REAL_TIME = SpectrumKeys.REAL_TIME;

    /** The symbol of the X-ray tube's anode, such as {@code Rh}. */
    public static final String TUBE_ANODE = SpectrumKeys.TUBE_ANODE;

    /** In kV. */
    public static final String TUBE_VOLTAGE = SpectrumKeys.TUBE_VOLTAGE;

    /** What the file calls its axis. */
    public static final String X_LABEL = SpectrumKeys.X_LABEL;

    /** What the file calls its values. */
    public static final String Y_LABEL = SpectrumKeys.Y_LABEL;

    public Spectrum {
        metadata = Collections.unmodifiableMap(new LinkedHashMap<>(metadata));
        warnings = List.copyOf(warnings);
    }

    /**
     * Reads {@code .spe}, {@code .mca}, {@code .msa}, {@code .spx}, XDI or plain columns, told apart by content.
     *
     * @throws org.csid.format.CsidException if the file is damaged or ambiguous, or holds several spectra
     */
    public static Spectrum read(Path file) {
        return TextSpectra.spectrum(file, OptionalInt.empty(), Spectrum::new);
    }

    /**
     * Reads the axis and the values from two columns of a table, counted from 0.
     *
     * @throws org.csid.format.CsidException if the file is no table, or lacks one of the columns
     */
    public static Spectrum read(Path file, int xColumn, int yColumn) {
        return TextSpectra.spectrum(file, xColumn, yColumn, Spectrum::new);
    }

    /**
     * Reads one detector, counted from 0, in place of the sum of all.
     *
     * @throws org.csid.format.CsidException as {@link #read(Path)} does, or if the file lacks that detector
     */
    public static Spectrum readDetector(Path file, int detector) {
        return TextSpectra.spectrum(file, OptionalInt.of(detector), Spectrum::new);
    }

    /** Whether a file holds text, as a spectrum does and a .csid never does. False if it cannot be read. */
    public static boolean isText(Path file) {
        return TextSpectra.isText(file);
    }

    /** The axis at each of the values. */
    public double[] positions() {
        return axis.toDoubles(values.size());
    }

    /** The number under a key of the metadata, such as {@link #LIVE_TIME}; empty if it is absent or not a number. */
    public OptionalDouble number(String key) {
        return Numbers.parse(metadata.getOrDefault(key, ""));
    }
}
