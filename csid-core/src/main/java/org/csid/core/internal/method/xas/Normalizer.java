package org.csid.core.internal.method.xas;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.MapName;
import org.csid.core.internal.method.PixelFunction;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.result.Quantity;
import org.csid.format.Values;

/** A normalisation whose edge, regions and terms are settled by one spectrum, for all spectra on its axis. */
final class Normalizer implements PixelFunction {
    /** A jump of fewer standard errors than this is treated as noise. */
    private static final double SIGNIFICANT = 3;
    /** A jump below this fraction of the largest value is treated as rounding error. */
    private static final double ROUNDING = 1e-6;

    private static final int MIN_POINTS = 7;

    private final Normalize settings;
    private final Energies energies;
    private final Slopes slopes;
    private final FoundEdge found;
    private final EdgeRegions regions;
    private final EdgeModel model;
    private final int[] fitted;
    private final double noiseGain;

    Normalizer(Curve curve, Normalize settings) {
        curve.requirePoints(MIN_POINTS, "normalising");
        this.settings = settings;
        energies = Energies.of(curve);
        slopes = new Slopes(energies.ev());
        found = FoundEdge.in(curve, energies, slopes, settings);
        regions = EdgeRegions.of(energies, found.e0(), settings);
        Edge edge = found.edge();
        if (settings.algorithm() == Normalize.Algorithm.CONVENTIONAL) {
            model = new Conventional(regions, settings);
        } else if (edge != null) {
            model = new Mback(regions, edge, curve.y(), settings);
        } else {
            throw new UnusableSpectrumException("No tabulated edge lies near the one at " + Energies.text(found.e0())
                    + ". Give the element, or use the conventional method.");
        }
        double[] weights = model.weights();
        fitted = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        noiseGain = Math.sqrt(Algebra.dot(model.jumpRow(), model.jumpRow()));
    }

    @Override
    public List<MapName> maps() {
        return List.of(new MapName("edge_jump", ""), new MapName("edge_energy", "eV"), new MapName("e0", "eV"));
    }

    @Override
    public boolean apply(double[] y, double[] values) {
        EdgeModel.Fit fit = fit(y);
        values[0] = fit.jump();
        values[1] = halfHeight(fit.normalized());
        values[2] = slopes.steepest(y, regions.gap());
        System.arraycopy(result(fit), 0, y, 0, y.length);
        return true;
    }

    StepOutput outcome(Curve curve) {
        EdgeModel.Fit fit = fit(curve.y());
        double[] background = curve.y().clone();
        Algebra.addScaled(background, fit.normalized(), -fit.jump());
        double[] whole = background.clone();
        Algebra.addScaled(whole, fit.smooth(), fit.jump());
        Curve result = curve.withY(result(fit));
        List<Quantity> curves = List.of(
                Quantity.of("normalized", "", Values.of(result.y())),
                Quantity.of("absorption", "", Values.of(curve.y())),
                Quantity.of("background", "", Values.of(background)),
                Quantity.of("fit", "", Values.of(whole)));
        Edge edge = found.edge();
        String title = (edge == null ? "Edge" : edge.name() + " edge") + " at " + Energies.text(found.e0())
                + (model instanceof Mback ? ", normalised by MBACK" : ", normalised conventionally");
        return StepOutput.of(
                        result, curve, curves, report(fit), () -> XasPlots.normalized(title, curve, curves, fitted))
                .withWarnings(warnings());
    }

    private EdgeModel.Fit fit(double[] y) {
        EdgeModel.Fit fit = model.fit(y);
        double largest = 0;
        for (double value : y) {
            largest = Math.max(largest, Math.abs(value));
        }
        if (!(fit.jump() > ROUNDING * largest && scatter(fit) * noiseGain * SIGNIFICANT < 1)) {
            throw new UnusableSpectrumException(
                    "The spectrum has no edge that rises clear of its noise. Its values must be"
                            + " absorption, not transmitted intensity; a short scan may need a lower degree.");
        }
        Double least = settings.minJump();
        if (least != null && fit.jump() < least) {
            throw new UnusableSpectrumException(
                    "The edge jump is " + (float) fit.jump() + ", less than the least allowed, " + least + ".");
        }
        return fit;
    }

    /** The standard deviation of the fitted points about the fit, in units of the jump. */
    private double scatter(EdgeModel.Fit fit) {
        double sum = 0;
        for (int i : fitted) {
            double residual = fit.normalized()[i] - fit.smooth()[i];
            sum += residual * residual;
        }
        return Math.sqrt(sum / (fitted.length - model.parameters()));
    }

    private double[] result(EdgeModel.Fit fit) {
        if (!Boolean.TRUE.equals(settings.flatten())) {
            return fit.normalized();
        }
        double[] flat = fit.normalized().clone();
        Arrays.setAll(flat, i -> regions.x()[i] < regions.e0() ? flat[i] : flat[i] + 1 - fit.smooth()[i]);
        return flat;
    }

    /**
     * Where the spectrum rises through one half, or NaN. Of several such places it is the one that best divides what
     * is below one half from what is above, so that noise or a pre-edge peak does not capture it.
     */
    private double halfHeight(double[] normalized) {
        double[] x = regions.x();
        double energy = Double.NaN;
        double area = 0;
        double best = Double.NEGATIVE_INFINITY;
        for (int i = regions.pre().end(); i <= regions.post().start(); i++) {
            double before = 0.5 - normalized[i - 1];
            double after = 0.5 - normalized[i];
            if (before > 0 && after <= 0 && area > best) {
                best = area;
                energy = x[i - 1] + (x[i] - x[i - 1]) * before / (before - after);
            }
            area += (before + after) * (x[i] - x[i - 1]);
        }
        return energy;
    }

    private ObjectNode report(EdgeModel.Fit fit) {
        ObjectNode report = JsonNodeFactory.instance.objectNode();
        Edge edge = found.edge();
        if (edge != null) {
            report.put("element", edge.element())
                    .put("edge", edge.shell().name())
                    .put("identifiedBy", found.source());
            report.put("tabulatedEnergy", edge.energy());
        }
        double half = halfHeight(fit.normalized());
        report.put("e0", found.e0()).put("edgeEnergy", Double.isNaN(half) ? null : Double.valueOf(half));
        report.put("edgeJump", fit.jump()).put("scatter", scatter(fit));
        double[] x = regions.x();
        report.putArray("preEdge")
                .add(x[regions.pre().start()])
                .add(x[regions.pre().end() - 1]);
        report.putArray("postEdge")
                .add(x[regions.post().start()])
                .add(x[regions.post().end() - 1]);
        model.describe(report);
        return report;
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(found.warnings());
        warnings.addAll(model.warnings());
        if (energies.assumedKev()) {
            warnings.add("The axis has no unit, and is taken to be in keV.");
        }
        if (regions.isShort()) {
            warnings.add("The fit ends only " + Energies.text(regions.reach())
                    + " above the edge, where fine structure can move the"
                    + " edge jump by several per cent. Compare it only with spectra of the same range.");
        }
        return warnings;
    }
}
