package org.csid.core.internal.xrf.material;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.csid.format.ValueType;

/**
 * Tells one detector's faulty spectra from its real ones, by shapes that counted photons cannot have. Brightness alone
 * is no fault, and neither is what most pixels share, such as a strobe in one channel. Immutable.
 */
final class FaultRules {
    /** Below this count, a spectrum's highest channels often tie by chance. */
    private static final double LOWEST_CEILING = 127;

    /** Ties for the highest count are a ceiling once the logarithm of the odds against them reaches this. */
    private static final double TIE_ODDS = 20;

    /** A spectrum is flat if this share of its channels hold one value. */
    private static final double FLAT_SHARE = 0.9;

    /** A spike is this many times its neighbours and its channel's usual count. A peak is wider than a channel. */
    private static final double SPIKE_HEIGHT = 10;

    /** It also holds this share of the pixel's counts, and more than a few stray photons. */
    private static final double SPIKE_SHARE = 0.1;

    private static final double SPIKE_COUNTS = 100;

    /** From this many times the usual total, a spectrum must look like one. */
    private static final double BRIGHT = 10;

    /** A tooth stands above both neighbours by this share and this many standard deviations. */
    private static final double TOOTH_SHARE = 0.25;

    private static final double TOOTH_SIGMAS = 6;

    /** Random words have a tooth in every fifth channel. The most crowded real spectrum has far fewer peaks. */
    private static final double TEETH_SHARE = 0.1;

    /** A total is absurd if it is both this many times the usual one and seconds' worth of a detector's top rate. */
    private static final double ABSURD_RATIO = 1e4;

    private static final double ABSURD_COUNTS = 1e7;

    private final double[] usual;
    private final double usualTotal;
    private final boolean usuallyJagged;
    private final double typeCeiling;
    private final double highest;

    /**
     * @param samples a few finite spectra from all over the scan
     * @param highest the scan's highest count, or NaN if that is not known
     */
    FaultRules(List<double[]> samples, int channels, ValueType type, double highest) {
        this.highest = highest;
        usual = new double[channels];
        Arrays.setAll(usual, c -> median(samples.stream().mapToDouble(s -> s[c]).toArray()));
        usualTotal = median(samples.stream()
                .mapToDouble(FaultRules::size)
                .filter(total -> total > 0)
                .toArray());
        usuallyJagged = 2 * samples.stream().filter(FaultRules::isJagged).count() > samples.size();
        // A byte may have been chosen because the highest count just fits it.
        typeCeiling = type.isFloat() || type.bytes() == 1
                ? Double.POSITIVE_INFINITY
                : Math.scalb(1.0, Byte.SIZE * type.bytes() - (type.isUnsigned() ? 0 : 1)) - 1;
    }

    Optional<Fault> judge(double[] spectrum) {
        double size = size(spectrum);
        if (!Double.isFinite(size)) {
            return Optional.of(Fault.NOT_FINITE);
        }
        double peak = Arrays.stream(spectrum).max().orElseThrow();
        int ties = ties(spectrum, peak);
        boolean flat = peak != 0 && ties >= FLAT_SHARE * spectrum.length;
        if (isAbsurd(size) || (flat ? isCeiling(peak) : isClipped(peak, ties))) {
            return Optional.of(Fault.SATURATED);
        }
        return flat || hasSpike(spectrum, SPIKE_SHARE * size) || (isBright(size) && isNoise(spectrum))
                ? Optional.of(Fault.STUCK)
                : Optional.empty();
    }

    /** Whether the highest counts of each channel leave room for a fault that {@link #isSuspect(double)} misses. */
    boolean isSuspect(double[] maxima) {
        double peak = Arrays.stream(maxima).max().orElseThrow();
        return !Double.isFinite(peak)
                || isClipped(peak, ties(maxima, peak))
                || hasSpike(maxima, 0)
                || (isBright(size(maxima)) && isNoise(maxima));
    }

    /** Whether a pixel's total gives reason to look at its spectrum. A flat one's is a multiple of its length. */
    boolean isSuspect(double total) {
        return !Double.isFinite(total) || isAbsurd(Math.abs(total)) || (total != 0 && total % usual.length == 0);
    }

    /** The same for a pixel whose highest count is known too, and in how many channels it stands. */
    boolean isSuspect(double total, double peak, int ties) {
        return isSuspect(total)
                || isBright(Math.abs(total))
                || isClipped(peak, ties)
                || (peak != 0 && ties >= FLAT_SHARE * usual.length)
                || peak >= Math.max(SPIKE_COUNTS, SPIKE_SHARE * total);
    }

    private boolean isClipped(double peak, int ties) {
        if (ties == 0 || peak < LOWEST_CEILING) {
            return false;
        }
        // Two counts about a mean m are equal about once in sqrt(2 pi m) times.
        return peak >= typeCeiling
                || (ties > 1 && peak == highest && isCeiling(peak))
                || (ties - 1) * Math.log(2 * Math.PI * peak) / 2 > TIE_ODDS;
    }

    /** Whether a count has all its bits set, as that of a full counter has. */
    private boolean isCeiling(double count) {
        return count >= typeCeiling || (count >= LOWEST_CEILING && Long.bitCount((long) count + 1) == 1);
    }

    private boolean isAbsurd(double size) {
        return size > ABSURD_COUNTS && usualTotal > 0 && size > ABSURD_RATIO * usualTotal;
    }

    private boolean isBright(double size) {
        return size > BRIGHT * usualTotal;
    }

    private boolean isNoise(double[] spectrum) {
        return !usuallyJagged && isJagged(spectrum);
    }

    private int ties(double[] spectrum, double peak) {
        int ties = 0;
        for (int c = 0; c < spectrum.length; c++) {
            ties += spectrum[c] == peak && usual[c] != peak ? 1 : 0;
        }
        return ties;
    }

    private boolean hasSpike(double[] spectrum, double least) {
        for (int c = 0; c < spectrum.length; c++) {
            if (spectrum[c] >= Math.max(least, SPIKE_COUNTS)
                    && spectrum[c] > SPIKE_HEIGHT * Math.max(usual[c], higherNeighbour(spectrum, c))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isJagged(double[] spectrum) {
        int teeth = 0;
        for (int c = 0; c < spectrum.length; c++) {
            double floor = Math.max(0, higherNeighbour(spectrum, c));
            double rise = spectrum[c] - floor;
            teeth += rise > TOOTH_SHARE * floor && rise > TOOTH_SIGMAS * Math.sqrt(spectrum[c] + floor) ? 1 : 0;
        }
        return teeth > TEETH_SHARE * spectrum.length;
    }

    private static double higherNeighbour(double[] spectrum, int c) {
        return Math.max(c > 0 ? spectrum[c - 1] : 0, c + 1 < spectrum.length ? spectrum[c + 1] : 0);
    }

    static double size(double[] spectrum) {
        double size = 0;
        for (double count : spectrum) {
            size += Math.abs(count);
        }
        return size;
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values.length == 0 ? 0 : values[(values.length - 1) / 2];
    }
}
