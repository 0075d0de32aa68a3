package org.csid.core.internal.text;

/** The metadata keys that are the same for spectra of every format. */
public final class SpectrumKeys {
    public static final String FORMAT = "format";
    public static final String LIVE_TIME = "live_time";
    public static final String REAL_TIME = "real_time";
    public static final String TUBE_ANODE = "tube_anode";
    public static final String TUBE_VOLTAGE = "tube_voltage";
    public static final String BEAM_ENERGY = "beam_energy";
    public static final String X_LABEL = "x_label";
    public static final String Y_LABEL = "y_label";

    private SpectrumKeys() {}
}
