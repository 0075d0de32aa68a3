package org.csid.core.xrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.csid.core.xrf.SimulatedScan.CHANNELS;
import static org.csid.core.xrf.SimulatedScan.continuum;
import static org.csid.core.xrf.SimulatedScan.mix;
import static org.csid.core.xrf.SimulatedScan.profile;
import static org.csid.core.xrf.SimulatedScan.scan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.csid.core.Dataset;
import org.csid.core.Region;
import org.csid.core.internal.access.Datasets;
import org.csid.core.internal.xrf.material.ClassSum;
import org.csid.core.internal.xrf.material.ClassSums;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassSumsTest {
    private static final int PEAK_WIDTH = 8;
    private static final double[][] SHAPES = {profile("Ca"), profile("Fe"), profile("Zn"), continuum()};

    @TempDir
    private Path folder;

    @Test
    void aUniformScanIsOneClassHoweverItsBrightnessVaries() throws IOException {
        List<ClassSum> sums = sums(40, (x, y, detector) -> mix(SHAPES, 10 * (x + 1), 20 * (x + 1), 0, 30 * (x + 1)));

        assertThat(sums).singleElement().extracting(ClassSum::pixels).isEqualTo(1600L);
        assertThat(worstWindow(sums.get(0).counts(), mix(SHAPES, 10, 20, 0, 30)))
                .isLessThan(4);
    }

    @Test
    void materialsThatNoiseConfusesGetNoFalsePeaks() throws IOException {
        // Sorted by their own counts, the pixels with little zinc would lose it, and the continuum under it too.
        List<ClassSum> sums = sums(96, (x, y, detector) -> mix(SHAPES, 100, 100, x < 48 ? 0 : 16, 300));

        assertThat(sums).hasSize(2);
        for (ClassSum sum : sums) {
            double[] rest = mix(SHAPES, 100.0 * sum.pixels(), 100.0 * sum.pixels(), 0, 300.0 * sum.pixels());
            double zinc = window(sum.counts(), 424, 444) - window(rest, 424, 444);
            double[] expected = mix(new double[][] {rest, SHAPES[2]}, 1, zinc / window(SHAPES[2], 424, 444));
            assertThat(zinc).isPositive();
            assertThat(worstWindow(sum.counts(), expected)).isLessThan(4);
        }
    }

    @Test
    void aPigmentInThreePixelsGetsASumOfItsOwn() throws IOException {
        SimulatedScan.Means means =
                (x, y, detector) -> mix(SHAPES, x < 30 ? 900 : 0, 50 * x, y == 70 && x % 30 == 7 ? 90 : 0, 500);
        List<ClassSum> sums = sums(80, means);

        ClassSum rare = sums.get(sums.size() - 1);
        assertThat(rare.pixels()).isEqualTo(3);
        assertThat(window(rare.counts(), 424, 444))
                .isCloseTo(window(mix(SHAPES, 0, 0, 270, 1500), 424, 444), within(60.0));
        assertThat(sums.stream().mapToLong(ClassSum::pixels).sum() - 3).isCloseTo(6400, within(8L));
    }

    private List<ClassSum> sums(int size, SimulatedScan.Means means) throws IOException {
        try (Dataset dataset = SimulatedScan.write(folder.resolve("scan.csid"), scan(size, size), means)) {
            List<ClassSum> sums = ClassSums.of(Datasets.view(dataset), Region.all(), 60, CHANNELS, PEAK_WIDTH);
            assertThat(ClassSums.of(Datasets.view(dataset), Region.all(), 60, CHANNELS, PEAK_WIDTH))
                    .usingRecursiveComparison()
                    .isEqualTo(sums);
            return sums;
        }
    }

    /** The largest difference from a shape in any window of a peak's width, in standard deviations. */
    private static double worstWindow(double[] counts, double[] shape) {
        double scale = window(counts, 0, CHANNELS) / window(shape, 0, CHANNELS);
        double worst = 0;
        for (int from = 60; from + PEAK_WIDTH <= CHANNELS; from++) {
            double mean = scale * window(shape, from, from + PEAK_WIDTH);
            worst = Math.max(worst, Math.abs(window(counts, from, from + PEAK_WIDTH) - mean) / Math.sqrt(mean));
        }
        return worst;
    }

    private static double window(double[] counts, int from, int to) {
        return Arrays.stream(counts, from, to).sum();
    }
}
