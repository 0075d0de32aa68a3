package org.csid.core.internal.xrf.identify;

import java.util.List;
import java.util.function.Predicate;
import org.csid.core.internal.xrf.model.Response;

/**
 * What one pass of the search makes of a spectrum, and the next starts from.
 *
 * @param score chi-square and the prices together; the lower the better
 * @param bends how far the continuum had to bend at each knot; empty at the start
 * @param error the relative error of the model that the residuals show
 */
record Explanation(Response response, List<Part> parts, double chiSquare, double score, double[] bends, double error) {
    record Part(Candidate candidate, double area) {}

    static Explanation none(Response response) {
        return new Explanation(
                response, List.of(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, new double[0], 0);
    }

    Explanation keeping(Predicate<Candidate> wanted) {
        return with(
                response,
                parts.stream().filter(part -> wanted.test(part.candidate)).toList());
    }

    Explanation with(Response other, List<Part> others) {
        return new Explanation(other, others, chiSquare, score, bends, error);
    }

    /** For a spline whose knots have moved. */
    Explanation unbent() {
        return new Explanation(response, parts, chiSquare, score, new double[0], error);
    }

    double area(Predicate<Candidate> counted) {
        return parts.stream()
                .filter(part -> counted.test(part.candidate))
                .mapToDouble(Part::area)
                .sum();
    }
}
