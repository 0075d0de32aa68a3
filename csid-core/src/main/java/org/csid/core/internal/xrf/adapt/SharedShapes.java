package org.csid.core.internal.xrf.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.csid.core.Progress;
import org.csid.core.internal.base.TileScheduler;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.math.Cholesky;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Bounds;
import org.csid.core.internal.xrf.config.Parameter;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.LinearFit;
import org.csid.core.internal.xrf.model.PileUp;
import org.csid.core.internal.xrf.model.Response;

/**
 * What all classes have in common: the detector's parameters, and each group's mean ratios and place. In the sum
 * spectrum, one element's tail or weak line can pass for another element. The classes hold the two in different
 * amounts, so a joint fit of their sums tells whose counts they are.
 */
final class SharedShapes {
    /** How far a bundle's share, as a logarithm, and a group's place in keV may lie from those in the sum's fit. */
    private static final double RATIO_SPREAD = 0.15;

    private static final double SHIFT_SPREAD = 0.003;

    /** Neither goes further than this many times that. A parameter's bounds are as many of its spreads apart. */
    private static final double REACH = 4;

    /** Derivatives are differences over this share of a spread. */
    private static final double DIFFERENCE = 0.003;

    private static final int MAX_STEPS = 6;

    /** The fit ends once a step promises less than this share of chi-square. One that adds as much is halved. */
    private static final double SETTLED = 0.005;

    private final SumModel model;
    private final List<Bundle> bundles = new ArrayList<>();
    private final List<Parameter> parameters;

    /** The bundles, then the groups' shifts, then the parameters. Each counts from its value in the sum's fit. */
    private final List<Unknown> unknowns = new ArrayList<>();

    private final double[] changes;
    private List<GroupShape> shapes;

    /** Lines of one group that the detector does not resolve: 1 for each of them, and 0 for the group's others. */
    private record Bundle(int group, double[] members) {}

    private record Unknown(double spread, double least, double most) {
        static Unknown of(double spread, boolean free) {
            return new Unknown(spread, free ? -REACH * spread : 0, free ? REACH * spread : 0);
        }
    }

    private SharedShapes(SumModel model) {
        this.model = model;
        shapes = model.groups;
        for (int group = 0; group < shapes.size(); group++) {
            for (double[] members : shapes.get(group).bundles()) {
                bundles.add(new Bundle(group, members));
                unknowns.add(Unknown.of(RATIO_SPREAD, model.ratiosVary));
            }
        }
        for (Profile profile : model.solution.profiles()) {
            unknowns.add(Unknown.of(SHIFT_SPREAD, model.ratiosVary && !profile.isScatter()));
        }
        parameters = model.bounds.keySet().stream()
                .filter(free -> !PileUp.SHAPE.contains(free))
                .toList();
        for (Parameter parameter : parameters) {
            double value = model.solution.response().get(parameter);
            Bounds bounds = Objects.requireNonNull(model.bounds.get(parameter));
            unknowns.add(
                    new Unknown((bounds.max() - bounds.min()) / REACH, bounds.min() - value, bounds.max() - value));
        }
        changes = new double[unknowns.size()];
    }

    /** The profiles that suit all these sums, by Gauss-Newton steps from those of the sum spectrum. */
    static List<GroupShape> of(SumModel model, List<double[]> sums, Progress progress) {
        var shared = new SharedShapes(model);
        var fits = new ClassFit[sums.size()];
        TileScheduler.run(fits.length, progress, i -> fits[i] = new ClassFit(model, model.groups, sums.get(i)));
        List<GroupShape> best = model.groups;
        double least = Double.POSITIVE_INFINITY;
        double[] step = {};
        for (int round = 0; round < MAX_STEPS; round++) {
            TileScheduler.run(fits.length, progress, i -> fits[i].improve(shared.shapes));
            double cost =
                    Arrays.stream(fits).mapToDouble(fit -> fit.fit().cost()).sum();
            if (cost > (1 + SETTLED) * least) {
                step = Algebra.scaled(step, 0.5);
                shared.move(Algebra.scaled(step, -1));
                continue;
            }
            best = shared.shapes;
            least = cost;
            LinearFit.Step equations = shared.equations(fits, progress);
            step = shared.boundedStep(equations.curvature(), equations.gradient());
            shared.move(step);
            if (Algebra.dot(step, equations.gradient()) < SETTLED * cost) {
                return shared.shapes;
            }
        }
        return best;
    }

    private Response response() {
        Response response = model.solution.response();
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = parameters.get(i);
            response = response.with(parameter, response.get(parameter) + changes[firstParameter() + i]);
        }
        return response;
    }

    private int firstParameter() {
        return bundles.size() + shapes.size();
    }

    /** Each profile's derivative by each parameter, and last by its own place. */
    private Column[][] slopes(Progress progress) {
        Response response = response();
        var slopes = new Column[shapes.size()][parameters.size() + 1];
        TileScheduler.run(slopes.length, progress, group -> {
            Profile profile = shapes.get(group).profile();
            double[] now = response.render(profile);
            for (int i = 0; i < parameters.size(); i++) {
                Unknown unknown = unknowns.get(firstParameter() + i);
                double step = DIFFERENCE * unknown.spread;
                Response moved = response.with(parameters.get(i), response.get(parameters.get(i)) + step);
                boolean shapesIt = parameters.get(i).shapes(List.of(profile));
                slopes[group][i] = slope(now, shapesIt ? moved.render(profile) : now.clone(), step);
            }
            double step = DIFFERENCE * SHIFT_SPREAD;
            slopes[group][parameters.size()] = slope(now, response.render(profile.moved(step, 0)), step);
        });
        return slopes;
    }

    private Column slope(double[] before, double[] after, double step) {
        Algebra.addScaled(after, before, -1);
        return Column.of(model.grid.add(after)).scaled(1 / step);
    }

    private double[][] derivatives(ClassFit fit, Column[][] slopes) {
        double[][] derivatives = new double[unknowns.size()][model.grid.count()];
        for (int i = 0; i < bundles.size(); i++) {
            int group = bundles.get(i).group;
            shapes.get(group)
                    .derivative(fit.rates[group], bundles.get(i).members)
                    .addTo(derivatives[i], Math.max(0, fit.areas[group]));
        }
        for (int group = 0; group < slopes.length; group++) {
            double area = Math.max(0, fit.areas[group]);
            slopes[group][parameters.size()].addTo(derivatives[bundles.size() + group], area);
            for (int i = 0; i < parameters.size(); i++) {
                slopes[group][i].addTo(derivatives[firstParameter() + i], area);
            }
        }
        return derivatives;
    }

    /** What the sums say of the unknowns, beyond what each class's own freedom would make up for. */
    private LinearFit.Step equations(ClassFit[] fits, Progress progress) {
        Column[][] slopes = slopes(progress);
        var byClass = new LinearFit.Step[fits.length];
        TileScheduler.run(fits.length, progress, i -> byClass[i] = fits[i].fit().step(derivatives(fits[i], slopes)));
        double[][] curvature = new double[changes.length][changes.length];
        double[] gradient = new double[changes.length];
        for (int i = 0; i < changes.length; i++) {
            curvature[i][i] = Math.pow(unknowns.get(i).spread, -2);
            gradient[i] = -changes[i] * curvature[i][i];
            for (LinearFit.Step each : byClass) {
                Algebra.addScaled(curvature[i], each.curvature()[i], 1);
                gradient[i] += each.gradient()[i];
            }
        }
        return new LinearFit.Step(curvature, gradient);
    }

    private void move(double[] step) {
        Algebra.addScaled(changes, step, 1);
        Response response = response();
        shapes = IntStream.range(0, shapes.size())
                .mapToObj(group -> model.groups.get(group).changed(logFactors(group), changes[bundles.size() + group]))
                .map(profile -> new GroupShape(profile, response, model.grid))
                .toList();
    }

    /** An unknown that would pass a bound stops there, and the others are solved for again. */
    private double[] boundedStep(double[][] curvature, double[] gradient) {
        double[] step = new double[changes.length];
        int[] free = IntStream.range(0, step.length).toArray();
        for (int before = -1; free.length != before; ) {
            int[] moving = free;
            before = moving.length;
            Arrays.stream(moving).forEach(i -> step[i] = 0);
            double[] solved = new Cholesky(Arrays.stream(moving)
                            .mapToObj(i -> Arrays.stream(moving)
                                    .mapToDouble(j -> curvature[i][j])
                                    .toArray())
                            .toArray(double[][]::new))
                    .solve(Arrays.stream(moving)
                            .mapToDouble(i -> gradient[i] - Algebra.dot(curvature[i], step))
                            .toArray());
            for (int k = 0; k < moving.length; k++) {
                int i = moving[k];
                step[i] = Math.max(
                        unknowns.get(i).least - changes[i], Math.min(unknowns.get(i).most - changes[i], solved[k]));
            }
            free = IntStream.range(0, moving.length)
                    .filter(k -> step[moving[k]] == solved[k])
                    .map(k -> moving[k])
                    .toArray();
        }
        return step;
    }

    private double[] logFactors(int group) {
        double[] logFactors = new double[shapes.get(group).rates().length];
        for (int i = 0; i < bundles.size(); i++) {
            if (bundles.get(i).group == group) {
                Algebra.addScaled(logFactors, bundles.get(i).members, changes[i]);
            }
        }
        return logFactors;
    }
}
