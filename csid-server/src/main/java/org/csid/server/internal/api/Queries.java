package org.csid.server.internal.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.csid.core.ChannelRange;
import org.csid.core.Dataset;
import org.csid.core.Pixel;
import org.csid.core.xrf.EmissionLines;
import org.csid.format.BadRequestException;
import org.csid.format.Values;
import org.csid.server.internal.http.Request;
import org.csid.server.internal.http.Throttle;

/** The queries whose answer is an array. */
final class Queries {
    /** The spectra of one request are held in memory, at up to eight bytes a value. */
    private static final int MAX_SPECTRA_VALUES = 1 << 24;

    /** Static, because all the servers of a process share one heap. */
    private static final Throttle SPECTRA_MEMORY =
            new Throttle(Runtime.getRuntime().maxMemory() / 4);

    @FunctionalInterface
    interface Query {
        Values ask(Dataset dataset, Request request);
    }

    private Queries() {}

    static Values spectrum(Dataset dataset, Request request) {
        return dataset.spectrum(request.integer("x"), request.integer("y"));
    }

    static Values spectra(Dataset dataset, Request request) {
        List<Pixel> pixels = Regions.pixelsInBody(request);
        int most = MAX_SPECTRA_VALUES / dataset.scan().channels();
        if (pixels.size() > most) {
            throw new BadRequestException(
                    "One request gives at most " + most + " spectra of this scan, not " + pixels.size() + ".");
        }
        request.hold(SPECTRA_MEMORY.enter(
                request,
                (long) pixels.size()
                        * dataset.scan().channels()
                        * dataset.valueType().bytes()));
        return dataset.spectra(pixels);
    }

    /** The channels that the request names, by number, by energy or by line. */
    static Optional<ChannelRange> window(Dataset dataset, Request request) {
        Optional<String> channels = request.parameter("channels");
        Optional<String> energy = request.parameter("energy");
        Optional<String> line = request.parameter("line");
        if (Stream.of(channels, energy, line).filter(Optional::isPresent).count() > 1) {
            throw new BadRequestException("Give only one of channels, energy and line.");
        }
        return channels.map(ChannelRange::parse)
                .or(() -> energy.map(window -> channelsIn(window, dataset)))
                .or(() -> line.map(name -> EmissionLines.channels(dataset, name)));
    }

    static Values axis(Dataset dataset, Request request) {
        return Values.of(dataset.axis().toDoubles(dataset.scan().channels()));
    }

    private static ChannelRange channelsIn(String window, Dataset dataset) {
        String[] ends = window.split(":", -1);
        double low = ends.length == 2 ? numberOrNan(ends[0]) : Double.NaN;
        double high = ends.length == 2 ? numberOrNan(ends[1]) : Double.NaN;
        if (!Double.isFinite(low) || !Double.isFinite(high)) {
            throw new BadRequestException("An energy window is two numbers, as in 6.2:6.6, not \"" + window + "\".");
        }
        return dataset.channelsBetween(low, high);
    }

    static double numberOrNan(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
