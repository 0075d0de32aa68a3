package org.csid.tools.internal.simulate;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A row of quantities that are in proportion to each element's mass, worked out for every pigment. */
final class PigmentTable {
    private static final Pigment[] PIGMENTS = Pigment.values();
    private static final double GRAMS_IN_A_MILLIGRAM = 1e-3;

    interface Quantity {
        /** For 1 g/cm2 of an element. */
        double of(int element, int index);
    }

    private final double[][] byPigment;

    PigmentTable(int size, Quantity quantity) {
        byPigment = new double[PIGMENTS.length][size];
        Map<Integer, double[]> byElement = new HashMap<>();
        for (Pigment pigment : PIGMENTS) {
            var compound = Xraylib.CompoundParser(pigment.formula);
            for (int i = 0; i < compound.nElements; i++) {
                double[] row = byElement.computeIfAbsent(
                        compound.Elements[i],
                        element -> IntStream.range(0, size)
                                .mapToDouble(index -> quantity.of(element, index))
                                .toArray());
                addTo(byPigment[pigment.ordinal()], GRAMS_IN_A_MILLIGRAM * compound.massFractions[i], row);
            }
        }
    }

    /** The attenuation in cm2/g of the beam on its way in, and of a photon on its slanted way out. */
    static double inward(int element, double energy) {
        return Xraylib.CS_Total(element, energy);
    }

    static double outward(int element, double energy) {
        return inward(element, energy) / Math.sin(Detector.TAKE_OFF_RADIANS);
    }

    static void addTo(double[] sum, double factor, double[] row) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * row[i];
        }
    }

    /** The quantities of a whole layer. */
    double[] of(Paint layer) {
        double[] sum = new double[byPigment[0].length];
        for (Pigment pigment : PIGMENTS) {
            if (layer.amount(pigment) > 0) {
                addTo(sum, layer.amount(pigment), byPigment[pigment.ordinal()]);
            }
        }
        return sum;
    }
}
