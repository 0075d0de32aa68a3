package org.csid.tools.internal.simulate;

/** An immutable layer of paint: how much of each pigment lies on the surface, in mg/cm2. */
final class Paint {
    private static final Pigment[] PIGMENTS = Pigment.values();

    static final Paint NONE = new Paint(new double[PIGMENTS.length]);

    private final double[] amounts;

    private Paint(double[] amounts) {
        this.amounts = amounts;
    }

    static Paint of(Pigment pigment, double amount) {
        return NONE.and(pigment, amount);
    }

    Paint and(Pigment pigment, double amount) {
        double[] sum = amounts.clone();
        sum[pigment.ordinal()] += amount;
        return new Paint(sum);
    }

    /** This paint with a share of it, clamped to between 0 and 1, replaced by another. */
    Paint toward(Paint other, double share) {
        double clamped = Math.max(0, Math.min(1, share));
        double[] mixed = new double[amounts.length];
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] = (1 - clamped) * amounts[i] + clamped * other.amounts[i];
        }
        return new Paint(mixed);
    }

    Paint times(double factor) {
        double[] scaled = amounts.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= factor;
        }
        return new Paint(scaled);
    }

    double amount(Pigment pigment) {
        return amounts[pigment.ordinal()];
    }

    double mass() {
        double sum = 0;
        for (double amount : amounts) {
            sum += amount;
        }
        return sum;
    }

    /** Its colour, as 0xRRGGBB. Pigments subtract light, so they mix as a geometric mean. */
    int rgb() {
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            double logSum = 0;
            double weights = 0;
            for (Pigment pigment : PIGMENTS) {
                double weight = amounts[pigment.ordinal()] * pigment.tintingStrength;
                logSum += weight * Math.log(pigment.rgb >> shift & 0xFF);
                weights += weight;
            }
            rgb |= (int) Math.round(Math.exp(logSum / weights)) << shift;
        }
        return rgb;
    }
}
