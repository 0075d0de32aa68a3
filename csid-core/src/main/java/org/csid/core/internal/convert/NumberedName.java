package org.csid.core.internal.convert;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file name split at its last run of digits, ignoring those of an extension such as {@code .h5}.
 *
 * @param pattern the name with {@code *} for the number: the same for all files of a series, apart from letter case
 * @param number {@link #NONE} if the name has no digits
 */
record NumberedName(String pattern, long number) {
    static final long NONE = -1;

    private static final Pattern EXTENSIONS = Pattern.compile("(\\.[A-Za-z][A-Za-z0-9]{0,4}){1,2}$");
    private static final Pattern LAST_DIGITS = Pattern.compile("([0-9]{1,18})[^0-9]*$");

    static NumberedName of(String name) {
        Matcher extensions = EXTENSIONS.matcher(name);
        int stem = extensions.find() ? extensions.start() : name.length();
        Matcher digits = LAST_DIGITS.matcher(name).region(0, stem);
        // In "map.l12.edf" the number is in what looked like an extension.
        if (!digits.find()
                && !digits.region(0, Math.max(stem, name.lastIndexOf('.'))).find()) {
            return new NumberedName(name, NONE);
        }
        String pattern = name.substring(0, digits.start(1)) + "*" + name.substring(digits.end(1));
        return new NumberedName(pattern, Long.parseLong(digits.group(1)));
    }

    String key() {
        // A series that was being compressed when it was copied has files of both kinds.
        return number == NONE ? pattern : pattern.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2)$", "");
    }
}
