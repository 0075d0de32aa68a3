package org.csid.core.internal.repair;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.csid.core.Progress;
import org.csid.core.Setting;
import org.csid.core.internal.base.FileErrors;
import org.csid.core.internal.base.Temporary;
import org.csid.core.internal.convert.Conversion;
import org.csid.core.internal.convert.OrientedScan;
import org.csid.core.internal.convert.Recording;
import org.csid.format.BadRequestException;
import org.csid.format.ByteSource;
import org.csid.format.CsidException;
import org.csid.format.DamagedFileException;
import org.csid.format.internal.FileSource;
import org.csid.format.internal.v1.Capacity;
import org.csid.format.internal.v1.Salvage;

/**
 * Saves what is intact in a damaged file, in two passes: one finds the losses, and one converts the rest. Lost pixels
 * become missing ones, and lost parts of planes NaN. With nothing lost, the result is the file as it was written.
 */
public final class Repairer {
    private static final double ASSESSMENT_SHARE = 0.2;

    private final String name;
    private final Salvage file;
    private final RepairSelection selection;
    private final Losses losses;

    /** @param detector the only one to save, if not all */
    Repairer(ByteSource source, OptionalInt detector, Progress progress) {
        name = source.name();
        file = new Salvage(source);
        selection = detector.isPresent()
                ? RepairSelection.detector(file.scan(), detector.getAsInt())
                : RepairSelection.all(file.scan());
        try {
            Capacity.require(selection.scan());
        } catch (CsidException e) {
            throw FileErrors.reading(name, e);
        }
        losses = Assessment.of(file, selection, progress);
    }

    /** Finds what a repair would lose, and writes nothing. */
    public static Losses assess(Path damaged, OptionalInt detector, Progress progress) {
        try (var source = FileSource.open(damaged)) {
            return new Repairer(source, detector, progress).losses();
        } catch (IOException e) {
            throw FileErrors.reading(damaged, e);
        }
    }

    /** The damaged file is only read. */
    public static Losses write(Path damaged, OptionalInt detector, Path output, boolean replace, Progress progress) {
        try (var source = FileSource.open(damaged)) {
            if (Files.exists(output) && Files.isSameFile(damaged, output)) {
                throw new BadRequestException(output + " is the damaged file itself. Name another output.");
            }
            if (Temporary.isTemporary(damaged.toRealPath())) {
                throw new BadRequestException(damaged
                        + " is a temporary file, which the next output beside it clears away. Rename it first.");
            }
            var repair = new Repairer(source, detector, progress.part(0, ASSESSMENT_SHARE));
            repair.conversion().write(output, replace, false, progress.part(ASSESSMENT_SHARE, 1));
            return repair.losses();
        } catch (IOException e) {
            throw FileErrors.reading(damaged, e);
        }
    }

    Losses losses() {
        return losses;
    }

    Conversion conversion() {
        if (losses.keptPixels() == 0 && losses.pixels() > 0) {
            throw new DamagedFileException(
                    name,
                    losses.spared() == 0
                            ? "no tile with a measured pixel is intact, so there is nothing to save"
                            : "no tile is intact in all its detectors. Save them one at a time with "
                                    + Setting.DETECTOR);
        }
        return new Conversion(
                OrientedScan.asRecorded(Recording.of(name, new SalvagedSource(file, selection, losses))), file.codec());
    }
}
