package org.csid.core;

import java.util.function.Function;

/**
 * The settings that errors and warnings may name. A message has a setting's name in backticks, as in "Add {@code
 * `replace`}". That is its name in Java and in JSON; a front end that has another word for it, such as a flag or the
 * label of a field, puts that in its place with {@link #reword}. Later releases may add constants.
 */
public enum Setting {
    /** The values of a stack's channels. */
    AXIS("axis"),
    /** The zero and gain of the spectral axis. */
    CALIBRATION("calibration"),
    /** Which end of an array holds the channels. */
    CHANNEL_AXIS("channelAxis"),
    /** The columns of a table that hold the axis and the values. */
    COLUMNS("columns"),
    /** The paths of the spectra in an HDF5 file. */
    DATASETS("datasets"),
    /** One detector in place of all. */
    DETECTOR("detector"),
    /** The JVM's largest heap. */
    HEAP("-Xmx"),
    /** Two peaks that give the calibration. */
    KNOWN_PEAKS("knownPeaks"),
    /** The method of a fit. */
    METHOD("method"),
    /** Whether a fit may move what its configuration fixes. */
    REFINE_DETECTOR("refineDetector"),
    /** Whether an existing output may be replaced. */
    REPLACE("replace"),
    /** Which of several scans in a folder is meant. */
    SCAN("scan"),
    /** The rows and columns that the spectra fill. */
    SHAPE("shape"),
    /** Whether every second line was recorded backwards. */
    SNAKE("snake"),
    /** Whether the spectra of several pixels are added up. */
    SUM("sum"),
    /** The JVM's folder for temporary files. */
    TEMPORARY_FOLDER("java.io.tmpdir");

    private final String mention;

    Setting(String name) {
        mention = "`" + name + "`";
    }

    /**
     * Replaces the names of settings in a message with a front end's own words.
     *
     * @param words gives the word for each setting that the message names
     */
    public static String reword(String message, Function<Setting, String> words) {
        String reworded = message;
        for (Setting setting : values()) {
            if (reworded.contains(setting.mention)) {
                reworded = reworded.replace(setting.mention, words.apply(setting));
            }
        }
        return reworded;
    }

    /** The name in backticks, as it appears in messages. */
    @Override
    public String toString() {
        return mention;
    }
}
