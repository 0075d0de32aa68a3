package org.csid.core.internal.source.bcf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.csid.core.internal.array.RawFile;
import org.csid.core.internal.base.Heap;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.source.Source;
import org.csid.format.Detector;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.ValueType;

/**
 * The maps of all the detectors in one .bcf. The format declares no width for its counts, so they are {@code uint32}.
 */
final class BcfSource implements Source {
    private static final int MAX_HEADER_BYTES = 512 << 20;

    /**
     * The heap needed for each byte of the header: the bytes, their text at two bytes a character, and the decoder's
     * copy.
     */
    private static final int HEAP_FOR_EACH_HEADER_BYTE = 6;

    private static final double MICROSECONDS = 1e6;

    private final List<Hypermap> maps = new ArrayList<>();
    private final List<Closeable> files;
    private final Optional<ByteBuffer> times;
    private final Scan scan;

    /** Adds every temporary file that it makes to {@code files}, which {@link #close} closes. */
    BcfSource(RawFile file, List<Closeable> files) throws IOException {
        this.files = files;
        var container = new Container(file);
        Container.Bytes xml = inflated(container
                .member("EDSDatabase/HeaderData")
                .orElseThrow(() -> new IOException("it is a Bruker file, but holds no X-ray map")));
        if (xml.size() > MAX_HEADER_BYTES) {
            throw new IOException("its header is over the limit of " + (MAX_HEADER_BYTES >> 20) + " MiB");
        }
        long needed = HEAP_FOR_EACH_HEADER_BYTE * xml.size();
        if (needed > Heap.limit()) {
            throw new IOException("its header needs a larger heap. " + Heap.advice(needed));
        }
        var header = new BcfHeader(new String(xml.read(0, (int) xml.size()).array(), Charset.forName("windows-1252")));
        var detectors = new ArrayList<Detector>();
        var members = new ArrayList<Container.Bytes>();
        int channels = 0;
        for (int number = 0; number < Scan.MAX_DETECTORS; number++) {
            Optional<Container.Bytes> member = container.member("EDSDatabase/SpectrumData" + number);
            if (member.isPresent()) {
                members.add(inflated(member.get()));
                detectors.add(new Detector("SpectrumData" + number, header.axis(number)));
                channels = Math.max(channels, header.channels(number));
            }
        }
        long largest = members.stream().mapToLong(Container.Bytes::size).max().orElse(0);
        for (Container.Bytes member : members) {
            maps.add(new Hypermap(member, largest, newTemporary()));
        }
        Hypermap first = requireAlike();
        times = header.pixelTimes(first.rows * first.columns);
        // It is not known whether this is live time or dwell time, so the plane has a neutral name.
        List<Plane> planes = times.isPresent() ? List.of(new Plane("pixel_time", "s")) : List.of();
        scan = new Scan(
                first.rows,
                first.columns,
                channels,
                ValueType.UINT32,
                detectors,
                planes,
                header.pixelSize(),
                header.metadata());
    }

    private Hypermap requireAlike() throws IOException {
        if (maps.isEmpty()) {
            throw new IOException("it holds no spectra");
        }
        Hypermap first = maps.get(0);
        for (Hypermap map : maps) {
            if (map.rows != first.rows || map.columns != first.columns) {
                throw new IOException("its detectors' maps differ in size");
            }
            if (map.wholeLines() == 0) {
                throw new CutOffException("it ends before its first whole line");
            }
        }
        return first;
    }

    private Container.Bytes inflated(Container.Bytes member) throws IOException {
        if (!ZlibBlocks.isCompressed(member)) {
            return member;
        }
        TemporaryBytes temporary = newTemporary();
        ZlibBlocks.inflate(member, temporary);
        return temporary;
    }

    private TemporaryBytes newTemporary() throws IOException {
        var temporary = new TemporaryBytes();
        files.add(temporary);
        return temporary;
    }

    @Override
    public Scan scan() {
        return scan;
    }

    @Override
    public int present() {
        return scan.columns()
                * maps.stream().mapToInt(Hypermap::wholeLines).min().orElse(0);
    }

    /** A pixel is left out of the file when it has no counts; a line with none in any detector was not scanned. */
    @Override
    public boolean isMeasured(int spectrum) {
        return maps.stream().anyMatch(map -> map.hasPixels(spectrum / scan.columns()));
    }

    @Override
    public void read(int detector, int first, int count, ByteBuffer out, int offset) throws IOException {
        if (maps.get(detector).read(first, count, scan.channels(), out, offset) > 0) {
            throw new IOException(
                    "it has counts past channel " + (scan.channels() - 1) + ", the last that its header declares");
        }
    }

    @Override
    public void readPlane(int plane, int first, int count, double[] out, int offset) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = Integer.toUnsignedLong(times.orElseThrow().getInt(4 * (first + i))) / MICROSECONDS;
        }
    }

    @Override
    public void close() throws IOException {
        closeAll(files);
    }

    static void closeAll(List<Closeable> files) throws IOException {
        for (Closeable file : files) {
            file.close();
        }
    }
}
