package org.csid.spark.internal.job;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.csid.core.convert.ChannelAxis;
import org.csid.core.xrf.FitSettings;
import org.csid.format.BadRequestException;
import org.csid.format.Codec;
import org.csid.format.CsidException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The jar's main class, for {@code spark-submit}. It prints a line for each scan, and exits with 1 if any failed. */
@Command(name = "csid-spark.jar", mixinStandardHelpOptions = true, scope = CommandLine.ScopeType.INHERIT)
public final class Submit {
    private final PrintWriter out;

    private static final class Places {
        @Parameters(arity = "1..*", paramLabel = "INPUT", description = "A path, or a pattern in quotes.")
        private List<String> inputs;

        @Option(
                names = {"-o", "--output"},
                required = true,
                paramLabel = "FOLDER",
                description = "For the outputs.")
        private String folder;
    }

    private Submit(PrintWriter out) {
        this.out = out;
    }

    public static void main(String[] args) {
        int status = run(new PrintWriter(System.out, true, StandardCharsets.UTF_8), args);
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.getDefaultSession().get().stop();
        }
        if (status != 0) {
            System.exit(status);
        }
    }

    /** Runs one job in the existing Spark session, or else in a new one, and returns the exit status. */
    public static int run(PrintWriter out, String... args) {
        return new CommandLine(new Submit(out))
                .setOut(out)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof CsidException)) {
                        throw failure;
                    }
                    command.getErr().println("csid: " + failure.getMessage());
                    return failure instanceof BadRequestException ? 2 : 1;
                })
                .execute(args);
    }

    @Command(description = "Convert each scan to a .csid file.", footer = "Example: convert 'raw/*/*' -o csid --verify")
    int convert(
            @Mixin Places places,
            @Option(names = "--codec", defaultValue = "compact", paramLabel = "compact|nibble") Codec codec,
            @Option(names = "--dataset", paramLabel = "PATH", description = "The spectra in an HDF5 file.") @Nullable
                    List<String> datasets,
            @Option(names = "--channel-axis", paramLabel = "first|last") @Nullable ChannelAxis channelAxis,
            @Option(names = "--snake", description = "Every second line was recorded backwards.") boolean snake,
            @Option(names = "--verify", description = "Compare every value with the source.") boolean verify) {
        List<String> paths = datasets == null ? List.of() : datasets;
        var work = new ConvertWork(converter -> {
            converter.codec(codec).datasets(paths).snake(snake).verify(verify);
            return channelAxis == null ? converter : converter.channelAxis(channelAxis);
        });
        return print(BatchJob.run(session(), places.inputs, places.folder, work));
    }

    @Command(description = "Fit each .csid file.", footer = "Example: fit csid -o maps --config model.json")
    int fit(
            @Mixin Places places,
            @Option(names = "--config", paramLabel = "FILE", description = "A PyMca .cfg, or JSON, on the driver.")
                    @Nullable
                    Path config,
            @Option(names = "--elements", paramLabel = "LIST", description = "Line groups, such as Fe,Cu,Pb_L.")
                    @Nullable
                    String elements,
            @Option(names = "--format", defaultValue = "h5", paramLabel = "h5|tif|edf|png|csv|dms|npy") String format,
            @Option(names = "--dead-time", description = "Correct for dead time.") boolean deadTime) {
        FitSettings configured = config == null ? FitSettings.defaults() : FitSettings.read(config);
        FitSettings settings = elements == null ? configured : configured.withElements(elements);
        SparkSession spark = session();
        var work = FitWork.of(spark, format, settings, dataset -> dataset.withDeadTimeCorrection(deadTime));
        return print(BatchJob.run(spark, places.inputs, places.folder, work));
    }

    private static SparkSession session() {
        return SparkSession.builder().getOrCreate();
    }

    private int print(Dataset<Row> report) {
        List<Row> rows = report.collectAsList();
        rows.forEach(row -> out.println(row.mkString("\t").replaceAll("\\R", " ")));
        out.flush();
        return rows.stream().anyMatch(row -> Outcome.FAILED.toString().equals(row.getAs("status"))) ? 1 : 0;
    }
}
