package org.csid.core.internal.source.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.csid.core.internal.array.ChunkedArray;
import org.csid.core.internal.array.NumericArray;
import org.csid.core.internal.array.RawArray;
import org.csid.core.internal.array.RawFile;
import org.csid.core.internal.array.StackedArray;
import org.csid.core.internal.source.ArraySource;
import org.csid.core.internal.source.Axes;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.core.internal.source.SourceFile;
import org.csid.core.internal.source.SourceFormat;
import org.csid.format.Scan;

/** A TIFF file with a page for each channel or, with the channel axis last, a page for each scan line. */
public final class TiffFormat implements SourceFormat {
    private static final List<byte[]> MAGICS = List.of(
            new byte[] {'I', 'I', 42, 0}, new byte[] {'M', 'M', 0, 42}, new byte[] {'I', 'I', 43, 0}, new byte[] {
                'M', 'M', 0, 43
            });

    /** Past 4 GB, ImageJ lists only the first page, and says in its description how many follow it. */
    private static final Pattern IMAGEJ_PAGES = Pattern.compile("(?s)\\AImageJ=.*?\nimages=(\\d{1,9})");

    @Override
    public String name() {
        return "TIFF";
    }

    @Override
    public boolean recognises(SourceFile file) {
        return MAGICS.stream().anyMatch(magic -> file.has(0, magic));
    }

    @Override
    public Source open(SourceFile source, ReadOptions options) throws IOException {
        var file = new RawFile(source.path());
        try {
            List<Page> pages = Directories.pages(file);
            NumericArray stack = stack(file, pages);
            Axes axes =
                    options.channelsFirst().orElse(true) ? new Axes(1, 2, Axes.NONE, 0) : new Axes(0, 1, Axes.NONE, 2);
            var spectra = List.of(new ArraySource.Spectra("detector", stack, axes));
            String description = pages.get(0).description();
            Scan scan = ArraySource.describe(spectra)
                    .withMetadata(description.isEmpty() ? Map.of() : Map.of("ImageDescription", description));
            return new ArraySource(scan, spectra, List.of(), scan.pixels(), () -> {
                try (file) {
                    if (stack instanceof Closeable chunks) {
                        chunks.close();
                    }
                }
            });
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static NumericArray stack(RawFile file, List<Page> pages) throws IOException {
        Page first = pages.get(0);
        Page.Layout layout = first.layout();
        for (int i = 1; i < pages.size(); i++) {
            if (!pages.get(i).layout().equals(layout)) {
                throw new IOException(
                        "its page " + (i + 1) + " is " + pages.get(i).layout() + ", but its first is " + layout);
            }
        }
        Matcher imageJ = IMAGEJ_PAGES.matcher(first.description());
        int declared = imageJ.find() ? Integer.parseInt(imageJ.group(1)) : pages.size();
        if (declared > pages.size()) {
            if (pages.size() > 1 || !first.isPlain(layout)) {
                throw new IOException("it says that it has " + declared + " pages, but holds " + pages.size());
            }
            return new RawArray(
                    file, first.offsets()[0], layout.type(), first.order(), declared, layout.height(), layout.width());
        }
        if (pages.stream().allMatch(page -> page.isPlain(layout))) {
            var layers = new ArrayList<NumericArray>();
            for (Page page : pages) {
                layers.add(new RawArray(
                        file, page.offsets()[0], layout.type(), page.order(), layout.height(), layout.width()));
            }
            return new StackedArray(layers);
        }
        if ((long) layout.segmentHeight()
                        * layout.segmentWidth()
                        * layout.type().bytes()
                > Segments.MAX_BYTES) {
            throw new IOException("its strips or tiles are over the limit of " + (Segments.MAX_BYTES >> 20) + " MiB");
        }
        int[] shape = {pages.size(), layout.height(), layout.width()};
        int[] chunk = {1, layout.segmentHeight(), layout.segmentWidth()};
        return new ChunkedArray(layout.type(), first.order(), shape, chunk, new Segments(file, pages, layout));
    }
}
