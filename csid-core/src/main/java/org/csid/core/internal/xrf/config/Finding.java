package org.csid.core.internal.xrf.config;

import java.util.Optional;
import org.csid.core.internal.physics.LineGroup;

/**
 * A line group that a search found.
 *
 * @param significance in standard deviations
 * @param localised whether only a part of the scan shows it
 * @param doubt a clause on what else could give its peaks, or hide under them
 */
public record Finding(LineGroup group, double significance, boolean localised, Optional<String> doubt) {}
