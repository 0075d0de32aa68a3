package org.csid.core.internal.xrf.model;

/**
 * The derivative of a Voigt profile by its Lorentzian half width, where that is zero: {@code 2 u F(u) - 1} with
 * Dawson's integral F, at {@code u = x / sqrt(2)}. It takes from the core what it gives to the wings.
 */
final class VoigtWings {
    /** In standard deviations of the Gaussian. Beyond this the wings are too flat to be told from the continuum. */
    static final double REACH = 32;

    private static final int STEPS = 32;
    private static final double[] TABLE = table();

    private VoigtWings() {}

    /** At a distance from the centre of up to {@link #REACH} standard deviations. */
    static double at(double x) {
        int step = Math.min((int) (x * STEPS), TABLE.length - 2);
        return TABLE[step] + (x * STEPS - step) * (TABLE[step + 1] - TABLE[step]);
    }

    /** Integrates {@code F' = 1 - 2 u F} by the implicit midpoint rule, which stays stable however far out. */
    private static double[] table() {
        double[] table = new double[(int) REACH * STEPS + 1];
        int substeps = 8;
        double h = 1 / (Math.sqrt(2) * STEPS * substeps);
        double dawson = 0;
        for (int i = 0; i < table.length * substeps; i++) {
            if (i % substeps == 0) {
                table[i / substeps] = 2 * i * h * dawson - 1;
            }
            double middle = (i + 0.5) * h;
            dawson = (dawson * (1 - h * middle) + h) / (1 + h * middle);
        }
        // The outer half fades out, so that the wings end in no step.
        for (int i = table.length / 2; i < table.length; i++) {
            table[i] *= Math.min(1, 2 - 2.0 * i / (table.length - 1));
        }
        return table;
    }
}
