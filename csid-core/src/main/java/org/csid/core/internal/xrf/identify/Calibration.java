package org.csid.core.internal.xrf.identify;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.FitRange;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.identify.PatternCalibration.Trial;
import org.csid.core.internal.xrf.model.ChannelGrid;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;

/**
 * A calibration to search with.
 *
 * @param bounds of the parameters that may move. The search moves them whatever the method of the fit, since a linear
 *     one too needs the right elements
 * @param response over the whole spectrum, with the calibration and the width that the peaks show
 * @param config the settings, with any calibration that was found, and a warning that says so
 */
record Calibration(Map<Parameter, Bounds> bounds, Response response, FitConfig config) {
    private static final int MIN_CHANNELS = 20;

    /** @param model of the whole spectrum, which gives the bounds */
    static Calibration of(SpectrumModel model, Trial trial, double noise, FitConfig config) {
        var free = new EnumMap<Parameter, Bounds>(Parameter.class);
        for (Parameter parameter : Parameter.values()) {
            if (model.config().bounds(parameter).isFree()) {
                free.put(parameter, model.config().bounds(parameter));
            }
        }
        Response response = model.start()
                .with(Parameter.ZERO, trial.zero())
                .with(Parameter.GAIN, trial.gain())
                .with(Parameter.NOISE, config.bounds(Parameter.NOISE).clamp(noise));
        return new Calibration(free, response, config);
    }

    /** One for each calibration on offer. Without groups, they have the whole spectrum's channels and nothing else. */
    static List<SpectrumModel> models(FitConfig config, Axis axis, int channels) {
        return SpectrumModel.candidates(
                config.withGroups(List.of()).withDiffraction(List.of()).withRange(new FitRange(0, channels, true)),
                axis,
                channels);
    }

    /**
     * The bins of the range that the settings give, or else of the channels that count photons.
     *
     * @throws BadRequestException if there is next to nothing in them
     */
    SearchGrid bins(double[] counts) {
        ChannelGrid range = config.range()
                .or(config::usableRange)
                .map(asked -> SpectrumModel.grid(asked, response))
                .orElseGet(() -> PhotonRange.of(counts, response));
        if (range.length() < MIN_CHANNELS || Arrays.stream(range.cut(counts)).sum() <= 0) {
            throw new BadRequestException("The spectra hold too few counts to find elements in. Name the elements.");
        }
        return new SearchGrid(new Response(range, response.values()));
    }
}
