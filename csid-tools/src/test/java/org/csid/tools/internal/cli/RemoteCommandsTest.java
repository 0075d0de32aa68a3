package org.csid.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.csid.tools.internal.cli.Run.csid;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.csid.core.Dataset;
import org.csid.core.Progress;
import org.csid.core.Region;
import org.csid.core.internal.array.Npy;
import org.csid.core.internal.base.AtomicFile;
import org.csid.core.xrf.FitSettings;
import org.csid.format.Codec;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.tile.TileGrid;
import org.csid.format.internal.v1.CsidWriter;
import org.csid.format.internal.v1.TileEncoder;
import org.csid.server.CsidServer;
import org.csid.server.ServerOptions;
import org.csid.tools.internal.access.ScanAccess;
import org.csid.tools.internal.simulate.EdfLine;
import org.csid.tools.internal.simulate.SimulationSettings;
import org.csid.tools.internal.simulate.Simulator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A URL must give what its file gives, on a simulated scan with two detectors, dead time and a missing pixel. */
@Timeout(120)
class RemoteCommandsTest {
    private static final int ROWS = 34;
    private static final int COLUMNS = 40;
    private static final String ID = "still life+1";

    @TempDir
    private static Path folder;

    private static Path file;
    private static CsidServer server;

    @BeforeAll
    static void serve() throws IOException {
        var simulator = new Simulator(SimulationSettings.dense(ROWS, COLUMNS, 1));
        Path lines = Files.createDirectory(folder.resolve("lines"));
        for (int row = 0; row < ROWS; row++) {
            new EdfLine(simulator).write(row, lines);
        }
        csid("convert", lines, "-o", folder.resolve("plain.csid")).succeeded();
        file = folder.resolve(ID + ".csid");
        try (Dataset plain = Dataset.open(folder.resolve("plain.csid"))) {
            writeWithTwoDetectors(plain);
        }
        // The added setting is one that is ignored, with a warning.
        Files.writeString(
                folder.resolve("fit.cfg"), simulator.fitConfiguration().replace("[fit]", "[fit]\nstrategyflag = 1"));
        long[] mask = LongStream.range(0, ROWS * COLUMNS)
                .map(i -> i % 7 - 1)
                .map(i -> Math.min(i, 0))
                .toArray();
        try (var out = Files.newOutputStream(folder.resolve("mask.npy"))) {
            Npy.write(Values.wrap(ValueType.INT32, mask, ROWS, COLUMNS), out);
        }
        server = CsidServer.start(ServerOptions.of(folder).withPort(0));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "info",
                "info --json",
                "spectrum",
                "spectrum --pixel 3,4 --detector 1 -o %a.npy",
                "spectrum --pixel 39,33 --pixel 0,0 -o %a.json",
                "spectrum --rect 1,2,30,20 --mean --dead-time -o %a.json",
                "spectrum --polygon 0,0,30.5,2,9,25 --max",
                "spectrum --mask @mask.npy -o %a.json",
                "image",
                "image --line Fe_Ka --crop 3,5,30,21 --bin 4 --dead-time -o %a.tif",
                "image --energy 6:7 --detector 0 --bin 3 -o %a.png",
                "image --plane live_time.1 --crop 0,20,9,9 -o %a.npy",
                "export --rect 2,3,30,20 --line Pb_La --detector 1 -o %a.raw",
                "export --rect 0,0,20,3 --dead-time -o %a.h5",
                "export --channels 400:420 -o %lines",
                "fit --config @fit.cfg --chi-square --json -o %a.h5 --plot %a.png",
                "fit --detector 1 --dead-time --continuum snip -o %a.h5",
                "fit --elements Ca,Fe,Pb --tube Rh:50 --range 3:16 --non-negative"
                        + " --no-drift --normalize live_time -o %a.h5",
                "fit --config @fit.cfg --mask @mask.npy --json -o %a.h5"
            })
    void aUrlGivesWhatItsFileGives(String command, @TempDir Path here, @TempDir Path there) throws IOException {
        Run local = run(command, file.toString(), here).succeeded();
        Run remote = run(command, url(ID), there);
        assertThat(remote).isEqualTo(local);
        assertThat(local.out().isEmpty() && contentsOf(here).isEmpty()).isFalse();
        assertThat(contentsOf(there)).containsExactlyEntriesOf(contentsOf(here));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "spectrum --pixel 40,0",
                "spectrum --detector 2",
                "image --plane none",
                "image --line Fe_Ma",
                "image --crop 0,0,41,1",
                "image --channels 0:9999",
                "export --rect 0,30,5,5 -o %a.npy",
                "fit --elements Fe --normalize none",
                "fit --elements Fe --pixel 1,1 --dead-time"
            })
    void aWrongRequestIsRefusedInTheSameWords(String command, @TempDir Path outputs) {
        Run local = run(command, file.toString(), outputs);
        assertThat(local.status()).isEqualTo(2);
        assertThat(run(command, url(ID), outputs)).isEqualTo(local);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "info",
                "spectrum --rect 1,1,38,32 --mean",
                "image --line Fe_Ka",
                "export --channels 400:402 -o %a.npy",
                "fit --elements Fe -o %a.h5"
            })
    void theWorkIsDoneOnTheServer(String command, @TempDir Path outputs) throws IOException {
        try (var relay = new Relay(server.uri().getPort(), Long.MAX_VALUE)) {
            run(command, relay.url("still%20life%2B1"), outputs).succeeded();
            assertThat(relay.received.get()).isBetween(1L, Files.size(file) / 10);
        }
    }

    @Test
    void aCutConnectionLeavesNoOutput(@TempDir Path outputs) throws IOException {
        try (var relay = new Relay(server.uri().getPort(), 300_000)) {
            run("export -o %a.npy", relay.url(ID), outputs).refused(1, "The connection to http://127.0.0.1");
            assertThat(outputs).isEmptyDirectory();
        }
    }

    @Test
    void aWrongAddressIsExplained() {
        csid("info", url("none")).refused(1, "There is no dataset none");
        csid("info", server.uri()).refused(2, "/api/v1/datasets/ID");
        csid("spectrum", url(ID), "--columns", "0,1").refused(2, "text table");
        String gone;
        try (var stopped = CsidServer.start(ServerOptions.of(file).withPort(0))) {
            gone = stopped.uri() + "api/v1/datasets/a";
        }
        csid("info", gone).refused(1, "no server answers");
    }

    @Test
    void aFileThatIsReplacedMidwayIsNotMixedWithTheOld() throws IOException {
        Path served = Files.copy(file, folder.resolve("changing.csid"));
        try (var scan = ScanAccess.open(url("changing"), OptionalInt.empty(), false, Progress.NONE)) {
            Files.copy(folder.resolve("plain.csid"), served, StandardCopyOption.REPLACE_EXISTING);
            assertThatThrownBy(() -> scan.spectrum(ScanAccess.Reduction.SUM, Region.all()))
                    .hasMessageContaining("replaced");
            assertThatThrownBy(() -> scan.fit(FitSettings.ofElements("Fe"))).hasMessageContaining("replaced");
        }
    }

    private static String url(String id) {
        return server.uri() + "api/v1/datasets/" + id;
    }

    /** In a command, @ marks an input and % an output. */
    private static Run run(String command, String place, Path outputs) {
        List<Object> words = new ArrayList<>();
        for (String word : command.split(" ", -1)) {
            words.add(
                    switch (word.charAt(0)) {
                        case '@' -> folder.resolve(word.substring(1));
                        case '%' -> outputs.resolve(word.substring(1));
                        default -> word;
                    });
        }
        words.add(1, place);
        return csid(words.toArray());
    }

    /** A digest of each file; of each dataset in an HDF5 file, whose bytes hold the time of writing. */
    private static Map<String, String> contentsOf(Path outputs) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(outputs)) {
            for (Path path : files.filter(Files::isRegularFile).toList()) {
                if (path.toString().endsWith(".h5")) {
                    try (var hdf = new HdfFile(path)) {
                        collect(hdf, contents);
                    }
                } else {
                    contents.put(outputs.relativize(path).toString(), digest(Files.readAllBytes(path)));
                }
            }
        }
        return contents;
    }

    private static void collect(Node node, Map<String, String> contents) {
        if (node instanceof Group group) {
            group.forEach(child -> collect(child, contents));
        } else if (node instanceof io.jhdf.api.Dataset data && !data.isEmpty()) {
            contents.put(
                    node.getPath(),
                    digest(Arrays.deepToString(new Object[] {data.getData()}).getBytes(StandardCharsets.UTF_8)));
        }
    }

    private static String digest(byte[] bytes) {
        return java.util.UUID.nameUUIDFromBytes(bytes).toString();
    }

    /** The second detector sees the scan mirrored. Pixel 5 of the first tile is not measured. */
    private static void writeWithTwoDetectors(Dataset plain) throws IOException {
        Scan scan = plain.scan()
                .withDetectors(List.of(new Detector("a", plain.axis()), new Detector("b", plain.axis())))
                .withPlanes(Stream.of("live_time.0", "live_time.1", "real_time.0", "real_time.1")
                        .map(name -> new Plane(name, "s"))
                        .toList());
        try (var out = AtomicFile.create(file, false)) {
            var writer = new CsidWriter(out.channel(), scan, Codec.COMPACT);
            var encoder = new TileEncoder(scan, Codec.COMPACT);
            var tile = new RawTile(scan);
            for (int index = 0; index < TileGrid.of(scan).tiles(); index++) {
                tile.reset(index);
                for (int pixel = 0; pixel < tile.bounds().pixels(); pixel++) {
                    if (index > 0 || pixel != 5) {
                        fill(tile, pixel, plain);
                    }
                }
                writer.write(encoder.encode(tile));
            }
            writer.finish();
            out.commit();
        }
    }

    private static void fill(RawTile tile, int pixel, Dataset plain) {
        int x = tile.bounds().x() + pixel % tile.bounds().width();
        int y = tile.bounds().y() + pixel / tile.bounds().width();
        tile.setMeasured(pixel, true);
        for (int detector = 0; detector < 2; detector++) {
            tile.plane(detector)[pixel] = 0.9 - 0.003 * (x + detector * y);
            tile.plane(2 + detector)[pixel] = 1;
            Values counts = plain.spectrum(detector == 0 ? x : COLUMNS - 1 - x, y);
            for (int channel = 0; channel < counts.size(); channel++) {
                counts.type()
                        .put(
                                tile.spectra(detector),
                                (pixel * counts.size() + channel)
                                        * counts.type().bytes(),
                                counts.word(channel));
            }
        }
    }
}
