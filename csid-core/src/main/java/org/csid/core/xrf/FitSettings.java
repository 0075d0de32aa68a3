package org.csid.core.xrf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.csid.core.Dataset;
import org.csid.core.Spectrum;
import org.csid.core.internal.hdf5.Hdf5File;
import org.csid.core.internal.hdf5.Hdf5Node;
import org.csid.core.internal.physics.BeamLine;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.physics.Optic;
import org.csid.core.internal.physics.TubeSpectrum;
import org.csid.core.internal.text.Text;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.FitRange;
import org.csid.core.internal.xrf.config.Instrument;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.config.PymcaConfig;
import org.csid.core.internal.xrf.identify.KnownPeaks;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;

/** What to fit, and how. Immutable; a setting that is wrong on its face throws {@link BadRequestException} at once. */
public final class FitSettings {
    private static final int MAX_FILE_BYTES = 16 << 20;

    private final FitConfig config;

    FitSettings(FitConfig config) {
        this.config = config;
    }

    /** The defaults, with no elements named. */
    public static FitSettings defaults() {
        return new FitSettings(FitConfig.DEFAULT);
    }

    /** The defaults, for line groups such as {@code "Fe,Cu,Pb_L"}. */
    public static FitSettings ofElements(String groups) {
        return defaults().withElements(groups);
    }

    /**
     * Reads the text of a PyMca {@code .cfg} or of our JSON form.
     *
     * @param sourceName what errors start with
     * @throws BadRequestException if it is neither, or one of its settings is wrong
     */
    public static FitSettings parse(String text, String sourceName) {
        String body = Text.normalize(text).strip();
        try {
            return new FitSettings(body.startsWith("{") ? FitConfig.parse(body) : PymcaConfig.parse(body));
        } catch (BadRequestException e) {
            throw new BadRequestException(sourceName + ": " + e.getMessage());
        }
    }

    /**
     * Reads a PyMca {@code .cfg} or our JSON form, of up to 16 MB, or the settings that a fit saved in its {@code .h5}.
     *
     * @throws CsidException if the file cannot be read, and as {@link #parse} does
     */
    public static FitSettings read(Path file) {
        try {
            if (Files.isRegularFile(file) && file.toString().matches("(?is).*\\.(h5|hdf5|nxs)")) {
                return parse(savedIn(file), file.toString());
            }
            if (Files.size(file) > MAX_FILE_BYTES) {
                throw new BadRequestException(file + " is too large to be a fit configuration.");
            }
            return parse(Text.read(file), file.toString());
        } catch (NoSuchFileException e) {
            throw new CsidException("There is no configuration file " + file + ".", e);
        } catch (IOException e) {
            throw new CsidException("The configuration " + file + " cannot be read as a file.", e);
        }
    }

    private static String savedIn(Path result) {
        try (Hdf5File file = Hdf5File.open(result, warning -> {})) {
            Optional<Hdf5Node> saved = file.root().find("fit/settings/data");
            List<String> texts = saved.isPresent() ? saved.get().texts() : List.of();
            if (texts.size() != 1) {
                throw new BadRequestException(
                        result + " is an HDF5 file, but not one that a fit wrote: it has no /fit/settings/data.");
            }
            return texts.get(0);
        } catch (IOException e) {
            throw new CsidException("The settings in " + result + " cannot be read: " + e.getMessage() + ".", e);
        }
    }

    /** Replaces the line groups. A bare symbol means its K lines up to rhodium, and its L lines beyond. */
    public FitSettings withElements(String groups) {
        List<LineGroup> parsed = Arrays.stream(groups.split(","))
                .filter(name -> !name.isBlank())
                .map(LineGroup::parse)
                .toList();
        if (parsed.isEmpty()) {
            throw new BadRequestException("The list of elements is empty. Give symbols such as Fe,Cu,Pb_L.");
        }
        return new FitSettings(config.withGroups(parsed));
    }

    public FitSettings withContinuum(Continuum continuum) {
        return new FitSettings(config.withContinuum(continuum));
    }

    public FitSettings withMethod(FitMethod method) {
        return new FitSettings(config.withMethod(method));
    }

    public FitSettings with(FitOption option, boolean on) {
        return new FitSettings(config.with(option, on));
    }

    /** Starts from this calibration in keV, whatever the data's own. */
    public FitSettings withCalibration(double zero, double gain) {
        return new FitSettings(config.withCalibration(zero, gain));
    }

    /**
     * Starts from the calibration through two known peaks, given as in {@code "427=Fe,705=10.55"}: each is a channel,
     * and then an energy in keV or a line, or a line group, which stands for its strongest line.
     */
    public FitSettings withKnownPeaks(String peaks) {
        Axis.Polynomial line = KnownPeaks.calibration(peaks);
        return withCalibration(line.zero(), line.gain());
    }

    /** Fits these energies in keV, in place of the span of the groups' lines. */
    public FitSettings withRange(double low, double high) {
        return new FitSettings(config.withRange(new FitRange(low, high, false)));
    }

    /** Excites with one energy in keV. */
    public FitSettings withBeam(double energy) {
        return new FitSettings(config.withBeam(List.of(new BeamLine(energy, 1, true))));
    }

    /** Excites with an X-ray tube. */
    public FitSettings withTube(String anode, double kilovolts) {
        return new FitSettings(config.withBeam(TubeSpectrum.of(anode, kilovolts).lines()));
    }

    /**
     * Sends the beam through a lens or a mirror.
     *
     * @param table two columns of text: rising energies in keV, and the transmission in any unit
     * @throws CsidException if the file cannot be read as such
     */
    public FitSettings withOptic(Path table) {
        Spectrum curve = Spectrum.read(table, 0, 1);
        double[] energies = curve.positions();
        try {
            return new FitSettings(config.withOptic(new Optic(IntStream.range(0, energies.length)
                    .mapToObj(i -> List.of(energies[i], curve.values().get(i)))
                    .toList())));
        } catch (BadRequestException e) {
            throw new BadRequestException(table + ": " + e.getMessage());
        }
    }

    /**
     * Takes what a header says of the tube, the beam and the detector as hints for finding the elements. Settings that
     * are given win over them, and {@link #toJson} leaves them out. A scan's own metadata are used without this.
     *
     * @param metadata such as {@link org.csid.core.Spectrum#metadata}
     */
    public FitSettings withMetadata(Map<String, String> metadata) {
        return new FitSettings(config.withInstrument(Instrument.of(metadata)));
    }

    /** Lets the zero, gain, noise and Fano factor move, even if the configuration fixed them. */
    public FitSettings withDetectorRefined() {
        var freed = new EnumMap<Parameter, Bounds>(Parameter.class);
        for (Parameter parameter : EnumSet.range(Parameter.ZERO, Parameter.FANO)) {
            if (config.parameters().containsKey(parameter)) {
                freed.put(
                        parameter, parameter.startingAt(config.bounds(parameter).value()));
            }
        }
        return new FitSettings(config.withParameters(freed));
    }

    /**
     * Divides the maps by one of the scan's planes, such as {@code live_time}; by each detector's own, if it has one.
     */
    public FitSettings withNormalization(String plane) {
        return new FitSettings(config.withNormalization(plane));
    }

    /** The names of the line groups; none if they were not given. */
    public List<String> groups() {
        return config.groups().stream().map(LineGroup::name).toList();
    }

    /** The plane that the maps are divided by, if any. */
    public Optional<String> normalization() {
        return config.normalization();
    }

    /** The settings of a {@code .cfg} that would change the result in PyMca, and are ignored here. */
    public List<String> warnings() {
        return config.warnings();
    }

    /** Every setting, in the JSON form that {@link #parse} reads. */
    public String toJson() {
        return config.toJson();
    }

    /** Adds the hints of a scan's metadata, unless the caller gave others. */
    FitSettings forScan(Dataset dataset) {
        return config.instrument().equals(Instrument.UNKNOWN)
                ? withMetadata(dataset.scan().metadata())
                : this;
    }

    FitConfig config() {
        return config;
    }
}
