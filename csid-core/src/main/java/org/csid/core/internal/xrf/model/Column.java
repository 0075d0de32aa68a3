package org.csid.core.internal.xrf.model;

/** One linear term over the fitted channels. Its values are zero outside {@code from <= i < to}. */
public record Column(double[] values, int from, int to) {
    public static Column of(double[] values) {
        int from = 0;
        int to = values.length;
        while (from < to && values[from] == 0) {
            from++;
        }
        while (to > from && values[to - 1] == 0) {
            to--;
        }
        return new Column(values, from, to);
    }

    public double dot(double[] other) {
        return dot(other, from, to);
    }

    public double dot(Column other) {
        return dot(other.values, Math.max(from, other.from), Math.min(to, other.to));
    }

    public void addTo(double[] sum, double factor) {
        for (int i = from; i < to; i++) {
            sum[i] += factor * values[i];
        }
    }

    public Column scaled(double factor) {
        double[] scaled = new double[values.length];
        addTo(scaled, factor);
        return new Column(scaled, from, to);
    }

    public Column times(double[] weights) {
        double[] product = new double[values.length];
        for (int i = from; i < to; i++) {
            product[i] = values[i] * weights[i];
        }
        return new Column(product, from, to);
    }

    /** Four running sums, since the JIT may not reorder one. */
    private double dot(double[] other, int start, int end) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = start;
        for (; i < end - 3; i += 4) {
            a += values[i] * other[i];
            b += values[i + 1] * other[i + 1];
            c += values[i + 2] * other[i + 2];
            d += values[i + 3] * other[i + 3];
        }
        for (; i < end; i++) {
            a += values[i] * other[i];
        }
        return a + b + c + d;
    }
}
