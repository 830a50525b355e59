package org.zerodel.support;

import java.util.Objects;

/** The version of this build. */
public final class Version {
    private Version() {}

    /** From the jar's manifest; "development" when run from loose class files. */
    public static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "development");
    }
}
