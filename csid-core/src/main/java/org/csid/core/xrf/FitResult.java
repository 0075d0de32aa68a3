package org.csid.core.xrf;

import java.util.List;
import java.util.Optional;
import org.csid.core.internal.xrf.output.ClassSpectra;
import org.csid.core.internal.xrf.output.FitResults;
import org.csid.core.result.Curves;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.format.Values;

/** The element maps of a scan. Each is {@code float32} of shape (rows, columns), NaN in bad or unmeasured pixels. */
public final class FitResult {
    private final Result result;
    private final SpectrumFit sumFit;
    private final List<DriftStep> drift;
    private final FitSettings settings;

    FitResult(Result result, SpectrumFit sumFit, List<DriftStep> drift, FitSettings settings) {
        this.result = result;
        this.sumFit = sumFit;
        this.drift = List.copyOf(drift);
        this.settings = settings;
    }

    /** All of this in the form that every result has, to export or to plot. */
    public Result result() {
        return result;
    }

    /** Names such as {@code Fe_K}, {@code Pb_L} and {@code Scatter_Compton}. */
    public List<String> groups() {
        return sumFit.groups();
    }

    /**
     * In counts, without escape peaks; per unit of the plane if the settings normalise by one.
     *
     * @throws org.csid.format.BadRequestException if the group is not one of {@link #groups}
     */
    public Values areas(String group) {
        return mapOf(group).values();
    }

    /** The standard uncertainties of the areas: counting statistics, and any doubt about the pixel's profiles. */
    public Values uncertainties(String group) {
        return mapOf(group).uncertainty().orElseThrow().values();
    }

    /** Each pixel's reduced chi-square, if {@link FitOption#CHI_SQUARE} asked for it. */
    public Optional<Values> chiSquare() {
        return optionalMap(FitResults.CHI_SQUARE);
    }

    /**
     * The class of material that each pixel is nearest to, numbered from 0. Empty if the fit used one set of profiles
     * throughout, as it does where {@link FitOption#ADAPTIVE} is off or would gain little.
     */
    public Optional<Values> materialClasses() {
        return optionalMap(ClassSpectra.MAP);
    }

    /** The mean spectrum of each of those classes in their order, without sum peaks, over energies in keV. */
    public Optional<Curves> materialSpectra() {
        return result.curves().stream()
                .filter(curves -> curves.name().equals(ClassSpectra.CURVES))
                .findFirst();
    }

    /** The fit of the sum spectrum, with any drift taken out and all detectors on the first one's energies. */
    public SpectrumFit sumFit() {
        return sumFit;
    }

    /** The calibration through the scan; empty if it held still. */
    public List<DriftStep> drift() {
        return drift;
    }

    /** The settings that gave these maps. */
    public FitSettings settings() {
        return settings;
    }

    private Optional<Values> optionalMap(String name) {
        return result.maps().stream()
                .filter(map -> map.name().equals(name))
                .findFirst()
                .map(ResultMap::values);
    }

    private ResultMap mapOf(String group) {
        sumFit.group(group); // Refuses an unknown name.
        return result.map(group);
    }
}
