package org.csid.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.csid.format.CsidException;

/** A parser, with the work that follows it. */
interface Target extends AutoCloseable {
    Path ROOT = Path.of(System.getProperty("csid.root"));
    Path RESOURCES = ROOT.resolve("fuzz/src/test/resources");
    Path FIXTURES = ROOT.resolve("csid-core/src/test/resources");

    /** Sound inputs, which {@link #accepts} must take. */
    List<byte[]> seeds() throws IOException;

    /** False if the input is refused as it should be. Whatever this throws is a fault. */
    boolean accepts(byte[] input) throws IOException;

    @Override
    default void close() {}

    /** @param folder an empty one, for the target's files */
    static Target named(String name, Path folder) throws IOException {
        return switch (name) {
            case "container" -> new ContainerTarget(folder);
            case "repair" -> new RepairTarget(folder);
            case "edf" -> new EdfTarget(folder);
            case "bcf" -> new BcfTarget(folder);
            case "rpl" -> new RplTarget(folder);
            case "text" -> new TextTarget(folder);
            case "configuration" -> new ConfigurationTarget();
            case "result" -> new ResultTarget(folder);
            case "request" -> new RequestTarget(folder);
            default -> throw new IllegalArgumentException("There is no fuzz target " + name + ".");
        };
    }

    /** Whether some work ends without a refusal. */
    static boolean succeeds(Runnable work) {
        try {
            work.run();
            return true;
        } catch (CsidException refusal) {
            return false;
        }
    }

    /** A folder's files, by name. */
    static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    /** The seeds that are kept as files: some of the core's fixtures, and the target's own. */
    static List<byte[]> storedSeeds(String target, String... fixtures) throws IOException {
        var seeds = new ArrayList<byte[]>();
        for (String fixture : fixtures) {
            seeds.add(Files.readAllBytes(FIXTURES.resolve(fixture)));
        }
        for (Path file : filesIn(RESOURCES.resolve("seeds").resolve(target))) {
            seeds.add(Files.readAllBytes(file));
        }
        return seeds;
    }
}
