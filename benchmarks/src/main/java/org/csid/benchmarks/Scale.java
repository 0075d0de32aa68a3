package org.csid.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.csid.format.Codec;
import org.csid.format.internal.kernel.VectorSupport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows how time and memory grow with a scan's size. */
@Command(name = "Scale", description = "Convert, query and fit simulated square scans, and print a Markdown table.")
public final class Scale implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "SIZE",
            arity = "1..*",
            description = "The rows and columns of each scan, such as 512 2048.")
    private List<Integer> sizes;

    @Option(names = "--codec", description = "compact, the default, or nibble.")
    private Codec codec = Codec.COMPACT;

    @Option(names = "--folder", description = "Where the temporary files go. It should be on a disk.")
    private Path folder = Scratch.DEFAULT_PARENT;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Scale())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (Collections.min(sizes) < RepeatedScan.DISTINCT_LINES) {
            throw new CommandLine.ParameterException(
                    spec.commandLine(), "A size is at least " + RepeatedScan.DISTINCT_LINES + ".");
        }
        var heap = new HeapWatch();
        // A warm-up. JIT compilation would otherwise slow the first size and make the scaling look better than it is.
        measure(sizes.get(0), heap);
        var columns = new ArrayList<Map<String, Double>>();
        for (int size : sizes) {
            columns.add(measure(size, heap));
        }
        print(columns);
        return 0;
    }

    private Map<String, Double> measure(int size, HeapWatch heap) throws IOException, InterruptedException {
        try (Scratch scratch = Scratch.in(folder)) {
            return new ScaleRun(size, scratch.folder()).measure(codec, heap);
        }
    }

    private void print(List<Map<String, Double>> columns) {
        System.out.printf(
                Locale.ROOT,
                """
                Simulated scans of 2048 channels of 32-bit counts. At every size, %d distinct EDF lines are repeated \
                as hard links, so the source is read from the page cache.
                Codec %s; JDK %s, %s, %d cores, %d MiB of usable heap. The JVM is warm. \
                Queries are medians, in process; \
                a fit is the faster of two.
                Every spectrum, image and sum equals the source's. NaN means that the file could not be evicted.

                """,
                RepeatedScan.DISTINCT_LINES,
                codec.name().toLowerCase(Locale.ROOT),
                Runtime.version().feature(),
                VectorSupport.reason(),
                Runtime.getRuntime().availableProcessors(),
                Runtime.getRuntime().maxMemory() >> 20);
        System.out.print("| |");
        sizes.forEach(size -> System.out.print(" " + size + " x " + size + " |"));
        System.out.println(" Last over first |\n|---|" + "---:|".repeat(sizes.size() + 1));
        for (String name : columns.get(0).keySet()) {
            double[] row = columns.stream()
                    .mapToDouble(column -> column.getOrDefault(name, Double.NaN))
                    .toArray();
            System.out.print("| " + name + " |");
            Arrays.stream(row).forEach(figure -> System.out.printf(Locale.ROOT, " %,.1f |", figure));
            System.out.printf(Locale.ROOT, " %.2f |%n", row[row.length - 1] / row[0]);
        }
    }
}
