package org.csid.core.convert;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.csid.core.Progress;
import org.csid.core.internal.repair.Losses;
import org.csid.core.internal.repair.Repairer;

/**
 * Saves what is intact in a damaged or cut-off .csid file. Lost pixels become missing ones, and lost parts of planes
 * NaN. With nothing lost, the new file is the old one as it was written. The damaged file is only read.
 *
 * <pre>{@code
 * RepairReport report = Repair.of(Path.of("damaged.csid")).write(Path.of("saved.csid"));
 * }</pre>
 *
 * <p>Each option changes this object and returns it, so it is not thread-safe. It needs no closing.
 */
public final class Repair {
    private final Path damaged;
    private OptionalInt detector = OptionalInt.empty();
    private boolean replace;
    private Progress progress = Progress.NONE;

    private Repair(Path damaged) {
        this.damaged = damaged;
    }

    /** Starts on a file, which is not opened yet. */
    public static Repair of(Path damaged) {
        return new Repair(damaged);
    }

    /**
     * Saves only this detector, so that damage to the others loses none of its pixels.
     *
     * @param number from 0; checked by {@link #assess} and {@link #write}
     */
    public Repair detector(int number) {
        detector = OptionalInt.of(number);
        return this;
    }

    /** Whether an existing output may be replaced. */
    public Repair replace(boolean value) {
        replace = value;
        return this;
    }

    /** Where to report progress, and to ask whether to stop. */
    public Repair progress(Progress value) {
        progress = value;
        return this;
    }

    /**
     * Finds what a repair would lose, and writes nothing.
     *
     * @throws org.csid.format.CsidException if the file cannot be read, lacks the chosen detector, or has lost both its
     *     first and last bytes or nearly all its records
     */
    public RepairReport assess() {
        return reportOf(Repairer.assess(damaged, detector, progress));
    }

    /**
     * Writes the new file under a temporary name, and renames it when it is complete.
     *
     * @throws org.csid.format.CsidException as {@link #assess} does, if no measured pixel is intact, or if the output
     *     is the damaged file, exists and may not be replaced, or cannot be written
     */
    public RepairReport write(Path output) {
        return reportOf(Repairer.write(damaged, detector, output, replace, progress));
    }

    private static RepairReport reportOf(Losses losses) {
        return new RepairReport(
                losses.keptPixels(), losses.pixels(), losses.tiles().cardinality(), losses.sentences());
    }
}
