package org.csid.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A load generator for a server on this machine. */
@Command(name = "Load", description = "Ask a server on loopback for random spectra, idle and while it fits.")
public final class Load implements Callable<Integer> {
    private static final Pattern LOOPBACK_DATASET =
            Pattern.compile("http://(127\\.0\\.0\\.1|localhost|\\[::1]):\\d{1,5}/api/v1/datasets/[^/?#]+");
    private static final int MAX_CLIENTS = 250;
    private static final int MAX_SECONDS = 120;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE|URL",
            description = "A .csid file to serve, or http://127.0.0.1:PORT/api/v1/datasets/ID.")
    private String target;

    @Option(names = "--clients", description = "The default is ${DEFAULT-VALUE}.")
    private int clients = 64;

    @Option(names = "--seconds", description = "The length of each of four rounds. The default is ${DEFAULT-VALUE}.")
    private int seconds = 10;

    @Option(names = "--config", description = "A PyMca .cfg for the fits. The default is the simulator's elements.")
    private @Nullable Path config;

    @Option(names = "--launcher", description = "The default is ${DEFAULT-VALUE}.")
    private String launcher = "./csid";

    public static void main(String[] args) {
        System.exit(new CommandLine(new Load()).execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        require(clients >= 1 && clients <= MAX_CLIENTS, "--clients takes 1 to " + MAX_CLIENTS + ".");
        require(seconds >= 1 && seconds <= MAX_SECONDS, "--seconds takes 1 to " + MAX_SECONDS + ".");
        if (LOOPBACK_DATASET.matcher(target).matches()) {
            measure(URI.create(target));
        } else {
            require(
                    target.endsWith(".csid") && Files.isRegularFile(Path.of(target)),
                    target + " is neither a .csid file nor the URL of a dataset on loopback.");
            serveAndMeasure(Path.of(target));
        }
        return 0;
    }

    private void serveAndMeasure(Path file) throws IOException, InterruptedException, ExecutionException {
        try (Scratch results = Scratch.in(Scratch.DEFAULT_PARENT)) {
            Process server = new ProcessBuilder(
                            launcher,
                            "serve",
                            file.toString(),
                            "--port",
                            "0",
                            "--results",
                            results.folder().toString())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try (var out = server.inputReader(StandardCharsets.UTF_8)) {
                String address = out.readLine();
                if (address == null) {
                    throw new IOException("The server did not start.");
                }
                String id = file.getFileName().toString().replaceFirst("\\.csid$", "");
                measure(URI.create(address + "api/v1/datasets/"
                        + URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20")));
            } finally {
                server.destroy();
                server.waitFor();
            }
        }
    }

    private void measure(URI dataset) throws IOException, InterruptedException, ExecutionException {
        var fits = new FitJobs(dataset, config);
        JsonNode info = fits.describeDataset();
        var spectra = new SpectrumClients(
                dataset, info.path("rows").asInt(), info.path("columns").asInt());
        System.out.printf(
                Locale.ROOT, """
                %d clients, each of which waits for its reply, ask for random pixels of %s x %s x %s for %d s a round.

                | Server | Spectra a second | Median, ms | 99th percentile, ms | Longest, ms | \
                Cores taken by the clients | Fits finished |
                |---|---:|---:|---:|---:|---:|---:|
                """, clients, info.get("rows"), info.get("columns"), info.get("channels"), seconds);
        for (String stage : List.of(", warming up", "")) {
            System.out.println("| Idle" + stage + round(spectra) + " 0 |");
            var round = new FutureTask<>(() -> round(spectra));
            new Thread(round).start();
            int finished = fits.runDuring(round);
            System.out.println("| Fitting" + stage + round.get() + " " + finished + " |");
        }
    }

    /** Runs one round of load, and returns its figures as table cells. */
    private String round(SpectrumClients spectra) throws IOException {
        var threads = ManagementFactory.getThreadMXBean();
        long busy = threads.getCurrentThreadCpuTime();
        long start = System.nanoTime();
        DescriptiveStatistics delays = spectra.run(clients, Duration.ofSeconds(seconds));
        double nanos = System.nanoTime() - start;
        double cores = (threads.getCurrentThreadCpuTime() - busy) / nanos;
        return String.format(
                Locale.ROOT,
                " | %,.0f | %.2f | %.2f | %.1f | %.2f |",
                delays.getN() * 1e9 / nanos,
                delays.getPercentile(50),
                delays.getPercentile(99),
                delays.getMax(),
                cores);
    }

    private void require(boolean condition, String message) {
        if (!condition) {
            throw new CommandLine.ParameterException(spec.commandLine(), message);
        }
    }
}
