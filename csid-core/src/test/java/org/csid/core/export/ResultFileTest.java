package org.csid.core.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.csid.core.internal.array.Npy;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.format.CsidException;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFileTest {
    private static final float[] IRON = {1.5f, -2, 3, 4, Float.NaN, 6};
    private static final float[] ERRORS = {1, 1, 2, 2, Float.NaN, 3};
    private static final Result RESULTS = Result.of("fit")
            .withMaps(List.of(ResultMap.of("areas", Quantity.of("Fe_K", "counts", Values.of(IRON, 2, 3)))
                    .withUncertainty(() -> Values.of(ERRORS, 2, 3))))
            .withSource("a;b}.csid")
            .withFacts(Map.of("drift/gain", new double[] {0.01, 0.02}))
            .withSettings("x".repeat(100_000));

    @TempDir
    private Path folder;

    @Test
    void hdf5HoldsMapsFactsAndLongSettings() {
        try (var file = new HdfFile(write("maps.h5", RESULTS))) {
            assertThat((float[]) file.getDatasetByPath("/fit/areas/Fe_K").getDataFlat())
                    .containsExactly(IRON);
            assertThat(file.getDatasetByPath("/fit/uncertainties/Fe_K").getDimensions())
                    .containsExactly(2, 3);
            assertThat(file.getByPath("/fit/areas").getAttribute("signal").getData())
                    .isEqualTo("Fe_K");
            assertThat(file.getDatasetByPath("/fit/drift/gain").getData()).isEqualTo(new double[] {0.01, 0.02});
            assertThat((String) file.getDatasetByPath("/fit/settings/data").getData())
                    .hasSize(100_000);
        }
    }

    @Test
    void hdf5ListsItsWarningsEvenIfThereAreNone() {
        try (var file = new HdfFile(write("quiet.h5", Result.of("fit")))) {
            assertThat(file.getDatasetByPath("/fit/warnings").getDimensions()).containsExactly(0);
        }
    }

    @Test
    void imageIoReadsEachTiffPage() throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
        try (var in = ImageIO.createImageInputStream(write("maps.tif", RESULTS).toFile())) {
            reader.setInput(in);
            assertThat(reader.getNumImages(true)).isEqualTo(2);
            assertThat(reader.read(0).getRaster().getPixels(0, 0, 3, 2, new float[6]))
                    .containsExactly(IRON);
            assertThat(reader.read(1).getRaster().getPixels(0, 0, 3, 2, new float[6]))
                    .containsExactly(ERRORS);
        }
    }

    @Test
    void edfFramesHaveWholeHeaderBlocks() throws IOException {
        byte[] bytes = Files.readAllBytes(write("maps.edf", RESULTS));

        assertThat(bytes).hasSize(2 * (512 + 24));
        assertThat(new String(bytes, 0, 512, StandardCharsets.US_ASCII))
                .contains("Dim_1 = 3 ;", "Dim_2 = 2 ;", "DataType = FloatValue ;", "source = a_b_.csid ;")
                .endsWith("}\n");
        assertThat(floats(bytes, 512)).containsExactly(IRON);
    }

    @Test
    void dmsHoldsTheAreasAlone() throws IOException {
        byte[] bytes = Files.readAllBytes(write("maps.dms", RESULTS));

        assertThat(new String(bytes, StandardCharsets.ISO_8859_1))
                .startsWith("2\n3 2 1\n")
                .endsWith("Fe_K\n")
                .hasSize(37);
        assertThat(floats(bytes, 8)).containsExactly(IRON);
    }

    @Test
    void csvHasALineForEachPixelAndKeepsNamesAsText() throws IOException {
        Values ramp = Values.wrap(
                ValueType.INT64, LongStream.range(0, 5000).map(i -> -i).toArray(), 50, 100);
        var results = Result.of("fit").withMaps(List.of(ResultMap.of("all", Quantity.of("=a,\"b\"", "", ramp))));

        assertThat(Files.readAllLines(write("ramp.csv", results)))
                .hasSize(5001)
                .startsWith("x,y,\"'=a,\"\"b\"\"\"")
                .endsWith("99,49,-4999");
        assertThat(Files.readAllLines(write("maps.csv", RESULTS)))
                .contains("x,y,Fe_K,s(Fe_K)", "1,1,nan,nan", "2,0,3.0,2.0");
    }

    @Test
    void splitsIntoNoFileIfOneIsInTheWay() throws IOException {
        var file = new ResultFile(new OutputFile(folder.resolve("m.npy"), false));
        Path obstacle = Files.createFile(folder.resolve("m_Fe_K_sigma.npy"));
        assertThatThrownBy(() -> file.writeEach(RESULTS)).hasMessageContaining("m_Fe_K_sigma.npy already exists");
        Files.delete(obstacle);
        assertThat(folder).isEmptyDirectory();

        file.writeEach(RESULTS);
        assertThat(Npy.read(obstacle)).isEqualTo(Values.of(ERRORS, 2, 3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"h5", "tif", "edf", "csv", "dms", "npy", "png", "npz"})
    void aFailureLeavesNothing(String extension) {
        var results = Result.of("fit").withMaps(List.of(ResultMap.of("areas", new Quantity("Fe_K", "", () -> {
            throw new CsidException("damaged");
        }))));

        assertThatThrownBy(() -> write("maps." + extension, results)).hasMessage("damaged");
        assertThat(folder).isEmptyDirectory();
    }

    private Path write(String name, Result results) {
        new ResultFile(new OutputFile(folder.resolve(name), false)).write(results);
        return folder.resolve(name);
    }

    private static float[] floats(byte[] bytes, int offset) {
        float[] values = new float[6];
        ByteBuffer.wrap(bytes, offset, 24)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(values);
        return values;
    }
}
