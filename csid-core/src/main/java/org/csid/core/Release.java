package org.csid.core;

import java.util.Objects;

/** The name and version of this library, as the files that it writes give them. */
public final class Release {
    public static final String NAME = "CSID";

    private Release() {}

    /** Such as {@code 1.0.0}, from the jar's manifest. */
    public static String version() {
        return Objects.requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    public static String nameAndVersion() {
        return NAME + " " + version();
    }
}
