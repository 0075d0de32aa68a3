package org.csid.core.internal.source.npy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.internal.array.NpyParser;
import org.csid.core.internal.array.RawArray;
import org.csid.core.internal.array.RawFile;
import org.csid.core.internal.source.ArraySource;
import org.csid.core.internal.source.Axes;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.core.internal.source.SourceFile;
import org.csid.core.internal.source.SourceFormat;
import org.csid.format.Scan;

/** A .npy file of one to four axes, in either byte order and in C or Fortran order. */
public final class NpyFormat implements SourceFormat {
    private static final byte[] MAGIC = "\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1);

    @Override
    public String name() {
        return "NPY";
    }

    @Override
    public boolean recognises(SourceFile file) {
        return file.has(0, MAGIC);
    }

    @Override
    public Source open(SourceFile source, ReadOptions options) throws IOException {
        NpyParser.Header header = new NpyParser(source.head(), source.name()).header();
        Axes axes = Axes.guess(header.shape(), options);
        var file = new RawFile(source.path());
        try {
            return header.fortran()
                    ? open(file, header, reversed(header.shape()), reversed(axes, header.shape().length))
                    : open(file, header, header.shape(), axes);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static Source open(RawFile file, NpyParser.Header header, int[] shape, Axes axes) throws IOException {
        var array = new RawArray(file, header.dataStart(), header.type(), header.order(), shape);
        var spectra = List.of(new ArraySource.Spectra("detector", array, axes));
        Scan scan = ArraySource.describe(spectra);
        long pixelBytes =
                (long) scan.channels() * scan.detectors().size() * header.type().bytes();
        long present = Math.min(scan.pixels(), (file.size() - header.dataStart()) / pixelBytes);
        if (present == 0 || (present < scan.pixels() && axes.channel() != shape.length - 1)) {
            throw new CutOffException("it ends before its first whole spectrum");
        }
        return new ArraySource(scan, spectra, List.of(), (int) present, file);
    }

    private static int[] reversed(int[] shape) {
        return IntStream.range(0, shape.length)
                .map(i -> shape[shape.length - 1 - i])
                .toArray();
    }

    private static Axes reversed(Axes axes, int rank) {
        int[] mirrored = IntStream.of(axes.row(), axes.column(), axes.detector(), axes.channel())
                .map(axis -> axis == Axes.NONE ? axis : rank - 1 - axis)
                .toArray();
        return new Axes(mirrored[0], mirrored[1], mirrored[2], mirrored[3]);
    }
}
