package org.csid.core.internal.physics;

import java.util.Comparator;
import java.util.List;

/** Lines that share one area. Their rates are scaled to add up to 1. */
public record Profile(String name, List<Line> lines) {
    /** How the names of Rayleigh and Compton profiles start. */
    static final String SCATTER = "Scatter";

    /** It belongs to no element, so it is named and listed with the scatter. */
    public static final Profile ZERO_PEAK =
            new Profile(SCATTER + "_Zero_Peak", List.of(Line.bare(0, 1, 0, Line.Origin.BASELINE)));

    public Profile {
        double total = totalRate(lines);
        lines = lines.stream().map(line -> line.scaled(1 / total)).toList();
    }

    public static double totalRate(List<Line> lines) {
        double total = 0;
        for (Line line : lines) {
            total += line.rate();
        }
        return total;
    }

    /** With every line moved by {@code shift}, and blurred by a Gaussian of that standard deviation, both in keV. */
    public Profile moved(double shift, double blur) {
        return new Profile(
                name,
                lines.stream()
                        .map(line -> new Line(
                                line.energy() + shift,
                                line.rate(),
                                line.spread() + blur * blur,
                                line.width(),
                                line.origin(),
                                line.escapes()))
                        .toList());
    }

    public Line strongest() {
        return lines.stream().max(Comparator.comparingDouble(Line::rate)).orElseThrow();
    }

    public boolean isScatter() {
        return name.startsWith(SCATTER);
    }
}
