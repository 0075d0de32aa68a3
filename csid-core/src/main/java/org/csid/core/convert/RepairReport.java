package org.csid.core.convert;

import java.util.List;

/**
 * What is intact in a damaged file, and what is lost.
 *
 * @param intactPixels the measured pixels that are saved
 * @param lostPixels the measured pixels that are not; an upper bound if the file's index is lost too
 * @param lostTiles how many tiles those pixels lie in
 * @param sentences one for each loss, and a last one for what is intact
 */
public record RepairReport(int intactPixels, int lostPixels, int lostTiles, List<String> sentences) {
    public RepairReport {
        sentences = List.copyOf(sentences);
    }
}
