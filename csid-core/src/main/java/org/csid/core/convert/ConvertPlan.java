package org.csid.core.convert;

import java.util.List;
import org.csid.format.Scan;

/**
 * What a conversion found, and would write.
 *
 * @param source the name of the file, or the pattern of the files' names
 * @param format what the files are, such as {@code EDF}
 * @param files how many files would be read
 * @param scan the scan as it would be stored
 * @param missingPixels how many of its pixels were not measured
 * @param warnings sentences for the user, such as which lines are missing
 */
public record ConvertPlan(
        String source, String format, int files, Scan scan, int missingPixels, List<String> warnings) {
    public ConvertPlan {
        warnings = List.copyOf(warnings);
    }
}
