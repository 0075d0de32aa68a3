package org.csid.core.convert;

import java.util.List;
import org.csid.format.Scan;

/**
 * What a conversion did.
 *
 * @param scan the scan as it was stored
 * @param files how many files were read
 * @param missingPixels how many of the scan's pixels were not measured
 * @param outputBytes the size of the .csid file
 * @param warnings sentences for the user, such as which lines were missing
 */
public record ConvertReport(Scan scan, int files, int missingPixels, long outputBytes, List<String> warnings) {
    public ConvertReport {
        warnings = List.copyOf(warnings);
    }

    /** The size of the measured spectra, uncompressed, in the source's type. */
    public long rawBytes() {
        long spectra = (long) (scan.pixels() - missingPixels) * scan.detectors().size();
        return spectra * scan.channels() * scan.valueType().bytes();
    }

    /** How many times smaller the file is than the uncompressed spectra. */
    public double ratio() {
        return (double) rawBytes() / outputBytes;
    }
}
