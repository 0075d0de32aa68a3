package org.csid.core.internal.text;

import java.util.List;

/** Lists items in a message, abbreviating a long list. */
public final class Listing {
    private Listing() {}

    /** Such as {@code a, b and 3 more}. */
    public static String of(List<String> items, int most) {
        int shown = Math.min(items.size(), most);
        String more = shown < items.size() ? " and " + (items.size() - shown) + " more" : "";
        return String.join(", ", items.subList(0, shown)) + more;
    }
}
