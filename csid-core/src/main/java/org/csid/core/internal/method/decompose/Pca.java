package org.csid.core.internal.method.decompose;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.csid.core.internal.method.CubeStep;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.Spectra;
import org.csid.core.internal.method.StepOutput;
import org.csid.core.result.Quantity;
import org.csid.format.Values;
import org.jspecify.annotations.Nullable;

/**
 * Principal component analysis, D = T P'. Each spectrum is about the sum of the component spectra times their maps.
 *
 * @param center whether the mean spectrum is subtracted first
 */
public record Pca(
        @Nullable Integer components,
        @Nullable Scaling scaling,
        @Nullable Boolean center,
        @Nullable List<Double> range) implements CubeStep {
    public Pca {
        components = Objects.requireNonNullElse(components, 8);
        scaling = Objects.requireNonNullElse(scaling, Scaling.AUTO);
        center = Boolean.TRUE.equals(center);
        range = DataMatrix.checked(range);
        Decomposition.requireCount(components);
    }

    @Override
    public StepOutput apply(Curve curve) {
        throw Decomposition.needsCube("PCA");
    }

    @Override
    public StepOutput apply(Spectra cube) {
        int count = Objects.requireNonNull(components);
        boolean centered = Boolean.TRUE.equals(center);

        var data = new DataMatrix(cube, range, Objects.requireNonNull(scaling), centered);
        Components found = Components.of(data, count, count, 0.1, 0.8);
        var scores = new Abundances(data, found.loadings(), false, 0.8);
        ObjectNode report = Decomposition.report(data, found).put("explained", 1 - found.remainder() / found.total());
        ArrayNode list = report.putArray("components");
        for (int k = 0; k < found.count(); k++) {
            double square = found.squares()[k];
            list.addObject()
                    .put("name", Decomposition.name(k))
                    .put("singularValue", Math.sqrt(square))
                    .put("variance", square / Math.max(1, found.pixels() - (centered ? 1 : 0)))
                    .put("explained", square / found.total());
        }
        List<Quantity> mean = centered ? List.of(Quantity.of("mean", "", Values.of(data.center()))) : List.of();
        return Decomposition.outcome("Principal components", data, found.loadings(), scores, mean, report)
                .withWarnings(warnings(found, count));
    }

    private static List<String> warnings(Components found, int wanted) {
        List<String> warnings = new ArrayList<>();
        if (found.count() < wanted) {
            warnings.add("The spectra have only " + found.count() + " independent components.");
        }
        if (found.settled() < found.count()) {
            warnings.add("The components from number " + (found.settled() + 1)
                    + " on are approximate: their variances lie too close to the next ones, as those of noise do.");
        }
        return warnings;
    }
}
