package org.csid.format;

/**
 * A named quantity with one number for each pixel. One that belongs to a single detector ends in that detector's
 * number, as in {@code live_time.0}.
 *
 * @param name unique within its scan
 * @param unit empty if it has none
 */
public record Plane(String name, String unit) {
    /** The seconds for which a detector was ready to count. */
    public static final String LIVE_TIME = "live_time";

    /** The name of one detector's plane of some quantity. */
    public static String nameFor(String quantity, int detector) {
        return quantity + "." + detector;
    }
}
