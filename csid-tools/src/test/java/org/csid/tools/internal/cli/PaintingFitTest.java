package org.csid.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.csid.core.Dataset;
import org.csid.core.convert.Converter;
import org.csid.core.export.OutputFile;
import org.csid.core.export.ResultFile;
import org.csid.core.xrf.EmissionLines;
import org.csid.core.xrf.FitResult;
import org.csid.core.xrf.FitSettings;
import org.csid.core.xrf.XrfFit;
import org.csid.format.Values;
import org.csid.tools.internal.simulate.EdfLine;
import org.csid.tools.internal.simulate.Simulator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fit with no settings, against the truth of the demo's simulated painting. */
class PaintingFitTest {
    private static final Simulator SIMULATOR = new Simulator(Demo.settings(80));
    private static final Map<String, Values> TRUTH = SIMULATOR.trueAreas();

    @TempDir
    private static Path folder;

    private static Path scan;
    private static FitResult fit;

    @BeforeAll
    static void fitWithNoSettings() throws IOException {
        Path lines = Files.createDirectory(folder.resolve("lines"));
        var line = new EdfLine(SIMULATOR);
        for (int row = 0; row < SIMULATOR.settings().rows(); row++) {
            line.write(row, lines);
        }
        scan = folder.resolve("painting.csid");
        Converter.from(lines).write(scan);
        try (Dataset dataset = Dataset.open(scan)) {
            fit = XrfFit.fit(dataset, FitSettings.defaults());
        }
    }

    @Test
    void findsThePigmentsAndInventsNoElement() {
        List<String> found = fit.groups().stream()
                .filter(group -> !EmissionLines.isScatter(group))
                .toList();

        assertThat(found).containsAll(Simulator.GROUPS).contains("P_K", "Pb_M");
        assertThat(found.stream().map(PaintingFitTest::symbol))
                .isSubsetOf(Simulator.ALL_GROUPS.stream()
                        .map(PaintingFitTest::symbol)
                        .toList());
    }

    @Test
    void everyPigmentsAreaIsRightWithinAFewPercent() {
        for (String group : Simulator.GROUPS) {
            assertThat(sum(fit.areas(group))).as(group).isCloseTo(sum(TRUTH.get(group)), withinPercentage(3));
        }
    }

    @Test
    void theLayersCallForClassesOfMaterial() {
        assertThat(fit.materialClasses()).isPresent();
    }

    @Test
    void itsOwnFileRepeatsItWithoutTheSearch() {
        Path saved = folder.resolve("maps.h5");
        new ResultFile(OutputFile.of(saved)).write(fit.result());
        FitSettings settings = FitSettings.read(saved);

        assertThat(settings.groups()).containsAll(Simulator.GROUPS);
        try (Dataset dataset = Dataset.open(scan)) {
            FitResult again = XrfFit.fit(dataset, settings);
            assertThat(again.groups()).isEqualTo(fit.groups());
            for (String group : fit.groups()) {
                assertThat(again.areas(group).toDoubles())
                        .as(group)
                        .isEqualTo(fit.areas(group).toDoubles());
            }
        }
    }

    private static String symbol(String group) {
        return group.substring(0, group.indexOf('_'));
    }

    private static double sum(Values map) {
        return Arrays.stream(map.toDoubles()).sum();
    }
}
