package org.csid.core.internal.physics;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.csid.format.BadRequestException;

/** The lines that users know by name, such as {@code Fe_Ka} and {@code Pb_Lb}, for markers and windows. */
public final class NamedLines {
    /** An energy in keV, and a rough intensity relative to the strongest line of the same letter. */
    public record NamedLine(String name, double energy, double intensity) {}

    private record Name(String name, int line, int firstElement, double intensity) {}

    private static final List<Name> NAMES = List.of(
            new Name("Ka", Xraylib.KA_LINE, 11, 1),
            new Name("Kb", Xraylib.KM3_LINE, 15, 0.14),
            new Name("La", Xraylib.LA_LINE, 29, 1),
            new Name("Lb", Xraylib.L2M4_LINE, 29, 0.6),
            new Name("Lb2", Xraylib.L3N5_LINE, 42, 0.2),
            new Name("Lg", Xraylib.L2N4_LINE, 42, 0.1),
            new Name("Ll", Xraylib.L3M1_LINE, 42, 0.05),
            new Name("Ma", Xraylib.M5N7_LINE, 72, 1),
            new Name("Mb", Xraylib.M4N6_LINE, 72, 0.6));

    private NamedLines() {}

    public static List<NamedLine> of(int atomicNumber) {
        var lines = new ArrayList<NamedLine>();
        for (Name name : NAMES) {
            double energy = atomicNumber < name.firstElement
                    ? 0
                    : Elements.orZero(() -> Xraylib.LineEnergy(atomicNumber, name.line));
            if (energy > 0) {
                lines.add(new NamedLine(name.name, energy, name.intensity));
            }
        }
        return lines;
    }

    /**
     * The ends in keV of a window one peak width to each side of a line, for a usual silicon drift detector.
     * {@code Fe_K} means {@code Fe_Ka}, and a bare symbol means what it does in a fit.
     */
    public static double[] window(String text) {
        String[] parts = text.strip().split("[_ -]+", 2);
        int element = Elements.atomicNumber(parts[0]);
        String given = parts.length == 2
                ? parts[1]
                : LineGroup.parse(parts[0]).family().name();
        String name = (given.length() == 1 ? given + "a" : given).toLowerCase(Locale.ROOT);
        List<NamedLine> lines = of(element);
        double energy = lines.stream()
                .filter(line -> line.name.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadRequestException(
                        "There is no line " + text.strip() + ". The lines of " + Elements.symbol(element) + " are "
                                + lines.stream().map(NamedLine::name).toList() + "."))
                .energy;
        // 100 eV of electronic noise and a Fano factor of 0.114: 156 eV at manganese.
        double width = Math.sqrt(0.1 * 0.1 + 0.00243 * energy);
        return new double[] {energy - width, energy + width};
    }
}
