package org.csid.core;

/** Follows a piece of work, and can cancel it. Its methods may be called from any thread. */
@FunctionalInterface
public interface Progress {
    /** Ignores every report and warning. */
    Progress NONE = fraction -> {};

    /** Says how much is done, from 0 to 1. */
    void report(double fraction);

    /** Once this is true the work soon ends in a {@link java.util.concurrent.CancellationException}. */
    default boolean isCancelled() {
        return false;
    }

    /** Tells of something that the user should know and that does not stop the work. */
    default void warn(String message) {}

    /**
     * A progress for one step of the work. Its range of 0 to 1 maps to {@code from} to {@code to} of this one, whose
     * cancellation and warnings it shares.
     */
    default Progress part(double from, double to) {
        Progress whole = this;
        return new Progress() {
            @Override
            public void report(double fraction) {
                whole.report(from + fraction * (to - from));
            }

            @Override
            public boolean isCancelled() {
                return whole.isCancelled();
            }

            @Override
            public void warn(String message) {
                whole.warn(message);
            }
        };
    }
}
