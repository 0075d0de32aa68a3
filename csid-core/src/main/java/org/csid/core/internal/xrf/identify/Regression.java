package org.csid.core.internal.xrf.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.csid.core.internal.math.Algebra;
import org.csid.core.internal.xrf.model.Column;
import org.csid.core.internal.xrf.model.LinearFit.Penalty;
import org.jspecify.annotations.Nullable;

/**
 * A least-squares fit to which terms are added, and from which they are taken, without solving it again. Each term's
 * amplitude has a Gaussian prior, so it adds to the covariance of the counts, and changes the inverse of that by one
 * outer product. The fit is the list of those products. Not thread-safe, but no method changes what it stands for.
 */
final class Regression {
    /** A column, and the variance of its amplitude before the counts are seen. */
    record Term(Column column, double variance) {}

    /** The inverse covariance is the weights, less {@code factor} times the outer product of each of these. */
    private record Product(Column vector, double factor) {}

    private final double[] weights;
    private final double[] counts;
    private final List<Product> products;

    /** The weights times the residuals. */
    private final double[] pull;

    private final List<Column> watched;
    private final @Nullable Regression parent;
    private double @Nullable [] precisions;

    private Regression(double[] weights, double[] counts, List<Column> watched) {
        this.weights = weights;
        this.counts = counts;
        this.watched = watched;
        products = new ArrayList<>();
        pull = Column.of(counts).times(weights).values();
        parent = null;
    }

    private Regression(Regression parent) {
        this.parent = parent;
        weights = parent.weights;
        counts = parent.counts;
        watched = parent.watched;
        products = new ArrayList<>(parent.products);
        pull = parent.pull.clone();
    }

    /**
     * The fit of some free columns. Each of their penalties counts as one more channel, which should come to zero.
     *
     * @param watched the columns whose {@link #precision} will be asked for
     */
    static Regression of(
            double[] counts, double[] weights, List<Column> free, List<Penalty> penalties, List<Column> watched) {
        int length = counts.length + penalties.size();
        double[] allWeights = Arrays.copyOf(weights, length);
        Arrays.fill(allWeights, counts.length, length, 1);
        double[][] columns = free.stream()
                .map(column -> Arrays.copyOf(column.values(), length))
                .toArray(double[][]::new);
        for (int row = 0; row < penalties.size(); row++) {
            Penalty penalty = penalties.get(row);
            for (int k = 0; k < penalty.factors().length; k++) {
                columns[penalty.first() + k][counts.length + row] = penalty.factors()[k];
            }
        }
        return new Regression(allWeights, Arrays.copyOf(counts, length), watched)
                .with(Arrays.stream(columns)
                        .map(column -> new Term(Column.of(column), Double.POSITIVE_INFINITY))
                        .toList());
    }

    Regression with(List<Term> terms) {
        var next = new Regression(this);
        terms.forEach(term -> next.update(term.column, 1 / term.variance));
        return next;
    }

    /** Takes out terms that were added. */
    Regression without(List<Term> terms) {
        var next = new Regression(this);
        terms.forEach(term -> next.update(term.column, -1 / term.variance));
        return next;
    }

    /** Chi-square, with the priors' share. */
    double cost() {
        return Algebra.dot(counts, pull);
    }

    /** That of a term that is in the fit. */
    double amplitude(Term term) {
        return term.variance * slope(term.column);
    }

    /** Half the rate at which chi-square would fall as a column is added. */
    double slope(Column column) {
        return column.dot(pull);
    }

    /** The inverse variance of the amplitude that a watched column would get. */
    double precision(int index) {
        return precisions()[index];
    }

    /** A channel's counts less its fit. Past the channels come the penalties' values, with the sign turned. */
    double residual(int row) {
        return pull[row] / weights[row];
    }

    private double[] precisions() {
        if (precisions == null) {
            double[] found = parent == null
                    ? watched.stream()
                            .mapToDouble(column -> column.times(weights).dot(column))
                            .toArray()
                    : parent.precisions().clone();
            for (Product product : products.subList(parent == null ? 0 : parent.products.size(), products.size())) {
                for (int i = 0; i < found.length; i++) {
                    double overlap = watched.get(i).dot(product.vector);
                    found[i] -= product.factor * overlap * overlap;
                }
            }
            precisions = found;
        }
        return precisions;
    }

    private void update(Column column, double priorPrecision) {
        double[] vector = new double[weights.length];
        for (int i = column.from(); i < column.to(); i++) {
            vector[i] = weights[i] * column.values()[i];
        }
        for (Product product : products) {
            product.vector.addTo(vector, -product.factor * product.vector.dot(column));
        }
        double precision = priorPrecision + column.dot(vector);
        if (precision != 0) {
            var product = new Product(Column.of(vector), 1 / precision);
            product.vector.addTo(pull, -product.factor * slope(column));
            products.add(product);
        }
    }
}
