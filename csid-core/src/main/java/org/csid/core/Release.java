package org.csid.core;

import java.util.Objects;

/** The name and version of this library, as the files that it writes give them. */
public final class Release {
    public static final String NAME = "CSID";

    private Release() {}

    /** The version in the jar's manifest, such as {@code 1.0.0}; {@code (not packaged)} if there is none. */
    public static String version() {
        return Objects.requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    public static String nameAndVersion() {
        return NAME + " " + version();
    }
}
