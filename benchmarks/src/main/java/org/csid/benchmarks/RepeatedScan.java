package org.csid.benchmarks;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;
import org.csid.core.ChannelRange;
import org.csid.core.xrf.FitResult;
import org.csid.core.xrf.FitSettings;
import org.csid.format.Values;
import org.csid.tools.internal.simulate.EdfLine;
import org.csid.tools.internal.simulate.SimulationSettings;
import org.csid.tools.internal.simulate.Simulator;

/**
 * A square simulated scan of 32-bit counts whose line files are hard links to a few distinct ones, so that it takes
 * little time and disk. It checks answers against those files, which it maps so as to leave the heap alone.
 */
final class RepeatedScan {
    /** Two tiles high, so that no line occurs twice in a tile. */
    static final int DISTINCT_LINES = 32;

    private static final String CHECKED_GROUP = "Pb_L";
    private static final double AREA_TOLERANCE = 0.1;

    private final int size;
    private final int channels;
    private final Simulator simulator;
    private final IntBuffer[] lines = new IntBuffer[DISTINCT_LINES];

    RepeatedScan(int size, Path folder) throws IOException {
        this.size = size;
        simulator = new Simulator(SimulationSettings.dense(DISTINCT_LINES, size, 1));
        channels = simulator.settings().channels();
        Simulate.writeLines(simulator, true, folder);
        for (int row = 0; row < DISTINCT_LINES; row++) {
            try (var file = FileChannel.open(folder.resolve(EdfLine.name(row)))) {
                lines[row] = file.map(
                                FileChannel.MapMode.READ_ONLY, EdfLine.HEADER_BYTES, file.size() - EdfLine.HEADER_BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asIntBuffer();
            }
        }
        for (int row = DISTINCT_LINES; row < size; row++) {
            Files.createLink(folder.resolve(EdfLine.name(row)), folder.resolve(EdfLine.name(row % DISTINCT_LINES)));
        }
    }

    FitSettings fitSettings() {
        return FitSettings.parse(simulator.fitConfiguration(), "The simulator's configuration");
    }

    /** Checks the sum spectrum of a square, which may be one pixel. */
    void checkSum(Values answer, int x, int y, int side) {
        long[] sum = new long[channels];
        for (int first = 0; first < Math.min(side, DISTINCT_LINES); first++) {
            long repeats = ((long) side - first + DISTINCT_LINES - 1) / DISTINCT_LINES;
            IntBuffer line = lines[(y + first) % DISTINCT_LINES];
            for (int column = x; column < x + side; column++) {
                for (int channel = 0; channel < channels; channel++) {
                    sum[channel] += repeats * line.get(column * channels + channel);
                }
            }
        }
        require(
                answer.size() == channels && IntStream.range(0, channels).allMatch(i -> answer.word(i) == sum[i]),
                "The sum of " + side + " x " + side + " pixels at " + x + "," + y);
    }

    void checkImage(Values answer, ChannelRange window) {
        long[] image = new long[DISTINCT_LINES * size];
        for (int pixel = 0; pixel < image.length; pixel++) {
            for (int channel = window.from(); channel < window.to(); channel++) {
                image[pixel] += lines[pixel / size].get(pixel % size * channels + channel);
            }
        }
        require(
                answer.size() == size * size
                        && IntStream.range(0, answer.size()).allMatch(i -> answer.word(i) == image[i % image.length]),
                "The image of channels " + window);
    }

    /** Checks each row's total of the strongest map against the simulated truth. */
    void checkFit(FitResult fit) {
        Values fitted = fit.areas(CHECKED_GROUP);
        Values truth = Objects.requireNonNull(simulator.trueAreas().get(CHECKED_GROUP));
        for (int row = 0; row < size; row++) {
            double ratio = rowSum(fitted, row) / rowSum(truth, row % DISTINCT_LINES);
            require(Math.abs(ratio - 1) < AREA_TOLERANCE, "Row " + row + " of the " + CHECKED_GROUP + " map");
        }
    }

    private double rowSum(Values image, int row) {
        return IntStream.range(row * size, (row + 1) * size)
                .mapToDouble(image::get)
                .sum();
    }

    private static void require(boolean agrees, String what) {
        if (!agrees) {
            throw new IllegalStateException(what + " differs from the source.");
        }
    }
}
