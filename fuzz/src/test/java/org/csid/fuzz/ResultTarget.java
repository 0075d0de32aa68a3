package org.csid.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.csid.core.export.OutputFile;
import org.csid.core.export.ResultArchive;
import org.csid.core.result.Curves;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.format.PixelSize;
import org.csid.format.Values;

/** The description in a saved result. It is zipped here, since a garbled zip would seldom get past its checksum. */
record ResultTarget(Path folder) implements Target {
    private static final String DESCRIPTION = "description.json";

    @Override
    public List<byte[]> seeds() throws IOException {
        Path file = folder.resolve("seed.npz");
        Quantity values = Quantity.of("Fe_K", "counts", Values.of(new double[] {1, 2}, 1, 2));
        Result result = Result.of("fit")
                .withMaps(List.of(ResultMap.of("areas", values).withUncertainty(values.source())))
                .withCurves(List.of(new Curves("spectrum", values, List.of(values))))
                .withPixelSize(Optional.of(new PixelSize(1, 2, "mm")))
                .withSettings("{}")
                .withWarnings(List.of("Odd."))
                .withFacts(Map.of("drift/x", new int[] {1}));
        ResultArchive.write(result, Map.of(), new OutputFile(file, true));
        return List.of(ResultArchive.attachment(file, DESCRIPTION).orElseThrow().getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        Path file = folder.resolve("result.npz");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            zip.putNextEntry(new ZipEntry(DESCRIPTION));
            zip.write(input);
        }
        return Target.succeeds(() -> ResultArchive.read(file));
    }
}
