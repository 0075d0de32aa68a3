package org.csid.core.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.csid.core.result.Curves;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.format.CsidException;
import org.csid.format.PixelSize;
import org.csid.format.TooNewException;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultArchiveTest {
    private static final Values IRON = Values.of(new float[] {1.5f, Float.NaN, -2, 4}, 2, 2);
    private static final Values ERRORS = Values.of(new float[] {1, Float.NaN, 1, 2}, 2, 2);

    private static final Result RESULT = Result.of("fit")
            .withMaps(List.of(
                    ResultMap.of("areas", Quantity.of("Fe_K", "counts", IRON)).withUncertainty(() -> ERRORS),
                    ResultMap.of("quality", Quantity.of("χ²", "", ERRORS))))
            .withCurves(List.of(new Curves(
                    "spectrum",
                    Quantity.of("energy", "keV", Values.of(new double[] {1, 2})),
                    List.of(Quantity.of("energy", "counts", Values.of(new double[] {3, 4}))))))
            .withSource("scan.csid")
            .withPixelSize(Optional.of(new PixelSize(0.5, 0.25, "µm")))
            .withSettings("{\"a\": 1}")
            .withWarnings(List.of("Odd."))
            .withReport(() -> "{\"b\":2}", () -> "{\"b\":2,\"curves\":{}}")
            .withFacts(Map.of(
                    "text",
                    "1",
                    "whole",
                    1,
                    "real",
                    1.0,
                    "none",
                    Double.NaN,
                    "drift/x",
                    new int[] {1},
                    "drift/gain",
                    new double[0],
                    "names",
                    new String[] {"a"}));

    @TempDir
    private Path folder;

    @Test
    void holdsAllButThePlot() {
        Path file = folder.resolve("result.npz");
        ResultArchive.write(RESULT, Map.of("note.txt", "kept"), OutputFile.of(file));
        Result read = ResultArchive.read(file);
        assertThat(read)
                .extracting(
                        Result::kind,
                        Result::source,
                        Result::pixelSize,
                        Result::settings,
                        Result::warnings,
                        Result::report,
                        Result::toJson)
                .containsExactly(
                        "fit",
                        "scan.csid",
                        RESULT.pixelSize(),
                        RESULT.settings(),
                        List.of("Odd."),
                        RESULT.report(),
                        RESULT.toJson());
        assertThat(read.facts())
                .usingRecursiveComparison()
                .withStrictTypeChecking()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(RESULT.facts());
        assertThat(read.maps())
                .extracting(map -> map.group() + "/" + map.quantity().label())
                .containsExactly("areas/Fe_K (counts)", "quality/χ²");
        assertThat(read.map("Fe_K").values()).isEqualTo(IRON);
        assertThat(read.map("Fe_K").uncertainty().orElseThrow().values()).isEqualTo(ERRORS);
        assertThat(read.map("χ²").uncertainty()).isEmpty();
        assertThat(read.curves().get(0).axis().values().toDoubles()).containsExactly(1, 2);
        assertThat(read.curves().get(0).members().get(0).values().toDoubles()).containsExactly(3, 4);
        assertThat(ResultArchive.attachment(file, "note.txt")).contains("kept");
    }

    @Test
    void aLaterFormIsTooNewAndNotDamaged() throws IOException {
        Path file = zip("description.json", "{\"version\": 3, \"somethingNew\": 1}");
        assertThatThrownBy(() -> ResultArchive.read(file)).isInstanceOf(TooNewException.class);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "other.npy | x",
                "description.json | {\"version\": 2}",
                "description.json | [",
                "description.json | null"
            })
    void anotherZipIsRefusedByName(String entry, String content) throws IOException {
        Path file = zip(entry, content);
        assertThatThrownBy(() -> ResultArchive.read(file))
                .isExactlyInstanceOf(CsidException.class)
                .hasMessageContaining("other.npz");
    }

    private Path zip(String entry, String content) throws IOException {
        Path file = folder.resolve("other.npz");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry(entry));
            zip.write(content.getBytes(StandardCharsets.UTF_8));
        }
        return file;
    }
}
