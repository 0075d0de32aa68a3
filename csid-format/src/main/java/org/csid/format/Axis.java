package org.csid.format;

import java.util.Arrays;
import java.util.List;

/** The calibration of a detector: what each channel measures, such as an energy, an angle or a wavenumber. */
public sealed interface Axis {
    /** The axis of a detector with no calibration: each channel's own number. */
    Axis CHANNELS = new Polynomial(List.of(0.0, 1.0), "channel");

    /** Such as {@code keV}, {@code eV}, {@code degree} or {@code 1/cm}; empty if the source did not say. */
    String unit();

    /**
     * The value at the centre of a channel.
     *
     * @param channel counted from 0
     * @throws IndexOutOfBoundsException if this is a {@link Listed} axis with no such channel
     */
    double at(int channel);

    /** Whether this is any axis other than {@link #CHANNELS}. */
    default boolean isCalibrated() {
        return !equals(CHANNELS);
    }

    /** The values of the first {@code channels} channels. */
    default double[] toDoubles(int channels) {
        double[] values = new double[channels];
        Arrays.setAll(values, this::at);
        return values;
    }

    /**
     * The axis {@code zero + gain * channel}.
     *
     * @throws CsidException if either number is not finite
     */
    static Polynomial linear(double zero, double gain, String unit) {
        return new Polynomial(List.of(zero, gain), unit);
    }

    /**
     * An axis with one value for each channel. The array is copied.
     *
     * @throws CsidException if a value is not finite
     */
    static Listed listed(double[] values, String unit) {
        return new Listed(Arrays.stream(values).boxed().toList(), unit);
    }

    /** A polynomial in the channel number, constant term first, of degree one or more. */
    record Polynomial(List<Double> coefficients, String unit) implements Axis {
        /** @throws CsidException if there are fewer than two coefficients, or one is not finite */
        public Polynomial {
            coefficients = finite(coefficients);
            if (coefficients.size() < 2) {
                throw new CsidException("A calibration needs at least a zero and a gain.");
            }
        }

        /** The constant term, which is the value at channel 0. */
        public double zero() {
            return coefficients.get(0);
        }

        /** The linear term, in the axis's unit per channel. */
        public double gain() {
            return coefficients.get(1);
        }

        @Override
        public double at(int channel) {
            double value = 0;
            for (int i = coefficients.size() - 1; i >= 0; i--) {
                value = value * channel + coefficients.get(i);
            }
            return value;
        }
    }

    /** One value for each channel, in any order and at any spacing. */
    record Listed(List<Double> values, String unit) implements Axis {
        /** @throws CsidException if a value is not finite */
        public Listed {
            values = finite(values);
        }

        @Override
        public double at(int channel) {
            return values.get(channel);
        }
    }

    private static List<Double> finite(List<Double> numbers) {
        for (double number : numbers) {
            if (!Double.isFinite(number)) {
                throw new CsidException("A spectral axis holds " + number + ", where it needs a finite number.");
            }
        }
        return List.copyOf(numbers);
    }
}
