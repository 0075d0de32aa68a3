package org.csid.tools.internal.cli;

import org.csid.core.Setting;

/** The flags that replace the names of settings in the core's messages. */
final class Flags {
    private Flags() {}

    static String inMessage(String message) {
        return Setting.reword(message, Flags::of);
    }

    static String of(Setting setting) {
        return switch (setting) {
            case AXIS -> "--axis";
            case CALIBRATION -> "--calibration ZERO,GAIN";
            case CHANNEL_AXIS -> "--channel-axis";
            case COLUMNS -> "--columns X,Y";
            case DATASETS -> "--dataset";
            case DETECTOR -> "--detector N";
            case HEAP -> "-Xmx in CSID_JAVA_OPTS";
            case KNOWN_PEAKS -> "--known-peaks";
            case METHOD -> "--method";
            case REFINE_DETECTOR -> "--refine-detector";
            case REPLACE -> "--force";
            case SCAN -> "--scan";
            case SHAPE -> "--shape";
            case SNAKE -> "--snake";
            case SUM -> "--sum";
            case TEMPORARY_FOLDER -> "-Djava.io.tmpdir=FOLDER in CSID_JAVA_OPTS";
        };
    }
}
