package org.csid.core.internal.method.global;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.math.BoundedLeastSquares.Result;
import org.csid.core.internal.math.Cholesky;
import org.csid.core.internal.math.PeakShape;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.internal.method.global.Model.Term;
import org.csid.core.internal.method.global.Model.Variable;
import org.csid.core.internal.method.global.VariableProjection.Point;
import org.csid.core.result.Plot;
import org.csid.core.result.Quantity;
import org.csid.format.Values;

/** The report, curves and plot of a global fit, for the one spectrum or the mean of all. */
final class FitSummary {
    /** A term or a variable of which the others leave less than this share is not determined by the data. */
    private static final double DEPENDENT = 1e-9;

    private final Result<Point> minimum;
    private final Model model;
    private final double[] values;
    private final double[][] shapes;
    private final Cholesky overlap;
    private final Cholesky curvature;
    private final Curve data;
    private final double[] heights;
    private final Noise noise;

    /**
     * What the residual was summed over.
     *
     * @param used how many of the spectra the shapes were fitted to
     */
    record Noise(double residualSquares, int spectra, int used) {}

    FitSummary(VariableProjection projection, Result<Point> minimum, Curve data, double[] heights, Noise noise) {
        this.minimum = minimum;
        this.data = data;
        this.heights = heights;
        this.noise = noise;
        model = projection.model();
        values = minimum.values();
        shapes = model.shapes(values);
        overlap = new Cholesky(Algebra.dots(shapes, shapes));
        curvature = projection.curvature(minimum.point());
    }

    /** The uncertainty of a pixel's height, with the shapes known, over that pixel's root-mean-square residual. */
    double uncertaintyFactor(int term) {
        return Math.sqrt(overlap.inverse()[term][term] * data.size() / (data.size() - shapes.length));
    }

    StepOutput outcome(Curve input) {
        double[] fit = Algebra.combine(heights, shapes);
        double[] residual = data.y().clone();
        Algebra.addScaled(residual, fit, -1);
        List<Quantity> curves = new ArrayList<>();
        curves.add(Quantity.of("fit", "", Values.of(fit)));
        curves.add(Quantity.of("data", "", Values.of(data.y())));
        curves.add(Quantity.of("residual", "", Values.of(residual)));
        for (int t = 0; t < shapes.length; t++) {
            curves.add(Quantity.of(model.terms().get(t).name(), "", Values.of(Algebra.scaled(shapes[t], heights[t]))));
        }
        return StepOutput.of(input, data, curves, report(), () -> plot(curves)).withWarnings(warnings());
    }

    private ObjectNode report() {
        ObjectNode report = JsonNodeFactory.instance.objectNode();
        report.putArray("peaks");
        report.putArray("edges");
        for (int t = 0; t < shapes.length; t++) {
            Term term = model.terms().get(t);
            if (term.indexes().isEmpty()) {
                describe(t, report.putObject("offset"));
            } else {
                describe(
                        t,
                        report.withArray(term.shape() == null ? "edges" : "peaks")
                                .addObject());
            }
        }
        return report.put("residualRms", Math.sqrt(noise.residualSquares / noise.spectra / data.size()))
                .put("points", data.size())
                .put("iterations", minimum.iterations())
                .put("converged", minimum.convergence().converged())
                .put("convergence", minimum.convergence().key());
    }

    private void describe(int t, ObjectNode json) {
        Term term = model.terms().get(t);
        PeakShape shape = term.shape();
        json.put("name", term.name());
        if (shape != null) {
            json.put("shape", shape.name().toLowerCase(Locale.ROOT));
        }
        ObjectNode uncertainties = json.objectNode();
        term.indexes().forEach((kind, index) -> {
            json.put(kind.word(), model.value(term, kind, values));
            double[] gradient = model.gradient(term, kind, values);
            double variance =
                    variance() * Algebra.dot(gradient, curvature.solve(gradient)) * noise.spectra / noise.used;
            uncertainties.put(kind.word(), isDetermined(index) ? Double.valueOf(Math.sqrt(variance)) : null);
        });
        json.put("height", heights[t]);
        if (noise.spectra == 1) {
            uncertainties.put("height", heightUncertainty(t));
        }
        if (shape != null) {
            json.put("area", heights[t] * area(t, shape));
        }
        if (!uncertainties.isEmpty()) {
            json.set("uncertainties", uncertainties);
        }
    }

    /** The tail of an asymmetric peak never falls to zero, so its area is taken over the fitted range. */
    private double area(int t, PeakShape shape) {
        Term term = model.terms().get(t);
        if (!term.indexes().containsKey(ShapeParameter.ASYMMETRY)) {
            return shape.area(
                    model.value(term, ShapeParameter.FWHM, values), model.value(term, ShapeParameter.ETA, values));
        }
        double area = 0;
        for (int i = 1; i < data.size(); i++) {
            area += (shapes[t][i] + shapes[t][i - 1]) / 2 * (data.x()[i] - data.x()[i - 1]);
        }
        return area;
    }

    /** In one spectrum, much of it comes from the uncertainty of the shapes. */
    private double heightUncertainty(int t) {
        double[] gradient = new double[values.length];
        for (Model.Slope slope : model.slopes(values)) {
            gradient[slope.variable()] += heights[slope.term()] * overlap.solve(Algebra.dots(shapes, slope.curve()))[t];
        }
        return Math.sqrt(variance() * (overlap.inverse()[t][t] + Algebra.dot(gradient, curvature.solve(gradient))));
    }

    private double variance() {
        return noise.residualSquares / ((double) noise.spectra * (data.size() - shapes.length) - model.freeCount());
    }

    private boolean isDetermined(int variable) {
        return curvature.independence(variable) > DEPENDENT;
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!minimum.convergence().converged()) {
            warnings.add("The fit did not converge: it " + minimum.convergence().phrase()
                    + ". Start closer, fix some parameters, or use fewer terms.");
        }
        for (int i = 0; i < values.length; i++) {
            Variable variable = model.variables().get(i);
            String name = "The " + variable.kind().word() + " of " + variable.owner();
            if (variable.isFree() && (values[i] <= variable.least() || values[i] >= variable.most())) {
                warnings.add(name + " ended at its limit, " + (float) values[i] + ".");
            } else if (variable.isFree() && !isDetermined(i)) {
                warnings.add(name + " is not determined by the data.");
            }
        }
        for (int t = 0; t < shapes.length; t++) {
            if (overlap.independence(t) < 1e-4) {
                warnings.add("The shape of " + model.terms().get(t).name()
                        + " can hardly be told from those before it, so their heights mean little.");
            }
        }
        return warnings;
    }

    private Plot plot(List<Quantity> curves) {
        Values x = Values.of(data.x());
        List<Plot.Series> series = new ArrayList<>();
        series.add(new Plot.Series("Data", x, curves.get(1).values(), Plot.Style.DOTS, Plot.BLACK));
        series.add(new Plot.Series("Fit", x, curves.get(0).values(), Plot.Style.LINE, Plot.RED));
        for (int t = 0; t < shapes.length; t++) {
            Quantity term = curves.get(3 + t);
            series.add(new Plot.Series(term.name(), x, term.values(), Plot.Style.DETAIL, Plot.color(t)));
        }
        var residual = new Plot.Series("", x, curves.get(2).values(), Plot.Style.LINE, Plot.BLUE);
        return new Plot(
                noise.spectra == 1 ? "Peak fit" : "Global peak fit: the mean of " + noise.spectra + " pixels",
                data.abscissa().label(),
                List.of(
                        new Plot.Panel("Intensity", Plot.Scale.LINEAR, 3, series, List.of()),
                        new Plot.Panel("Residual", Plot.Scale.LINEAR, 1, List.of(residual), List.of())));
    }
}
