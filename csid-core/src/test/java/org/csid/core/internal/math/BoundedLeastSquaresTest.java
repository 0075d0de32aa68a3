package org.csid.core.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.csid.core.internal.math.Convergence.CONVERGED;
import static org.csid.core.internal.math.Convergence.OUT_OF_ITERATIONS;
import static org.csid.core.internal.math.Convergence.STALLED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.csid.core.internal.math.BoundedLeastSquares.Equations;
import org.csid.core.internal.math.BoundedLeastSquares.Result;
import org.csid.core.internal.math.BoundedLeastSquares.Tolerance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The named data sets are NIST's Statistical Reference Datasets for nonlinear regression, with both of their starts and
 * their certified values. The named functions are from Moré, Garbow and Hillstrom, Testing Unconstrained Optimization
 * Software (1981).
 */
class BoundedLeastSquaresTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final UnaryOperator<double[]> ROSENBROCK = x -> of(10 * (x[1] - x[0] * x[0]), 1 - x[0]);

    /** Residuals with derivatives by central differences. */
    private static class Squares implements BoundedLeastSquares.Problem<double[]> {
        final List<double[]> tried = new ArrayList<>();
        private final UnaryOperator<double[]> residuals;

        Squares(UnaryOperator<double[]> residuals) {
            this.residuals = residuals;
        }

        @Override
        public double[] at(double[] values) {
            tried.add(values);
            return values;
        }

        @Override
        public double cost(double[] point) {
            return Algebra.dot(residuals.apply(point), residuals.apply(point));
        }

        @Override
        public Equations equations(double[] point) {
            double[][] slopes = new double[point.length][];
            for (int i = 0; i < point.length; i++) {
                double change = 1e-6 * Math.max(1e-2, Math.abs(point[i]));
                double[] moved = point.clone();
                moved[i] = point[i] - change;
                double[] fall = residuals.apply(moved);
                moved[i] = point[i] + change;
                Algebra.addScaled(fall, residuals.apply(moved), -1);
                slopes[i] = Algebra.scaled(fall, 0.5 / change);
            }
            return new Equations(Algebra.dots(slopes, slopes), Algebra.dots(slopes, residuals.apply(point)));
        }

        @Override
        public Tolerance tolerance(double[] point) {
            return new Tolerance(1e-14 * cost(point) + 1e-24, 1e-6 * cost(point) + 1e-20);
        }
    }

    @Test
    void misra1a() {
        Squares problem = regression(
                (b, x) -> b[0] * (1 - Math.exp(-b[1] * x)),
                numbers("77.6 114.9 141.1 190.8 239.9 289.0 332.8 378.4 434.8 477.3 536.8 593.1 689.1 760.0"),
                numbers("10.07 14.73 17.94 23.93 29.61 35.18 40.02 44.82 50.76 55.05 61.01 66.40 75.47 81.78"));
        double[] certified = {2.3894212918e2, 5.5015643181e-4};
        assertCertified(free(2), problem, certified, 1.2455138894e-1, of(500, 1e-4), of(250, 5e-4));

        double[][] inverse =
                free(2).curvature(certified, problem.equations(certified), 0).inverse();
        double variance = problem.cost(certified) / (14 - 2);
        assertThat(Math.sqrt(variance * inverse[0][0])).isCloseTo(2.7070075241, withinPercentage(1e-4));
        assertThat(Math.sqrt(variance * inverse[1][1])).isCloseTo(7.2668688436e-6, withinPercentage(1e-4));
    }

    /** From the far start a long first step lands on a plateau, so only the cautious solver is asked to arrive. */
    @Test
    void boxBod() {
        Squares problem = regression(
                (b, x) -> b[0] * (1 - Math.exp(-b[1] * x)), of(1, 2, 3, 5, 7, 10), of(109, 149, 149, 191, 213, 224));
        double[] certified = {2.1380940889e2, 5.4723748542e-1};
        assertCertified(free(2), problem, certified, 1.1680088766e3, of(100, 0.75));
        assertCertified(free(2).cautious(of(100, 1)), problem, certified, 1.1680088766e3, of(1, 1), of(100, 0.75));
    }

    @Test
    void mgh09() {
        Squares problem = regression(
                (b, x) -> b[0] * (x * x + x * b[1]) / (x * x + x * b[2] + b[3]),
                numbers("4 2 1 0.5 0.25 0.167 0.125 0.1 0.0833 0.0714 0.0625"),
                numbers("0.1957 0.1947 0.1735 0.1600 0.0844 0.0627 0.0456 0.0342 0.0323 0.0235 0.0246"));
        double[] certified = {1.9280693458e-1, 1.9128232873e-1, 1.2305650693e-1, 1.3606233068e-1};
        assertCertified(
                free(4), problem, certified, 3.0750560385e-4, of(25, 39, 41.5, 39), of(0.25, 0.39, 0.415, 0.39));
    }

    @Test
    void rat42() {
        Squares problem = regression(
                (b, x) -> b[0] / (1 + Math.exp(b[1] - b[2] * x)),
                numbers("9 14 21 28 42 57 63 70 79"),
                numbers("8.93 10.8 18.59 22.33 39.35 56.11 61.73 64.62 67.08"));
        double[] certified = {7.2462237576e1, 2.6180768402, 6.7359200066e-2};
        assertCertified(free(3), problem, certified, 8.0565229338, of(100, 1, 0.1), of(75, 2.5, 0.07));
    }

    /** The far start has the peak five widths off, and again needs the cautious solver. */
    @Test
    void eckerle4() {
        Squares problem = regression(
                (b, x) -> b[0] / b[1] * Math.exp(-0.5 * Math.pow((x - b[2]) / b[1], 2)), numbers("""
                        400 405 410 415 420 425 430 435 436.5 438 439.5 441 442.5 444 445.5 447 448.5 450 451.5 453
                        454.5 456 457.5 459 460.5 462 463.5 465 470 475 480 485 490 495 500"""), numbers("""
                        0.0001575 0.0001699 0.0002350 0.0003102 0.0004917 0.0008710 0.0017418 0.0046400 0.0065895
                        0.0097302 0.0149002 0.0237310 0.0401683 0.0712559 0.1264458 0.2073413 0.2902366 0.3445623
                        0.3698049 0.3668534 0.3106727 0.2078154 0.1164354 0.0616764 0.0337200 0.0194023 0.0117831
                        0.0074357 0.0022732 0.0008800 0.0004579 0.0002345 0.0001586 0.0001143 0.0000710"""));
        double[] certified = {1.5543827178, 4.0888321754, 4.5154121844e2};
        assertCertified(free(3), problem, certified, 1.4635887487e-3, of(1.5, 5, 450));
        assertCertified(
                free(3).cautious(of(1, 10, 10)), problem, certified, 1.4635887487e-3, of(1, 10, 500), of(1.5, 5, 450));
    }

    @Test
    void rosenbrock() {
        assertRoot(ROSENBROCK, of(-1.2, 1), of(1, 1), 1e-10);
    }

    /** The curvature is singular at the answer, so the parameters are known only to the root of the residuals. */
    @Test
    void powellSingular() {
        assertRoot(
                x -> of(
                        x[0] + 10 * x[1],
                        Math.sqrt(5) * (x[2] - x[3]),
                        Math.pow(x[1] - 2 * x[2], 2),
                        Math.sqrt(10) * Math.pow(x[0] - x[3], 2)),
                of(3, -1, 0, 1),
                new double[4],
                1e-5);
    }

    @Test
    void helicalValley() {
        assertRoot(
                x -> of(
                        10 * (x[2] - 10 * (Math.atan(x[1] / x[0]) / (2 * Math.PI) + (x[0] < 0 ? 0.5 : 0))),
                        10 * (Math.hypot(x[0], x[1]) - 1),
                        x[2]),
                of(-1, 0, 0),
                of(1, 0, 0),
                1e-10);
    }

    /** The floor of Rosenbrock's valley is y = x², and it falls all the way to x = 1. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void endsExactlyOnABoundAndNeverLooksBeyondIt(boolean pinning) {
        var problem = new Squares(ROSENBROCK);
        var solver = new BoundedLeastSquares(of(-1, -INFINITY), of(0.3, INFINITY), 100);
        Result<double[]> result = (pinning ? solver.pinning() : solver).minimise(problem, of(-1.2, 1));
        assertThat(result.convergence()).isEqualTo(CONVERGED);
        assertThat(result.values()[0]).isEqualTo(0.3);
        assertThat(result.values()[1]).isCloseTo(0.09, within(1e-7));
        assertThat(problem.tried).allMatch(x -> x[0] >= -1 && x[0] <= 0.3);
        double[][] inverse = solver.curvature(result.values(), problem.equations(result.point()), 0)
                .inverse();
        assertThat(of(inverse[0][0], inverse[1][1])).containsExactly(of(0, 0.01), within(1e-9));
    }

    @Test
    void equalBoundsFixAParameter() {
        Result<double[]> one =
                new BoundedLeastSquares(of(2, -9), of(2, 9), 100).minimise(new Squares(ROSENBROCK), of(2, 0));
        assertThat(one.values()).containsExactly(of(2, 4), within(1e-7));
        Result<double[]> all =
                new BoundedLeastSquares(of(2, 0), of(2, 0), 0).minimise(new Squares(ROSENBROCK), of(2, 0));
        assertThat(List.of(one.convergence(), all.convergence())).containsOnly(CONVERGED);
    }

    /** Alike columns send the free step far past several bounds, of which only some hold at the answer. */
    @Test
    void linearProblemsEndWhereTheGradientVanishesOrPointsOutOfTheBox() {
        var random = new Random(1);
        var solver = new BoundedLeastSquares(new double[5], of(1, 1, 1, 1, 1), 10);
        for (int trial = 0; trial < 200; trial++) {
            double[][] columns = new double[5][];
            Arrays.setAll(columns, i -> random.doubles(8, 1, 1.3).toArray());
            double[] data = random.doubles(8, 2.5, 3).toArray();
            var problem = new Squares(x -> {
                double[] residuals = data.clone();
                Algebra.addScaled(residuals, Algebra.combine(x, columns), -1);
                return residuals;
            });
            Result<double[]> result = solver.minimise(problem, random.doubles(5).toArray());
            assertThat(result.convergence()).isEqualTo(CONVERGED);
            double[] gradient = problem.equations(result.point()).gradient();
            for (int i = 0; i < 5; i++) {
                assertThat(gradient[i])
                        .isBetween(
                                result.values()[i] == 0 ? -INFINITY : -1e-5, result.values()[i] == 1 ? INFINITY : 1e-5);
            }
        }
    }

    @Test
    void aWrongGradientStalls() {
        var problem = new Squares(ROSENBROCK) {
            @Override
            public Equations equations(double[] point) {
                Equations right = super.equations(point);
                return new Equations(right.curvature(), Algebra.scaled(right.gradient(), -1));
            }
        };
        for (BoundedLeastSquares solver : List.of(free(2), free(2).cautious(of(1, 1)))) {
            Result<double[]> result = solver.minimise(problem, of(-1.2, 1));
            assertThat(result.convergence()).isEqualTo(STALLED);
            assertThat(result.values()).containsExactly(-1.2, 1);
        }
    }

    /** The gains shrink to nothing on the way to the jump, which must not pass for convergence. */
    @Test
    void aJumpInTheCostStalls() {
        for (double jump : of(100, INFINITY, Double.NaN)) {
            var problem = new Squares(x -> of(x[0] - 3)) {
                @Override
                public double cost(double[] point) {
                    return super.cost(point) + (point[0] > 1 ? jump : 0);
                }

                @Override
                public Tolerance tolerance(double[] point) {
                    return new Tolerance(0.01, 1);
                }
            };
            Result<double[]> result = free(1).minimise(problem, of(0));
            assertThat(result.convergence()).isEqualTo(STALLED);
            assertThat(result.values()[0]).isBetween(0.999, 1.0);
        }
    }

    @Test
    void aStartWithoutACostStalls() {
        assertThat(free(1).minimise(new Squares(x -> of(Double.NaN)), of(0)).convergence())
                .isEqualTo(STALLED);
    }

    @Test
    void aMinimumReachedToTheErrorOfTheDerivativesIsNoStall() {
        var problem = new Squares(x -> of(x[0] - 1, x[0] - 3)) {
            @Override
            public Equations equations(double[] point) {
                Equations equations = super.equations(point);
                equations.gradient()[0] += 1e-4;
                return equations;
            }
        };
        Result<double[]> result = free(1).minimise(problem, of(2));
        assertThat(result.convergence()).isEqualTo(CONVERGED);
        assertThat(result.values()).containsExactly(2);
        assertThat(problem.tried).hasSizeGreaterThan(1);
    }

    @Test
    void theLimitOnIterationsIsReportedUnlessTheLastOneArrives() {
        var problem = new Squares(ROSENBROCK);
        int needed = free(2).minimise(problem, of(-1.2, 1)).iterations();
        Result<double[]> cut = free(2, 3).minimise(problem, of(-1.2, 1));
        assertThat(cut.convergence()).isEqualTo(OUT_OF_ITERATIONS);
        assertThat(cut.iterations()).isEqualTo(3);
        assertThat(problem.cost(cut.point())).isLessThan(problem.cost(of(-1.2, 1)));
        assertThat(free(2, needed).minimise(problem, of(-1.2, 1)).convergence()).isEqualTo(CONVERGED);
    }

    @Test
    void aCautiousSolverTakesShortStepsAndOnlyWhereItIsAllowed() {
        var problem = new Squares(x -> of(x[0] - 10)) {
            @Override
            public boolean allows(double[] values) {
                return values[0] < 7;
            }
        };
        Result<double[]> result = free(1).cautious(of(2)).minimise(problem, of(0));
        assertThat(result.convergence()).isEqualTo(STALLED);
        assertThat(result.values()[0]).isCloseTo(7, within(1e-3));
        for (int i = 1; i < problem.tried.size(); i++) {
            assertThat(problem.tried.get(i)[0])
                    .isLessThan(7)
                    .isCloseTo(problem.tried.get(i - 1)[0], within(1.0));
        }
    }

    private static void assertCertified(
            BoundedLeastSquares solver, Squares problem, double[] certified, double cost, double[]... starts) {
        for (double[] start : starts) {
            Result<double[]> result = solver.minimise(problem, start);
            String name = "from " + Arrays.toString(start) + " to " + Arrays.toString(result.values());
            assertThat(result.convergence()).as(name).isEqualTo(CONVERGED);
            assertThat(problem.cost(result.point())).as(name).isCloseTo(cost, withinPercentage(1e-7));
            for (int i = 0; i < certified.length; i++) {
                assertThat(result.values()[i]).as(name).isCloseTo(certified[i], withinPercentage(1e-4));
            }
        }
    }

    private static void assertRoot(UnaryOperator<double[]> residuals, double[] start, double[] root, double tolerance) {
        double[] scales = new double[start.length];
        Arrays.fill(scales, 2);
        for (BoundedLeastSquares solver :
                List.of(free(start.length), free(start.length).cautious(scales))) {
            Result<double[]> result = solver.minimise(new Squares(residuals), start);
            assertThat(result.convergence()).isEqualTo(CONVERGED);
            assertThat(result.values()).containsExactly(root, within(tolerance));
        }
    }

    private static Squares regression(ToDoubleBiFunction<double[], Double> model, double[] x, double[] y) {
        return new Squares(b -> IntStream.range(0, x.length)
                .mapToDouble(i -> y[i] - model.applyAsDouble(b, x[i]))
                .toArray());
    }

    private static BoundedLeastSquares free(int size) {
        return free(size, 1000);
    }

    private static BoundedLeastSquares free(int size, int iterations) {
        double[] upper = new double[size];
        Arrays.fill(upper, INFINITY);
        return new BoundedLeastSquares(Algebra.scaled(upper, -1), upper, iterations);
    }

    private static double[] of(double... values) {
        return values;
    }

    private static double[] numbers(String table) {
        return Arrays.stream(table.split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
