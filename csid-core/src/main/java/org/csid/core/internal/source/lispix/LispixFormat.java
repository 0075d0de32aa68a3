package org.csid.core.internal.source.lispix;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.csid.core.internal.array.RawArray;
import org.csid.core.internal.array.RawFile;
import org.csid.core.internal.source.ArraySource;
import org.csid.core.internal.source.Axes;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.core.internal.source.SourceFile;
import org.csid.core.internal.source.SourceFormat;
import org.csid.core.internal.text.Text;
import org.csid.format.Scan;

/** Lispix's .raw files. They have no signature, so they are recognised by an .rpl of the same name beside them. */
public final class LispixFormat implements SourceFormat {
    @Override
    public String name() {
        return "raw + rpl";
    }

    @Override
    public boolean recognises(SourceFile file) {
        if (hasExtension(file.path(), "raw")) {
            return sibling(file.path(), "rpl").isPresent();
        }
        return hasExtension(file.path(), "rpl")
                && Rpl.parse(Text.decode(file.head())).describesCube();
    }

    @Override
    public Source open(SourceFile source, ReadOptions options) throws IOException {
        Path raw = sibling(source.path(), "raw")
                .orElseThrow(() -> new IOException("there is no .raw of the same name beside it"));
        Path description = sibling(source.path(), "rpl")
                .orElseThrow(() -> new IOException("there is no .rpl of the same name beside it"));
        Rpl rpl = Rpl.parse(Text.read(description));
        rpl.requireOneValueEach();
        var file = new RawFile(raw);
        try {
            return open(source.name(), file, rpl, options);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static Source open(String name, RawFile file, Rpl rpl, ReadOptions options) throws IOException {
        int width = rpl.size("width");
        int height = rpl.size("height");
        int depth = rpl.size("depth");
        boolean byImage = rpl.isByImage(options.channelsFirst());
        int[] shape = byImage ? new int[] {depth, height, width} : new int[] {height, width, depth};
        Axes axes = byImage ? new Axes(1, 2, Axes.NONE, 0) : new Axes(0, 1, Axes.NONE, 2);
        var spectra = List.of(new ArraySource.Spectra(
                "detector", new RawArray(file, rpl.offset(), rpl.type(), rpl.order(), shape), axes));
        Scan scan = ArraySource.describe(spectra)
                .withAxis(rpl.axis(options.warnings()))
                .withMetadata(rpl.header().entries());
        scan = rpl.pixelSize().map(scan::withPixelSize).orElse(scan);
        long stored = file.size() - rpl.offset();
        long spectrumBytes = (long) depth * scan.valueType().bytes();
        long expected = spectrumBytes * scan.pixels();
        String sizes = Math.max(stored, 0) + " bytes of values, where the .rpl describes " + expected;
        // A whole further row, column or image means that the .rpl is wrong, and every value misplaced.
        if (stored - expected >= expected / Math.max(depth, Math.max(width, height))
                && stored - expected >= Math.min(spectrumBytes, expected)) {
            throw new IOException("it holds " + sizes + ". Check width, height, depth and data-length");
        }
        if (stored < (byImage ? expected : spectrumBytes)) {
            throw new CutOffException("it holds " + sizes + ", so no spectrum is whole");
        }
        if (stored > expected) {
            options.warnings().accept(name + " holds " + sizes + ". The rest is passed over.");
        }
        return new ArraySource(scan, spectra, List.of(), (int) (Math.min(stored, expected) / spectrumBytes), file);
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
    }

    private static Optional<Path> sibling(Path file, String extension) {
        if (hasExtension(file, extension)) {
            return Optional.of(file);
        }
        String stem = String.valueOf(file.getFileName()).replaceFirst("[^.]*$", "");
        String upper = extension.toUpperCase(Locale.ROOT);
        return Stream.of(extension, upper, upper.charAt(0) + extension.substring(1))
                .map(spelling -> file.resolveSibling(stem + spelling))
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
