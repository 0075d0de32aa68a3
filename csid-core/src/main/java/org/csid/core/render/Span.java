package org.csid.core.render;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** What an axis covers. On a logarithmic axis the ends are exponents of ten. */
record Span(double low, double high, boolean log) {
    private static final int MAX_DECADES = 10;
    private static final int MAX_LABEL_LENGTH = 9;

    record Tick(double value, String label) {}

    /** The span of the values that the axis can show, never empty. */
    static Span of(DoubleStream values, boolean log) {
        DoubleSummaryStatistics range = (log ? values.map(Math::log10) : values)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return new Span(0, 1, log);
        }
        double high = range.getMax();
        double low = log ? Math.max(range.getMin(), high - MAX_DECADES) : range.getMin();
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (high - low > (log ? 1 : 1e-12 * size)) {
            return new Span(low, high, log);
        }
        double margin = log || size == 0 ? 0.5 : size / 10;
        return new Span(low - margin, high + margin, log);
    }

    /** Wider by these shares of its length. */
    Span padded(double below, double above) {
        return new Span(low - below * (high - low), high + above * (high - low), log);
    }

    /** From 0 at the low end to 1 at the high end. A value far outside is clamped, so that it can be drawn. */
    double position(double value) {
        double place = log ? Math.log10(Math.max(value, Double.MIN_VALUE)) : value;
        return Math.max(-1, Math.min(2, (place - low) / (high - low)));
    }

    /** Round values, at most about as many as asked for. */
    List<Tick> ticks(int most) {
        BigDecimal step = roundStep(Math.max(log ? 1 : 0, (high - low) / most));
        List<Tick> ticks = new ArrayList<>();
        for (long i = (long) Math.ceil(low / step.doubleValue()); i <= high / step.doubleValue(); i++) {
            BigDecimal place = step.multiply(BigDecimal.valueOf(i));
            BigDecimal value = log ? BigDecimal.ONE.scaleByPowerOfTen(place.intValue()) : place;
            ticks.add(new Tick(value.doubleValue(), label(value.stripTrailingZeros())));
        }
        return ticks;
    }

    private static BigDecimal roundStep(double least) {
        int exponent = (int) Math.floor(Math.log10(least));
        double leading = least / Math.pow(10, exponent);
        int digit = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
        return BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent);
    }

    private String label(BigDecimal value) {
        String plain = value.toPlainString();
        if (log && plain.length() > 4) {
            return "1e" + -value.scale();
        }
        return plain.length() <= MAX_LABEL_LENGTH
                ? plain
                : value.toString().replace("E+", "e").replace('E', 'e');
    }
}
