package org.csid.core;

import org.csid.format.BadRequestException;
import org.csid.format.Scan;

/**
 * The channels from {@code from} up to {@code to}.
 *
 * @param from the first channel, counted from 0
 * @param to one past the last channel
 */
public record ChannelRange(int from, int to) {
    /** @throws BadRequestException if {@code from} is negative, or the range is empty */
    public ChannelRange {
        if (from < 0 || to <= from) {
            throw new BadRequestException("The channel range " + from + ":" + to
                    + " is empty or negative. A range A:B includes A and leaves out B.");
        }
    }

    /**
     * Reads {@code A:B}, or a single channel.
     *
     * @throws BadRequestException if the text has neither form, or the range is empty
     */
    public static ChannelRange parse(String text) {
        int colon = text.indexOf(':');
        try {
            int from = Integer.parseInt((colon < 0 ? text : text.substring(0, colon)).strip());
            return new ChannelRange(
                    from,
                    colon < 0
                            ? from + 1
                            : Integer.parseInt(text.substring(colon + 1).strip()));
        } catch (NumberFormatException e) {
            throw new BadRequestException("'" + text + "' is not a channel range such as 410:440.");
        }
    }

    /**
     * Checks this against a scan.
     *
     * @throws BadRequestException if it reaches past the scan's channels
     */
    public void requireWithin(Scan scan) {
        if (to > scan.channels()) {
            throw new BadRequestException(
                    "The channel range " + this + " reaches past the scan's channels, 0:" + scan.channels() + ".");
        }
    }

    public int length() {
        return to - from;
    }

    @Override
    public String toString() {
        return from + ":" + to;
    }
}
