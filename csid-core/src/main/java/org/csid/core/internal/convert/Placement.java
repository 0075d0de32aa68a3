package org.csid.core.internal.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.csid.core.Setting;
import org.csid.core.internal.source.Claims;
import org.csid.core.internal.text.Listing;
import org.csid.format.CsidException;
import org.csid.format.Scan;

/**
 * Where on the grid, as recorded, the spectra of each file go.
 *
 * @param starts each file's first pixel, counted row after row
 */
record Placement(Grid grid, int[] starts) {
    private static final int MAX_LISTED = 10;

    /** If more files are missing than this, and than are present, the files' numbers are not line numbers. */
    private static final int MANY_MISSING = 16;

    static Placement ofOne(String name, Scan scan, int present, Optional<Grid> shape, Consumer<String> warnings) {
        Grid grid = shape.orElse(new Grid(scan.rows(), scan.columns()));
        requireRoom(grid, scan.pixels(), name);
        requireCredible(scan.pixels(), present, name);
        if (present < scan.pixels()) {
            warnings.accept(
                    name + " ends after " + present + " of its " + scan.pixels() + " spectra; the rest are missing.");
        }
        warnOfShape(grid, scan.pixels(), shape.isPresent(), warnings);
        return new Placement(grid, new int[] {0});
    }

    static Placement ofSeries(List<Survey.Entry> entries, Optional<Grid> shape, Consumer<String> warnings) {
        int longest = entries.stream().mapToInt(Survey.Entry::declared).max().orElseThrow();
        long total = entries.stream().mapToLong(Survey.Entry::present).sum();
        if (shape.isPresent() && shape.get().pixels() == total) {
            return endToEnd(entries, shape.get());
        }
        for (Survey.Entry entry : entries) {
            requireCredible(entry.declared(), entry.present(), entry.part().name());
        }
        long firstNumber = entries.get(0).part().number();
        Survey.Entry last = entries.get(entries.size() - 1);
        long slots = last.part().number() - firstNumber + 1;
        if (slots - entries.size() > Math.max(MANY_MISSING, entries.size())) {
            throw new CsidException("From " + entries.get(0).part().name() + " to "
                    + last.part().name()
                    + " most numbers are missing. If these " + entries.size() + " files are the whole scan, give the "
                    + Setting.SHAPE + " that their " + total + " spectra fill.");
        }
        Grid grid = shape.orElse(longest == 1 ? new Grid(1, (int) slots) : new Grid((int) slots, longest));
        requireRoom(
                grid,
                (slots - 1) * longest + last.present(),
                "the series up to " + last.part().name());
        if (longest != grid.columns()) {
            requireEqualLengths(entries, longest);
        }
        warnOfGaps(entries, longest, warnings);
        warnOfShape(grid, slots * longest, shape.isPresent(), warnings);
        int[] starts = entries.stream()
                .mapToInt(entry -> (int) (entry.part().number() - firstNumber) * longest)
                .toArray();
        return new Placement(grid, starts);
    }

    /**
     * Places the files' spectra end to end. When they just fill the shape, the files' numbers and lengths may be
     * irregular.
     */
    private static Placement endToEnd(List<Survey.Entry> entries, Grid grid) {
        requireRoom(grid, grid.pixels(), "the series");
        int[] starts = new int[entries.size()];
        for (int i = 1; i < starts.length; i++) {
            starts[i] = starts[i - 1] + entries.get(i - 1).present();
        }
        return new Placement(grid, starts);
    }

    private static void requireCredible(int declared, int present, String name) {
        if (!Claims.isCredible(declared, present)) {
            throw new CsidException(name + " " + Claims.refusal(declared) + ".");
        }
    }

    private static void requireRoom(Grid grid, long spectra, String what) {
        if (grid.pixels() > Scan.MAX_PIXELS) {
            throw new CsidException(
                    "A shape of " + grid + " for " + what + " is past the limit of " + Scan.MAX_PIXELS + " pixels.");
        }
        if (spectra > grid.pixels()) {
            throw new CsidException(Setting.SHAPE + " " + grid + " has " + grid.pixels() + " pixels, but " + what
                    + " needs " + spectra + ".");
        }
    }

    private static void requireEqualLengths(List<Survey.Entry> entries, int longest) {
        for (Survey.Entry entry : entries.subList(0, entries.size() - 1)) {
            if (entry.present() < longest) {
                throw new CsidException(entry.part().name() + " has " + entry.present() + " spectra where others have "
                        + longest + ", and together they do not fill " + Setting.SHAPE
                        + ", so their places are unknown.");
            }
        }
    }

    private static void warnOfGaps(List<Survey.Entry> entries, int longest, Consumer<String> warnings) {
        List<String> gaps = new ArrayList<>();
        List<String> shortFiles = new ArrayList<>();
        long expected = entries.get(0).part().number();
        for (Survey.Entry entry : entries) {
            long number = entry.part().number();
            if (number > expected) {
                gaps.add(number == expected + 1 ? Long.toString(expected) : expected + " to " + (number - 1));
            }
            expected = number + 1;
            if (entry.present() < longest) {
                shortFiles.add(entry.part().name() + " has " + entry.present());
            }
        }
        if (!gaps.isEmpty()) {
            warnings.accept("Files are missing, so their pixels are marked as not measured: number "
                    + Listing.of(gaps, MAX_LISTED) + ".");
        }
        if (!shortFiles.isEmpty()) {
            warnings.accept("Spectra are missing, so their pixels are marked as not measured: of " + longest + ", "
                    + Listing.of(shortFiles, MAX_LISTED) + ".");
        }
    }

    private static void warnOfShape(Grid grid, long spectra, boolean given, Consumer<String> warnings) {
        if (spectra < grid.pixels()) {
            warnings.accept("The last " + (grid.pixels() - spectra) + " pixels of " + grid
                    + " are missing, and are marked as not measured.");
        } else if (!given && grid.rows() == 1 && spectra > 1) {
            warnings.accept(
                    "The " + spectra + " spectra make one row. If they are a map, give its rows and columns with "
                            + Setting.SHAPE + ".");
        }
    }
}
