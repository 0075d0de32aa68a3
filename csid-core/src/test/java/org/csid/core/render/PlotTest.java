package org.csid.core.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.csid.core.result.Plot;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;

class PlotTest {
    @Test
    void ticksAreRoundNumbers() {
        assertThat(Span.of(DoubleStream.of(-0.05, 0.72), false).ticks(5))
                .extracting(Span.Tick::label)
                .containsExactly("0", "0.2", "0.4", "0.6");
        assertThat(Span.of(DoubleStream.of(0, -3, 50, 2e5), true).ticks(8))
                .extracting(Span.Tick::label)
                .containsExactly("100", "1000", "1e4", "1e5");
    }

    @Test
    void aRisingLineRunsFromLowerLeftToUpperRight() {
        BufferedImage picture = render(Plot.Scale.LINEAR, 0, 1, 2);

        assertThat(redPixels(picture, 0, 600)).isPositive();
        assertThat(redPixels(picture, 1000, 0)).isPositive();
        assertThat(redPixels(picture, 0, 0) + redPixels(picture, 1000, 600)).isZero();
    }

    @Test
    void valuesThatCannotBeShownLeaveAnEmptyFrameWithItsTitle() {
        BufferedImage picture = render(Plot.Scale.LOG, 0, Double.NaN, -1);

        assertThat(redPixels(picture, 0, 600)).isZero();
        assertThat(picture.getRGB(100, 10, 200, 30, null, 0, 200)).contains(0xFF000000);
    }

    @Test
    void crowdedLabelsMoveApartAboutTheirMeanAndStayInside() {
        double[] wanted = {2, 3, 50, 50, 53, 80, 119};
        double[] widths = {10, 10, 10, 10, 10, 10, 10};

        assertThat(MarkerRow.spread(wanted, widths, 120)).containsExactly(5, 15, 41, 51, 61, 80, 115);
    }

    @Test
    void fortyLabelsOnOnePeakAreAllDrawnAboveTheCurve() {
        var series = new Plot.Series(
                "", Values.of(new double[] {0, 1, 2}), Values.of(new double[] {0, 9, 0}), Plot.Style.LINE, Plot.RED);
        List<Plot.Marker> markers = IntStream.range(1, 41)
                .mapToObj(i -> new Plot.Marker("HH_H", 1, 9, i << 8))
                .toList();
        BufferedImage picture = PlotRenderer.render(
                new Plot("", "x", List.of(new Plot.Panel("y", Plot.Scale.LINEAR, 1, List.of(series), markers))));

        int[] aboveTheFrame = picture.getRGB(0, 0, 1600, 110, null, 0, 1600);
        assertThat(Arrays.stream(aboveTheFrame).map(rgb -> rgb & 0xFFFFFF).distinct())
                .containsAll(markers.stream().map(Plot.Marker::rgb).toList())
                .doesNotContain(Plot.RED);
    }

    private static BufferedImage render(Plot.Scale scale, double... y) {
        var series = new Plot.Series("", Values.of(new double[] {0, 1, 2}), Values.of(y), Plot.Style.LINE, Plot.RED);
        return PlotRenderer.render(
                new Plot("Title χ² 日本", "x", List.of(new Plot.Panel("y", scale, 1, List.of(series), List.of()))));
    }

    private static long redPixels(BufferedImage picture, int x, int y) {
        return Arrays.stream(picture.getRGB(x, y, 600, 400, null, 0, 600))
                .filter(rgb -> (rgb & 0xFFFFFF) == Plot.RED)
                .count();
    }
}
