package org.csid.core.internal.source.edf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.csid.core.Setting;
import org.csid.core.internal.array.NumericArray;
import org.csid.core.internal.source.ArraySource;
import org.csid.core.internal.source.Axes;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.core.internal.source.SourceFile;
import org.csid.core.internal.source.SourceFormat;
import org.csid.format.Scan;

/** An EDF file as one array: its frame, or its frames stacked, be they spectra, lines or images. */
public final class EdfFormat implements SourceFormat {
    /** Matches a file that was cut off within its first header entry. */
    private static final Pattern FIRST_ENTRY = Pattern.compile("[\\w =:.]*");

    @Override
    public String name() {
        return "EDF";
    }

    @Override
    public boolean recognises(SourceFile file) {
        byte[] head = file.head();
        int open = EdfHeader.firstMark(head);
        if (open == head.length || head[open] != '{') {
            return false;
        }
        // JSON and RTF open with a brace too, but not with "key = value ;".
        String text = new String(head, open + 1, head.length - open - 1, StandardCharsets.ISO_8859_1).trim();
        if (head.length < SourceFile.HEAD_BYTES && FIRST_ENTRY.matcher(text).matches()) {
            return true;
        }
        int equals = text.indexOf('=');
        return equals > 0 && text.charAt(0) != '"' && text.charAt(0) != '\\' && text.indexOf(';', equals) > 0;
    }

    @Override
    public Source open(SourceFile source, ReadOptions options) throws IOException {
        if (!options.datasets().isEmpty()) {
            throw new IOException(
                    "it is an EDF file, which has no datasets for " + Setting.DATASETS + " to choose from");
        }
        var file = new EdfFile(source, options.warnings());
        try {
            return open(file, source.name(), options);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static Source open(EdfFile file, String name, ReadOptions options) throws IOException {
        EdfHeader header = file.header();
        boolean oneChannel = options.inSeries() && options.channelsFirst().orElse(false) && file.isImage();
        NumericArray array = oneChannel ? file.image() : file.array();
        if (XiaCount.isOne(name, header, array.shape())) {
            if (file.present() < (long) array.shape()[0] * array.shape()[1]) {
                throw new CutOffException("it ends before its last detector's spectrum does");
            }
            return XiaCount.open(header, array, options, file);
        }
        Axes axes = Axes.guess(array.shape(), options);
        var spectra = List.of(new ArraySource.Spectra("detector", array, axes));
        Scan scan = ArraySource.describe(spectra)
                .withAxis(EdfCalibration.of(header, options.warnings()))
                .withMetadata(header.entries());
        int present = (int) (file.present() / scan.channels() / scan.detectors().size());
        if (present == 0 || (present < scan.pixels() && axes.channel() == 0)) {
            throw new CutOffException("it ends before its first whole spectrum");
        }
        return new ArraySource(scan, spectra, List.of(), present, file);
    }
}
