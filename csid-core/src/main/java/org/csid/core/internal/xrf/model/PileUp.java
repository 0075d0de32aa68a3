package org.csid.core.internal.xrf.model;

import java.util.Arrays;
import java.util.List;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.xrf.config.Parameter;

/** Sum peaks: two photons that arrive together are counted as one, with both their energies. */
public final class PileUp {
    /** The parameters that shape the sum peaks. */
    public static final List<Parameter> SHAPE =
            List.of(Parameter.SUM_TAIL_AREA, Parameter.SUM_SHELF_AREA, Parameter.SUM_SHIFT);

    /** Counts below this energy, in keV, are noise or the zero strobe rather than photons. */
    private static final double LOWEST_PHOTON = 0.4;

    /** No more than this share of the counts piles up in a usable spectrum. */
    private static final double MAX_SHARE = 0.2;

    /** As a share of the highest sum peak. */
    private static final double MAIN_PEAKS = 0.3;

    /** In keV. */
    private static final double TAIL_SLOPE = 0.15;

    private PileUp() {}

    /** The first channel of the whole spectrum whose counts can pile up. */
    public static int firstChannel(Response response) {
        return Math.min(response.grid().from(), response.channelAt(LOWEST_PHOTON));
    }

    /** The pairs of one whole spectrum's photons, over the fitted channels. */
    public static double[] of(double[] spectrum, Response response) {
        double[] photons = photons(spectrum, response);
        double[] pairs = pairs(photons, photons, response);
        // The spectrum's own sum peaks would pair up too, into more triples than there are.
        double factor = greatestFactor(response.grid().cut(spectrum), pairs);
        for (int i = 0; i < pairs.length; i++) {
            int channel = response.grid().from() + i;
            photons[channel] = Math.max(0, photons[channel] - factor * pairs[i]);
        }
        return factor > 0 ? pairs(photons, photons, response) : pairs;
    }

    /** The shape of the sums of three photons, from that of the pairs. */
    public static double[] triples(double[] spectrum, double[] pairs, Response response) {
        double[] whole = new double[response.grid().to()];
        System.arraycopy(pairs, 0, whole, response.grid().from(), pairs.length);
        return pairs(photons(spectrum, response), whole, response);
    }

    /** The greatest multiple of the pairs whose main peaks stay under the counts, and that a detector could give. */
    public static double greatestFactor(double[] counts, double[] pairs) {
        double highest = Arrays.stream(pairs).max().orElse(0);
        double factor = highest > 0
                ? MAX_SHARE * Arrays.stream(counts).sum() / Arrays.stream(pairs).sum()
                : 0;
        for (int i = 1; i < pairs.length - 1; i++) {
            if (pairs[i] > MAIN_PEAKS * highest) {
                factor = Math.min(
                        factor, (counts[i - 1] + counts[i] + counts[i + 1]) / (pairs[i - 1] + pairs[i] + pairs[i + 1]));
            }
        }
        return Math.max(0, factor);
    }

    private static double[] photons(double[] spectrum, Response response) {
        double[] photons = Arrays.copyOf(spectrum, response.grid().to());
        Arrays.fill(photons, 0, Math.min(photons.length, response.channelAt(LOWEST_PHOTON)), 0);
        return photons;
    }

    /** The convolution in energy of two spectra that start at channel 0, over the fitted channels. */
    public static double[] pairs(double[] first, double[] second, Response response) {
        ChannelGrid grid = response.grid();
        // Channels i and j add up to channel i + j + zero / gain.
        double offset = response.get(Parameter.ZERO) / response.get(Parameter.GAIN);
        int whole = (int) Math.floor(offset);
        double fraction = offset - whole;
        int start = grid.from() - whole - 1;
        double[] sums = new double[grid.length() + 1];
        Column support = Column.of(second);
        for (int i = 0; i < first.length; i++) {
            if (first[i] != 0) {
                int end = Math.min(support.to(), start + sums.length - i);
                addShifted(second, Math.max(support.from(), start - i), end, first[i], sums, i - start);
            }
        }
        double[] pairs = new double[grid.length()];
        for (int i = 0; i < pairs.length; i++) {
            pairs[i] = fraction * sums[i] + (1 - fraction) * sums[i + 1];
        }
        double[] shaped = pairs.clone();
        for (Parameter parameter : SHAPE) {
            if (response.get(parameter) != 0) {
                Algebra.addScaled(shaped, change(parameter, pairs, response), response.get(parameter));
            }
        }
        return shaped;
    }

    /** How far from zero one of those is expected to lie. */
    public static double spread(Parameter parameter) {
        return parameter == Parameter.SUM_SHIFT ? 0.015 : parameter == Parameter.SUM_TAIL_AREA ? 0.3 : 0.2;
    }

    /** What one unit of a parameter of their {@link #SHAPE} adds to the sum peaks. */
    public static double[] change(Parameter parameter, double[] pairs, Response response) {
        return switch (parameter) {
            case SUM_TAIL_AREA -> tail(pairs, response);
            case SUM_SHELF_AREA -> shelf(pairs, response);
            default -> shift(pairs, response);
        };
    }

    /** To first order, for each keV. An error of the zero moves the sum peaks, and so do pulses that add up badly. */
    private static double[] shift(double[] pairs, Response response) {
        double[] energies = response.energies();
        double[] shift = new double[pairs.length];
        for (int i = 1; i < pairs.length - 1; i++) {
            shift[i] = (pairs[i - 1] - pairs[i + 1]) / (energies[i + 1] - energies[i - 1]);
        }
        return shift;
    }

    /** Pulses that nearly coincide add up to a little less than their sum. */
    private static double[] tail(double[] pairs, Response response) {
        double[] energies = response.energies();
        double[] tail = new double[pairs.length];
        double carried = 0;
        for (int i = pairs.length - 1; i > 0; i--) {
            carried += pairs[i];
            tail[i] = -carried * Math.expm1((energies[i - 1] - energies[i]) / TAIL_SLOPE);
            carried -= tail[i];
        }
        return tail;
    }

    /** Pulses further apart give anything from the greater energy, which is at least half of the sum, upwards. */
    private static double[] shelf(double[] pairs, Response response) {
        double[] energies = response.energies();
        double[] shelf = new double[pairs.length];
        double density = 0;
        int top = pairs.length - 1;
        for (int i = top; i > 0 && energies[i] > LOWEST_PHOTON; i--) {
            density += 2 * pairs[i] / energies[i];
            for (; energies[top] > 2 * energies[i]; top--) {
                density -= 2 * pairs[top] / energies[top];
            }
            shelf[i] = density * (energies[i] - energies[i - 1]);
        }
        return shelf;
    }

    private static void addShifted(double[] values, int from, int to, double factor, double[] sums, int shift) {
        for (int j = from; j < to; j++) {
            sums[j + shift] += factor * values[j];
        }
    }
}
