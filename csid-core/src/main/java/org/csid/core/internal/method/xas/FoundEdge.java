package org.csid.core.internal.method.xas;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.csid.core.analysis.UnusableSpectrumException;
import org.csid.core.internal.method.Curve;
import org.jspecify.annotations.Nullable;

/**
 * The edge in a spectrum.
 *
 * @param e0 in eV
 * @param edge null if no tabulated edge lies near
 * @param source what named it: "given", "header" or "energy"
 */
record FoundEdge(double e0, @Nullable Edge edge, String source, List<String> warnings) {
    /** Warns if a second tabulated edge matches within this many eV of the best one. */
    private static final double RIVAL = 5;

    private static final List<String> ELEMENT_KEYS = List.of("element.symbol", "element", "atom");
    private static final List<String> EDGE_KEYS = List.of("element.edge", "edge");

    static FoundEdge in(Curve curve, Energies energies, Slopes slopes, Normalize settings) {
        List<Edge> possible = Edge.all(settings.element(), settings.edge());
        double e0 = locate(curve, energies, slopes, settings, possible);
        List<Edge> near = possible.stream()
                .filter(edge -> edge.explains(e0))
                .sorted(Comparator.comparingDouble(edge -> edge.mismatch(e0)))
                .toList();
        if (settings.element() != null) {
            if (!near.isEmpty()) {
                return new FoundEdge(e0, near.get(0), "given", List.of());
            }
            Edge nearest = Collections.min(possible, Comparator.comparingDouble(edge -> edge.mismatch(e0)));
            return new FoundEdge(
                    e0,
                    nearest,
                    "given",
                    List.of("The edge is at " + Energies.text(e0) + ", far from " + describe(nearest)
                            + ". Check the element and the calibration."));
        }
        String element = header(curve, ELEMENT_KEYS);
        String shell = header(curve, EDGE_KEYS);
        List<Edge> named = near.stream()
                .filter(edge -> edge.element().equalsIgnoreCase(element))
                .toList();
        if (!named.isEmpty()) {
            Edge edge = named.stream()
                    .filter(one -> one.shell().name().equalsIgnoreCase(shell))
                    .findFirst()
                    .orElse(named.get(0));
            return new FoundEdge(e0, edge, "header", List.of());
        }
        if (near.isEmpty()) {
            return new FoundEdge(e0, null, "energy", List.of());
        }
        Edge best = near.get(0);
        List<String> warnings = near.stream()
                .filter(edge ->
                        edge.atomicNumber() != best.atomicNumber() && edge.mismatch(e0) < best.mismatch(e0) + RIVAL)
                .limit(1)
                .map(rival -> "The edge at " + Energies.text(e0) + " is taken for " + describe(best) + ", but could be "
                        + describe(rival) + ". Give the element to settle it.")
                .toList();
        return new FoundEdge(e0, best, "energy", warnings);
    }

    private static double locate(
            Curve curve, Energies energies, Slopes slopes, Normalize settings, List<Edge> possible) {
        Double given = settings.e0();
        if (given != null) {
            if (!energies.surround(given)) {
                throw outside("The edge at " + Energies.text(given), energies);
            }
            return given;
        }
        if (settings.element() == null) {
            return slopes.edge(curve.y(), energies.first(), energies.last());
        }
        Edge edge = possible.stream()
                .filter(one -> energies.surround(one.energy()))
                .min(Comparator.comparingInt(one -> one.shell().handicap()))
                .or(() -> possible.stream()
                        .filter(one -> one.explains(energies.first()))
                        .findFirst())
                .orElseThrow(() -> outside(
                        possible.size() == 1
                                ? "The edge " + describe(possible.get(0))
                                : "Every edge of " + settings.element(),
                        energies));
        return slopes.edge(curve.y(), edge.energy() - edge.tolerance(), edge.energy() + edge.tolerance());
    }

    private static UnusableSpectrumException outside(String what, Energies energies) {
        return new UnusableSpectrumException(what + " is outside the spectrum's range, " + energies.span() + ".");
    }

    private static String describe(Edge edge) {
        return edge.name() + " (" + Energies.text(edge.energy()) + ")";
    }

    private static String header(Curve curve, List<String> keys) {
        return keys.stream()
                .flatMap(key -> curve.metadata().entrySet().stream()
                        .filter(entry -> entry.getKey().equalsIgnoreCase(key)))
                .map(entry -> entry.getValue().strip())
                .findFirst()
                .orElse("");
    }
}
