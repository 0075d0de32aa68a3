package org.csid.core.internal.method.xas;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.tschoonj.xraylib.Xraylib;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.csid.core.SharedData;
import org.csid.core.Spectrum;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.PixelwiseStep;
import org.csid.core.internal.method.SpectrumCurves;
import org.csid.core.internal.method.chain.Steps;
import org.csid.core.internal.method.signal.PointRange;

/** Simulated and measured absorption spectra, and steps from their JSON. */
final class Xas {
    private Xas() {}

    /** @param fields such as {@code 'degree': 2} */
    static PixelwiseStep step(String method, String fields) {
        try {
            String json = "{'method': '" + method + (fields.isEmpty() ? "'" : "', ") + fields + "}";
            return (PixelwiseStep) Steps.read(new ObjectMapper().readTree(json.replace('\'', '"')));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A beamline's steps: 5 eV below the edge, 0.5 eV across it, and even in k above it. */
    static double[] axis(double edge, double below, double above) {
        return DoubleStream.iterate(-below, e -> e <= above, e -> e + (e < -25 ? 5 : e < 30 ? 0.5 : 0.2 * Math.sqrt(e)))
                .map(e -> e + edge)
                .toArray();
    }

    /** A K edge of jump 1 that falls off as the table does, with a white line and one shell's oscillations. */
    static double[] edge(double[] x, int atomicNumber, double shift) {
        double tabulated = 1000 * Xraylib.EdgeEnergy(atomicNumber, Xraylib.K_SHELL);
        DoubleUnaryOperator table = e -> Xraylib.CS_Photo(atomicNumber, (tabulated + 1 + Math.max(0, e)) / 1000);
        return Arrays.stream(x)
                .map(energy -> energy - tabulated - shift)
                .map(e -> {
                    double k = 0.512 * Math.sqrt(Math.max(0, e));
                    double waves = 0.1 * Math.sin(4.6 * k) * Math.exp(-0.04 * k * k) / (1 + Math.exp((25 - e) / 4));
                    double step = 1 / (1 + Math.exp(-e / 1.5));
                    return step * table.applyAsDouble(e) / table.applyAsDouble(0)
                            + waves
                            + 0.4 * Math.exp(-Math.pow((e - 14) / 5, 2));
                })
                .toArray();
    }

    static double[] noisy(double[] y, double noise, Random random) {
        return Arrays.stream(y)
                .map(value -> value + noise * random.nextGaussian())
                .toArray();
    }

    static Curve measured(String name) {
        return SpectrumCurves.of(Spectrum.read(SharedData.path("xas/" + name)));
    }

    static Curve upTo(Curve curve, double energy) {
        PointRange kept = PointRange.between(curve.x(), 0, energy);
        return Curve.of(kept.cut(curve.x()), kept.cut(curve.y()), "eV");
    }
}
