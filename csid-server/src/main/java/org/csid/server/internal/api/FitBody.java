package org.csid.server.internal.api;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.csid.core.Region;
import org.csid.core.xrf.Continuum;
import org.csid.core.xrf.FitSettings;
import org.csid.format.BadRequestException;
import org.jspecify.annotations.Nullable;

/**
 * The body of a request for a fit. If its first three fields are all absent, the elements are detected automatically.
 */
record FitBody(
        @Nullable String pymcaConfig,
        @Nullable ObjectNode config,

        @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY) @Nullable
        List<String> elements,

        @Nullable Continuum continuum,
        double @Nullable [] calibration,
        @Nullable Region region) {

    FitSettings settings() {
        FitSettings settings = continuum == null ? base() : base().withContinuum(continuum);
        return calibration == null ? settings : calibrated(settings, calibration);
    }

    static FitSettings calibrated(FitSettings settings, double[] zeroAndGain) {
        if (zeroAndGain.length != 2) {
            throw new BadRequestException("The calibration is two numbers in keV: the zero and the gain.");
        }
        return settings.withCalibration(zeroAndGain[0], zeroAndGain[1]);
    }

    private FitSettings base() {
        if (Stream.of(pymcaConfig, config, elements).filter(Objects::nonNull).count() > 1) {
            throw new BadRequestException("The body takes only one of elements, pymcaConfig and config.");
        }
        if (elements != null) {
            return FitSettings.ofElements(String.join(",", elements));
        }
        if (pymcaConfig != null) {
            return FitSettings.parse(pymcaConfig, "pymcaConfig");
        }
        return config == null ? FitSettings.defaults() : FitSettings.parse(config.toString(), "config");
    }
}
