package org.csid.core.internal.convert;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.csid.core.Setting;
import org.csid.core.internal.base.FileErrors;
import org.csid.core.internal.source.text.TextFormat;
import org.csid.core.internal.text.Listing;
import org.csid.core.internal.unpack.InputFile;
import org.csid.core.internal.unpack.Unpacker;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;

/** Picks the scan to convert from among some files, and leaves out the unrelated ones. */
record ScanChoice(List<InputFile> files, Unpacker unpacker, Consumer<String> warnings) {
    private static final int MAX_LISTED = 6;

    /** The names that editors and file managers give to copies. */
    private static final Pattern COPY =
            Pattern.compile("(?i).*(~|\\.(bak|old|orig|part|tmp)|([ _-]copy( \\S+)?| \\((\\d+|\\*)\\))(\\.\\w+)+)");

    /** Takes all the files, because the user named each of them. */
    ScanCandidate ofAll() {
        List<ScanCandidate> found = candidates(files, true);
        if (found.size() > 1) {
            throw new BadRequestException(
                    "The files are not one numbered series, but " + list(found) + ". Name the files of one scan.");
        }
        return found.get(0);
    }

    /** @param pick a scan's label, a part of its files' names, or a pattern for the whole of them */
    ScanCandidate in(String place, Optional<String> pick) {
        List<ScanCandidate> found = candidates(files, false);
        if (found.isEmpty()) {
            throw new CsidException(place + " holds no file in any of the formats " + Formats.names() + ".");
        }
        if (pick.isPresent()) {
            List<ScanCandidate> picked = picked(found, pick.get());
            if (picked.isEmpty()) {
                throw new BadRequestException(Setting.SCAN + " " + pick.get() + " fits nothing in " + place
                        + ", which holds " + list(found) + ".");
            }
            found = picked;
        } else {
            found = withoutStrayTables(found);
        }
        ScanCandidate longest = found.stream()
                .max(Comparator.comparingInt(ScanCandidate::length))
                .orElseThrow();
        List<ScanCandidate> strays =
                found.stream().filter(other -> isStray(other, longest)).toList();
        List<ScanCandidate> scans =
                found.stream().filter(other -> !isStray(other, longest)).toList();
        if (scans.size() > 1) {
            throw new CsidException(place + " holds more than one scan: " + list(scans) + ". Pick one, as in "
                    + Setting.SCAN + " '" + longest.label() + "'.");
        }
        if (!strays.isEmpty()) {
            warnings.accept("Passed over, as not part of " + longest.label() + ": " + list(strays) + ".");
        }
        return longest;
    }

    /**
     * Drops plain tables, since any log or list of positions parses as one. They are kept if the only other candidates
     * are single text spectra, such as a sum.
     */
    private List<ScanCandidate> withoutStrayTables(List<ScanCandidate> found) {
        Predicate<ScanCandidate> isTable = other -> other.format().equals(TextFormat.COLUMNS.name());
        List<ScanCandidate> tables = found.stream().filter(isTable).toList();
        List<ScanCandidate> others = found.stream().filter(isTable.negate()).toList();
        if (tables.isEmpty()
                || others.stream()
                        .allMatch(other -> other.length() == 1 && other.format().equals(TextFormat.SPECTRA.name()))) {
            return found;
        }
        warnings.accept("Passed over, as plain tables beside a scan: " + list(tables) + ".");
        return others;
    }

    private static boolean isStray(ScanCandidate other, ScanCandidate longest) {
        boolean unrelated = !other.isNumbered() || !other.format().equals(longest.format());
        return other.length() < longest.length()
                && ((other.length() == 1 && unrelated)
                        || COPY.matcher(other.label()).matches());
    }

    private List<ScanCandidate> picked(List<ScanCandidate> found, String pick) {
        for (ScanCandidate candidate : found) {
            if (candidate.label().equals(pick)) {
                return List.of(candidate);
            }
        }
        String literal = Pattern.quote(pick).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
        boolean whole = pick.contains("*") || pick.contains("?");
        var names = Pattern.compile(whole ? "(.*/)?" + literal : ".*" + literal + ".*", Pattern.CASE_INSENSITIVE);
        return candidates(
                files.stream()
                        .filter(file -> names.matcher(file.entry()).matches())
                        .toList(),
                false);
    }

    private List<ScanCandidate> candidates(List<InputFile> chosen, boolean unreadableToo) {
        List<Series> series = new ArrayList<>(Series.among(chosen));
        List<ScanCandidate> found = new ArrayList<>(XiaSet.takeFrom(series, files));
        for (Series other : series) {
            Optional<String> format = formatOf(other);
            if (format.isPresent() || unreadableToo) {
                found.add(new ScanCandidate.OfSeries(other, format.orElse("")));
            }
        }
        return found;
    }

    /** A series counts if any of its files is readable, so that a garbled one is refused later and not skipped. */
    private Optional<String> formatOf(Series series) {
        for (Series.Member member : series.members()) {
            try {
                Optional<String> format = Formats.nameOf(member.file(), unpacker);
                if (format.isPresent()) {
                    return format;
                }
            } catch (IOException e) {
                throw FileErrors.reading(member.file().name(), e);
            }
        }
        return Optional.empty();
    }

    private static String list(List<ScanCandidate> all) {
        return Listing.of(all.stream().map(ScanCandidate::label).toList(), MAX_LISTED);
    }
}
