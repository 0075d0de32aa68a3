package org.csid.core.internal.xrf.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.csid.core.internal.physics.Line;
import org.csid.core.internal.physics.Profile;
import org.csid.core.internal.xrf.config.Parameter;
import org.junit.jupiter.api.Test;

/** The expected shapes are from PyMca 5.8's ahypermet and apvoigt, for a peak at 6 keV that is 0.15 keV wide. */
class ResponseTest {
    private static final int[] CHANNELS = {500, 570, 590, 600, 610, 630};
    private static final Line LINE = new Line(6, 1, 0, 0, Line.Origin.FLUORESCENCE, List.of());

    @Test
    void hypermetIsPymcas() {
        Response response = response(Map.of(
                Parameter.SHORT_TAIL_AREA,
                0.1,
                Parameter.SHORT_TAIL_SLOPE,
                0.2,
                Parameter.LONG_TAIL_AREA,
                0.05,
                Parameter.LONG_TAIL_SLOPE,
                3.0,
                Parameter.STEP_HEIGHT,
                0.001));

        assertShape(response, 1.1, 0.02175205, 0.1388114, 2.132928, 6.471525, 1.853368, 9.617665e-05);
    }

    @Test
    void pseudoVoigtIsPymcas() {
        assertShape(
                response(Map.of(Parameter.ETA, 0.3)),
                1,
                0.007121912,
                0.07496334,
                1.736894,
                5.657280,
                1.736894,
                0.07496334);
    }

    @Test
    void escapePeaksAreNotPartOfTheArea() {
        var line = new Line(6, 1, 0, 0, Line.Origin.FLUORESCENCE, List.of(new Line.Escape(1.74, 0.01)));
        double[] counts = response(Map.of(Parameter.ESCAPE_SCALE, 1.0)).render(new Profile("X", List.of(line)));

        assertThat(Arrays.stream(counts, 500, 700).sum()).isCloseTo(1, withinPercentage(1e-3));
        assertThat(Arrays.stream(counts, 380, 470).sum()).isCloseTo(0.01, withinPercentage(1e-3));
    }

    @Test
    void aRightAngleShiftsTheWavelengthByTheComptonWavelength() {
        double centre = response(Map.of(Parameter.SCATTERING_ANGLE, 90.0))
                .centre(new Line(20, 1, 0, 0, Line.Origin.COMPTON, List.of()));

        assertThat(12.39842 / centre - 12.39842 / 20).isCloseTo(0.0242631, withinPercentage(0.01));
    }

    private static void assertShape(Response response, double area, double... perKev) {
        double[] counts = response.render(new Profile("X", List.of(LINE)));
        for (int i = 0; i < CHANNELS.length; i++) {
            assertThat(100 * area * counts[CHANNELS[i]]).isCloseTo(perKev[i], withinPercentage(0.1));
        }
    }

    private static Response response(Map<Parameter, Double> shape) {
        double[] values = new double[Parameter.values().length];
        values[Parameter.GAIN.ordinal()] = 0.01;
        values[Parameter.NOISE.ordinal()] = 0.15;
        shape.forEach((parameter, value) -> values[parameter.ordinal()] = value);
        return new Response(
                new ChannelGrid(IntStream.range(0, 800).asDoubleStream().toArray(), 0, 800), values);
    }
}
