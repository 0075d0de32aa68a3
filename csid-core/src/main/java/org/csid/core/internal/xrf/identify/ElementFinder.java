package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.csid.core.internal.physics.BeamLine;
import org.csid.core.internal.physics.Emission;
import org.csid.core.internal.physics.LineGroup;
import org.csid.core.internal.xrf.config.FitConfig;
import org.csid.core.internal.xrf.config.FitRange;
import org.csid.core.internal.xrf.identify.Candidate.Kind;
import org.csid.core.internal.xrf.identify.Stepwise.Choice;
import org.csid.core.internal.xrf.model.Response;
import org.csid.core.internal.xrf.model.SpectrumFitter;
import org.csid.core.internal.xrf.model.SpectrumModel;
import org.csid.core.xrf.FitMethod;
import org.csid.core.xrf.FitOption;
import org.csid.core.xrf.FoundGroup;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;

/** Searches the sum spectrum, refining the detector's response as elements turn up, and then the maximum spectrum. */
public final class ElementFinder {
    /** The groups, the most significant first, and the settings to fit them with. */
    public record Findings(List<FoundGroup> groups, List<String> notes, FitConfig config) {}

    private static final double LOWEST_ENERGY = 0.95;

    /** Seven standard deviations, as a fall in chi-square: there are hundreds of candidates. */
    private static final double THRESHOLD = 49;

    /** A channel at either end with less than this part of the lower quartile is behind a discriminator. */
    private static final double DEAD_SHARE = 0.1;

    private static final double ROUGH_ERROR = 0.25;
    private static final int ROUGH_CHOICES = 8;
    private static final double SUM_ERROR = 0.06;
    private static final double MAXIMUM_ERROR = 0.2;

    private final double[] sum;
    private final Axis axis;
    private final FitConfig config;
    private final Candidates candidates;
    private Response response;

    private ElementFinder(double[] sum, Axis axis, FitConfig given) {
        this.sum = sum;
        this.axis = axis;
        FitConfig probe = probe(given);
        FitRange range = trimmed(model(probe).start());
        config = probe.withRange(range);
        response = model(config).start();
        candidates = new Candidates(new Emission(given.setup(), given.has(FitOption.ESCAPE)));
    }

    /** Searches a scan's sum and maximum spectra over {@code pixels} pixels, or one spectrum given as both. */
    public static Findings find(double[] sum, double[] max, int pixels, Axis axis, FitConfig config) {
        return new ElementFinder(sum, axis, config).find(max, pixels, config);
    }

    /** Refuses data with no calibration, or none in the range of X-ray lines. */
    public static void check(Axis axis, int channels, FitConfig config) {
        SpectrumModel.candidates(probe(config), axis, channels);
    }

    private static FitConfig probe(FitConfig given) {
        // Any groups do, so long as one lies in range: the model is wanted for its channels alone.
        return given.withGroups(Stream.of("Si", "Ca", "Fe", "Zn", "Sr", "Mo")
                        .map(LineGroup::parse)
                        .toList())
                .withMethod(FitMethod.HLS)
                .withRange(given.range().orElseGet(() -> new FitRange(LOWEST_ENERGY, 200, false)));
    }

    private Findings find(double[] max, int pixels, FitConfig given) {
        refine(search(sum, ROUGH_ERROR, List.of(), ROUGH_CHOICES));
        refine(search(sum, 2 * SUM_ERROR, List.of(), Integer.MAX_VALUE));
        List<Choice> inSum = search(sum, SUM_ERROR, List.of(), Integer.MAX_VALUE);
        Optional<Scatter> scatter = given.setup().beam().isEmpty() ? Scatter.in(inSum) : Optional.empty();
        List<BeamLine> beam = scatter.map(Scatter::beam).orElse(given.setup().beam());

        var groups = new ArrayList<>(found(inSum, beam, false));
        if (pixels > 1) {
            List<LineGroup> known = groupsOf(inSum);
            var added = new ArrayList<>(search(brightestMeans(max, pixels), MAXIMUM_ERROR, known, Integer.MAX_VALUE));
            added.removeIf(choice -> choice.candidate().is(Kind.ELEMENT)
                    && known.contains(choice.candidate().lineGroup()));
            groups.addAll(found(added, beam, true));
        }
        groups.sort(Comparator.comparingDouble(FoundGroup::significance).reversed());

        var notes = new ArrayList<String>();
        scatter.ifPresent(found -> notes.add(found.describe()));
        unexplained(inSum, beam).ifPresent(notes::add);
        List<LineGroup> named = groups.stream()
                .map(group -> LineGroup.parse(group.name()))
                .sorted(LineGroup.BY_ELEMENT)
                .toList();
        return new Findings(groups, notes, given.withGroups(named).withBeam(beam));
    }

    private List<Choice> search(double[] spectrum, double peakError, List<LineGroup> known, int most) {
        return new Stepwise(response.grid().cut(spectrum), response, candidates, peakError, THRESHOLD).run(known, most);
    }

    /** Fits calibration, width and tails to what was found so far. */
    private void refine(List<Choice> choices) {
        List<LineGroup> groups = groupsOf(choices);
        if (!groups.isEmpty()) {
            response = SpectrumFitter.fit(model(config.withGroups(groups)), sum, false)
                    .response();
        }
    }

    private SpectrumModel model(FitConfig settings) {
        return SpectrumFitter.choose(SpectrumModel.candidates(settings, axis, sum.length), sum);
    }

    /** Leaves out the dead channels at both ends, whose edges would pass for peaks. */
    private FitRange trimmed(Response whole) {
        int from = whole.grid().from();
        int to = whole.grid().to();
        double[] sorted = Arrays.stream(sum, from, to)
                .filter(count -> count >= 1)
                .sorted()
                .toArray();
        double dead = sorted.length == 0 ? 1 : DEAD_SHARE * sorted[sorted.length / 4];
        while (from < to && sum[from] <= dead) {
            from++;
        }
        while (to > from && sum[to - 1] <= dead) {
            to--;
        }
        int margin = (int) Math.ceil(whole.typicalWidth() / 2);
        if (to - from < 8 * margin) {
            throw new BadRequestException("The spectra hold too few counts to find elements in. Name the elements.");
        }
        return new FitRange(from + margin, to - margin, true);
    }

    /**
     * The Poisson mean whose largest of so many draws is typically the maximum seen. Undoing the luck of the luckiest
     * pixel gives peaks their own width and ratios back.
     */
    private static double[] brightestMeans(double[] max, int pixels) {
        double luck = Math.max(0, Math.log(pixels) - 2.5);
        return Arrays.stream(max)
                .map(seen -> {
                    double low = 0;
                    double high = Math.max(0, seen);
                    for (int i = 0; i < 40 && seen > 0; i++) {
                        double mean = (low + high) / 2;
                        if (seen * Math.log(seen / mean) - seen + mean > luck) {
                            low = mean;
                        } else {
                            high = mean;
                        }
                    }
                    return high;
                })
                .toArray();
    }

    private static List<LineGroup> groupsOf(List<Choice> choices) {
        return choices.stream()
                .filter(choice -> choice.candidate().is(Kind.ELEMENT) && choice.area() > 0)
                .map(choice -> choice.candidate().lineGroup())
                .toList();
    }

    private static List<FoundGroup> found(List<Choice> choices, List<BeamLine> beam, boolean localised) {
        return choices.stream()
                .filter(choice -> choice.candidate().is(Kind.ELEMENT) && choice.area() > 0 && choice.gain() > THRESHOLD)
                .filter(choice -> !Scatter.hides(beam, choice.candidate().energy()))
                .map(choice ->
                        new FoundGroup(choice.candidate().lineGroup().name(), Math.sqrt(choice.gain()), localised))
                .toList();
    }

    private static Optional<String> unexplained(List<Choice> choices, List<BeamLine> beam) {
        List<String> energies = choices.stream()
                .filter(choice -> choice.candidate().is(Kind.LONE_PEAK) && choice.gain() > 4 * THRESHOLD)
                .map(choice -> choice.candidate().energy())
                .filter(energy -> !Scatter.hides(beam, energy))
                .sorted()
                .map(energy -> String.format(Locale.ROOT, "%.2f", energy))
                .toList();
        return energies.isEmpty()
                ? Optional.empty()
                : Optional.of("No element explains the peaks at " + String.join(", ", energies)
                        + " keV. They may be diffraction or scatter, or the calibration may be off.");
    }
}
