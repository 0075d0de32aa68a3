package org.csid.core.internal.xrf.scan;

import static org.csid.core.internal.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.scan.FloatRows;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.ContinuumBasis;
import org.csid.core.internal.xrf.model.PileUp;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.Solution;
import org.csid.core.internal.xrf.model.SpectrumFitter;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.core.xrf.Continuum;
import org.csid.core.xrf.FitOption;

/** Fits each pixel of a tile with its own zero, gain, noise and Fano factor. Immutable. */
record NonlinearTileFitter(SpectrumModel model, List<Profile> profiles, PixelTerms terms, double pileUpFactor) {
    /** How far a pixel may stray from the sum spectrum's value: in keV for the zero, else as a share. */
    private static final Map<Parameter, Double> ROOM =
            Map.of(Parameter.ZERO, 0.05, Parameter.GAIN, 0.02, Parameter.NOISE, 0.4, Parameter.FANO, 0.4);

    /** Adds to {@code unconverged} the number of pixels whose fit did not converge. */
    TileMaps fit(FloatRows source, int pixels, float[] rates, LongAdder unconverged) {
        int channels = model.grid().to();
        float[] block = new float[channels * LANES];
        source.read(0, channels, block);
        TileMaps maps = TileMaps.withRows(profiles.size());
        double[] spectrum = new double[channels];
        for (int pixel = 0; pixel < pixels; pixel++) {
            for (int channel = 0; channel < channels; channel++) {
                spectrum[channel] = block[channel * LANES + pixel];
            }
            if (Arrays.stream(spectrum).anyMatch(count -> count != 0)) {
                Solution solution = fit(spectrum, rates[pixel]);
                if (!solution.convergence().converged()) {
                    unconverged.increment();
                }
                for (int group = 0; group < profiles.size(); group++) {
                    maps.areas()[group * LANES + pixel] = (float) solution.areas()[group];
                    maps.variances()[group * LANES + pixel] = (float) Math.pow(solution.uncertainties()[group], 2);
                }
                maps.chiSquare()[pixel] = (float) solution.reducedChiSquare();
            }
        }
        return maps;
    }

    private Solution fit(double[] spectrum, double rate) {
        double[] counts = model.grid().cut(spectrum);
        ContinuumBasis basis = model.config().continuum() == Continuum.SNIP
                ? ContinuumBasis.stripped(model.strip(), model.grid(), counts)
                : new ContinuumBasis(new double[counts.length], terms.continuum(), List.of(), false);
        if (pileUpFactor > 0) {
            Column.of(PileUp.of(spectrum, terms.response())).addTo(basis.known(), rate * pileUpFactor);
        }
        Set<FitOption> options = model.config().has(FitOption.NON_NEGATIVE) ? Set.of(FitOption.NON_NEGATIVE) : Set.of();
        return new SpectrumFitter(counts, basis, profiles, bounds()).fit(terms.response(), options, null);
    }

    private Map<Parameter, Bounds> bounds() {
        Response start = terms.response();
        var bounds = new EnumMap<Parameter, Bounds>(Parameter.class);
        ROOM.forEach((parameter, room) -> {
            double value = start.get(parameter);
            Bounds around = Bounds.around(value, parameter == Parameter.ZERO ? room : room * value);
            if (model.bounds().containsKey(parameter) && around.isFree()) {
                bounds.put(parameter, around);
            }
        });
        return bounds;
    }
}
