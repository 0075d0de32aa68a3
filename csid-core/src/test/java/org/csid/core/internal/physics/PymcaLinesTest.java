package org.csid.core.internal.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.csid.core.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the lines of every element from sodium to uranium against PyMca's tables, which do not come from xraylib. */
class PymcaLinesTest {
    /** In xraylib's order. */
    private static final List<String> SHELLS = List.of("K", "L1", "L2", "L3", "M1", "M2", "M3", "M4", "M5");

    /** In keV. No detector sees softer lines, and the tables differ on which of them exist. */
    private static final double SOFTEST = 0.2;

    private static final double FAINTEST = 3e-4;
    private static final int RUBIDIUM = 37;

    /** A shell, whose beam is 0, or a family. */
    private record Source(String symbol, String name, double beam) {}

    /** The shares that we and PyMca give to the lines at about one energy. */
    private record Peak(double energy, double ours, double pymca) {}

    private static final Map<Source, List<Peak>> PYMCA = new LinkedHashMap<>();

    @BeforeAll
    static void askPymca() throws Exception {
        Python.run("PyMca5", "pymca_lines.py")
                .lines()
                .filter(row -> row.startsWith("line "))
                .map(row -> row.split(" ", -1))
                .forEach(row -> PYMCA.computeIfAbsent(
                                new Source(row[1], row[2], Double.parseDouble(row[3])), key -> new ArrayList<>())
                        .add(new Peak(Double.parseDouble(row[4]), 0, Double.parseDouble(row[5]))));
    }

    @Test
    void everyShellHasPymcasLinesAndRates() {
        var differences = new ArrayList<String>();
        for (int element = 11; element <= 92; element++) {
            for (String shell : SHELLS) {
                Stream<Peak> ours = Elements.transitions(element, SHELLS.indexOf(shell)).stream()
                        .map(line -> new Peak(line.energy(), line.rate(), 0));
                differences.addAll(differences(new Source(Elements.symbol(element), shell, 0), ours, 1.02));
            }
        }
        assertThat(differences).isEmpty();
    }

    /** How a family divides among its shells is known less well, least so for the L1 shell of light elements. */
    @Test
    void everyFamilysProfileIsCloseToPymcas() {
        List<Source> families =
                PYMCA.keySet().stream().filter(source -> source.beam > 0).toList();
        assertThat(families).hasSize((92 - 10) + (92 - 29) + (92 - 56));
        assertThat(families.stream().flatMap(family -> {
                    double factor = switch (family.name) {
                        case "K" -> 1.02;
                        case "L" -> Elements.atomicNumber(family.symbol) < RUBIDIUM ? 3 : 1.6;
                        default -> 2;
                    };
                    return differences(family, profile(family), factor).stream();
                }))
                .isEmpty();
    }

    @Test
    void theComparisonMissesNoDroppedLine() {
        var shell = new Source("Pb", "L3", 0);
        Stream<Peak> withoutBeta5 = Elements.transitions(82, SHELLS.indexOf(shell.name)).stream()
                .filter(line -> Math.abs(line.energy() - 13.015) > 0.01)
                .map(line -> new Peak(line.energy(), line.rate(), 0));

        assertThat(differences(shell, withoutBeta5, 3))
                .singleElement()
                .asString()
                .startsWith("Pb L3 at 13.01");
    }

    /** Of a thin sample, before a detector that counts every photon. */
    private static Stream<Peak> profile(Source family) {
        var beam = List.of(new BeamLine(family.beam, 1, false));
        var setup = new Setup(beam, List.of(), Optic.NONE, List.of(), 45, 45, List.of(), Optional.empty(), 14);
        return new Emission(setup, false)
                .profile(LineGroup.parse(family.symbol + "_" + family.name)).orElseThrow().lines().stream()
                        .map(line -> new Peak(line.energy(), line.rate(), 0));
    }

    /** The peaks whose two shares differ by more than a factor. */
    private static List<String> differences(Source source, Stream<Peak> ours, double factor) {
        return joined(Stream.concat(ours, PYMCA.getOrDefault(source, List.of()).stream())).stream()
                .filter(peak -> peak.energy > SOFTEST)
                .filter(peak -> Math.max(peak.ours, peak.pymca) > factor * Math.min(peak.ours, peak.pymca) + FAINTEST)
                .map(peak -> String.format(
                        Locale.ROOT,
                        "%s %s at %.3f keV: %.5f, and %.5f in PyMca",
                        source.symbol,
                        source.name,
                        peak.energy,
                        peak.ours,
                        peak.pymca))
                .toList();
    }

    /** Adds up neighbours, since a profile merges lines 25 eV apart and the tables' energies differ by 0.07 %. */
    private static List<Peak> joined(Stream<Peak> lines) {
        var peaks = new ArrayList<Peak>();
        double last = Double.NEGATIVE_INFINITY;
        for (Peak line : lines.sorted(Comparator.comparingDouble(Peak::energy)).toList()) {
            if (line.energy - last > Math.max(0.025, 7e-4 * line.energy)) {
                peaks.add(line);
            } else {
                Peak peak = peaks.remove(peaks.size() - 1);
                peaks.add(new Peak(peak.energy, peak.ours + line.ours, peak.pymca + line.pymca));
            }
            last = line.energy;
        }
        return peaks;
    }
}
