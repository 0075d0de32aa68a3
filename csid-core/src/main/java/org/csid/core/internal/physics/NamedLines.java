package org.csid.core.internal.physics;

import com.github.tschoonj.xraylib.Xraylib;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.csid.core.internal.physics.LineGroup.Family;
import org.csid.format.BadRequestException;

/**
 * The names that users give to lines, such as {@code Pb_Lb}, and to groups of them, such as {@code Pb_L}. Every command
 * and route reads them here. Case does not matter, a space or a hyphen may stand for the underscore, and the Greek
 * letters for a, b and g.
 */
public final class NamedLines {
    /** An energy in keV, and a rough intensity relative to the strongest line of the same letter. */
    public record NamedLine(String name, double energy, double intensity) {}

    /**
     * @param family the smallest group that holds it
     * @param firstListed the lightest element in which it is worth a marker
     */
    private record Name(String name, int line, Family family, int firstListed, double intensity) {}

    /** What a text names: a line, a group, or both, as {@code Fe_Ka} does. The group of a line is its family. */
    private record Meaning(LineGroup group, Optional<Name> line) {}

    /** Each family's strongest line comes first. */
    private static final List<Name> NAMES = List.of(
            new Name("Ka", Xraylib.KA_LINE, Family.Ka, 11, 1),
            new Name("Kb", Xraylib.KM3_LINE, Family.Kb, 15, 0.14),
            new Name("La", Xraylib.LA_LINE, Family.L3, 29, 1),
            new Name("Lb", Xraylib.L2M4_LINE, Family.L2, 29, 0.6),
            new Name("Lb2", Xraylib.L3N5_LINE, Family.L3, 42, 0.2),
            new Name("Lg", Xraylib.L2N4_LINE, Family.L2, 42, 0.1),
            new Name("Ll", Xraylib.L3M1_LINE, Family.L3, 42, 0.05),
            new Name("Ma", Xraylib.M5N7_LINE, Family.M, 72, 1),
            new Name("Mb", Xraylib.M4N6_LINE, Family.M, 72, 0.6));

    private NamedLines() {}

    public static List<NamedLine> of(int atomicNumber) {
        var lines = new ArrayList<NamedLine>();
        for (Name name : NAMES) {
            double energy = atomicNumber < name.firstListed ? 0 : energy(atomicNumber, name);
            if (energy > 0) {
                lines.add(new NamedLine(name.name, energy, name.intensity));
            }
        }
        return lines;
    }

    /** Whether a fit's group or map is one of scatter or diffraction, and so of no element. */
    public static boolean isScatter(String group) {
        return group.startsWith(Profile.SCATTER);
    }

    /** The energy in keV of a line, or of a group's strongest line. */
    public static double energy(String text) {
        Meaning meaning = parse(text);
        LineGroup group = meaning.group;
        int element = group.atomicNumber();
        double energy = meaning.line
                .or(() -> NAMES.stream()
                        .filter(name ->
                                name.family.name().startsWith(group.family().name()))
                        .findFirst())
                .map(name -> energy(element, name))
                .orElse(0.0);
        if (energy == 0 && meaning.line.isEmpty()) {
            // L1 has no named line, and the lightest elements of a family lack its usual strongest one.
            for (int shell = group.family().lastShell; energy == 0 && shell >= group.family().firstShell; shell--) {
                energy = Elements.strongestLine(element, shell);
            }
        }
        if (energy == 0) {
            throw unknown(text, element);
        }
        return energy;
    }

    /** The ends in keV of a window one peak width to each side of {@link #energy}, for a silicon drift detector. */
    public static double[] window(String text) {
        double energy = energy(text);
        // 100 eV of electronic noise and a Fano factor of 0.114: 156 eV at manganese.
        double width = Math.sqrt(0.1 * 0.1 + 0.00243 * energy);
        return new double[] {energy - width, energy + width};
    }

    /** A group to fit. A single L or M line is none, since its neighbours would be left unexplained. */
    static LineGroup group(String text) {
        Meaning meaning = parse(text);
        LineGroup group = meaning.group;
        String family = group.family().name();
        if (meaning.line.filter(line -> !line.name.equals(family)).isPresent()) {
            String whole = Elements.symbol(group.atomicNumber()) + "_" + family.charAt(0);
            throw new BadRequestException(text.strip() + " is a single line, and a fit takes groups of lines. Use "
                    + whole + (whole.equals(group.name()) ? "" : ", or " + group.name() + " for that shell alone")
                    + ".");
        }
        return group;
    }

    private static Meaning parse(String text) {
        String[] parts = text.strip().split("[_ -]+", 2);
        int element = Elements.atomicNumber(parts[0]);
        String given = parts.length == 1
                ? LineGroup.usualFamily(element).name()
                : parts[1].toLowerCase(Locale.ROOT)
                        .replace('α', 'a')
                        .replace('β', 'b')
                        .replace('γ', 'g');
        Optional<Name> line =
                NAMES.stream().filter(name -> name.name.equalsIgnoreCase(given)).findFirst();
        Family family = line.map(Name::family)
                .or(() -> Arrays.stream(Family.values())
                        .filter(each -> each.name().equalsIgnoreCase(given))
                        .findFirst())
                .filter(each -> each.existsIn(element))
                .orElseThrow(() -> unknown(text, element));
        return new Meaning(new LineGroup(element, family), line);
    }

    private static double energy(int atomicNumber, Name name) {
        return Elements.orZero(() -> Xraylib.LineEnergy(atomicNumber, name.line));
    }

    private static BadRequestException unknown(String text, int element) {
        String symbol = Elements.symbol(element);
        String known = Stream.concat(
                        Arrays.stream(Family.values())
                                .filter(family -> family.existsIn(element))
                                .map(Family::name),
                        of(element).stream().map(NamedLine::name))
                .distinct()
                .map(name -> symbol + "_" + name)
                .collect(Collectors.joining(", "));
        return new BadRequestException("There is no line or group \"" + text.strip() + "\". "
                + (known.isEmpty() ? symbol + " has none." : "Those of " + symbol + " are " + known + "."));
    }
}
