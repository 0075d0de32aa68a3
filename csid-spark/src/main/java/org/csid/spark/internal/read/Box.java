package org.csid.spark.internal.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Or;
import org.csid.format.Rectangle;

/** Bounds on x and y, both ends included. They are {@code long}, so that one past any {@code int} is no overflow. */
record Box(long left, long right, long top, long bottom) implements Serializable {
    private static final long FAR = Integer.MAX_VALUE;
    static final Box ALL = new Box(0, FAR, 0, FAR);

    /** A box that holds every pixel which the filter can select. */
    static Box around(Filter filter) {
        if (filter instanceof And both) {
            return around(both.left()).and(around(both.right()));
        } else if (filter instanceof Or either) {
            return around(either.left()).or(around(either.right()));
        } else if (filter instanceof In in) {
            return Arrays.stream(in.values())
                    .map(value -> around(new EqualTo(in.attribute(), value)))
                    .reduce(Box::or)
                    .orElse(ALL);
        } else if (filter instanceof EqualTo test && test.value() instanceof Integer value) {
            return along(test.attribute(), value, value);
        } else if (filter instanceof GreaterThan test && test.value() instanceof Integer value) {
            return along(test.attribute(), value + 1L, FAR);
        } else if (filter instanceof GreaterThanOrEqual test && test.value() instanceof Integer value) {
            return along(test.attribute(), value, FAR);
        } else if (filter instanceof LessThan test && test.value() instanceof Integer value) {
            return along(test.attribute(), 0, value - 1L);
        } else if (filter instanceof LessThanOrEqual test && test.value() instanceof Integer value) {
            return along(test.attribute(), 0, value);
        }
        return ALL;
    }

    Box and(Box other) {
        return new Box(
                Math.max(left, other.left), Math.min(right, other.right),
                Math.max(top, other.top), Math.min(bottom, other.bottom));
    }

    /** The part of an area that lies in this box. */
    Optional<Rectangle> clip(Rectangle area) {
        Box part = and(new Box(area.x(), area.x() + area.width() - 1L, area.y(), area.y() + area.height() - 1L));
        return part.left > part.right || part.top > part.bottom
                ? Optional.empty()
                : Optional.of(new Rectangle(
                        (int) part.left, (int) part.top,
                        (int) (part.right - part.left + 1), (int) (part.bottom - part.top + 1)));
    }

    private Box or(Box other) {
        return new Box(
                Math.min(left, other.left), Math.max(right, other.right),
                Math.min(top, other.top), Math.max(bottom, other.bottom));
    }

    private static Box along(String column, long least, long most) {
        return switch (column) {
            case "x" -> new Box(least, most, 0, FAR);
            case "y" -> new Box(0, FAR, least, most);
            default -> ALL;
        };
    }
}
