package org.csid.tools.internal.simulate;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.csid.tools.internal.simulate.Tube.Ray;

/** Describes the simulated instrument to PyMca, which takes a tube only with a matrix. Lead white stands for that. */
final class PymcaText {
    /** In keV: above argon and the tube's L lines, and below its K lines. */
    private static final double LOW = 3.4;

    private static final double HIGH = 16.5;

    private PymcaText() {}

    static String of(SimulationSettings settings, List<String> groups) {
        List<Ray> beam = Tube.bands();
        return String.format(
                Locale.ROOT,
                """
                [fit]
                energy = %s
                energyweight = %s
                energyflag = %s
                energyscatter = %s
                use_limit = 1
                xmin = %d
                xmax = %d
                escapeflag = 1
                sumflag = %d
                scatterflag = 0
                hypermetflag = 11

                [detector]
                detele = Si
                zero = %s
                gain = %s
                noise = %s
                fano = %s

                [peakshape]
                st_arearatio = 0.02
                st_sloperatio = 0.2
                step_heightratio = 0.0001
                deltast_arearatio = 0.02
                deltast_sloperatio = 0.12
                deltastep_heightratio = 0.0001

                [attenuators]
                atmosphere = 1, Air, %s, %.2f, 1.0
                Matrix = 1, Pb1C1O3, 6.6, 0.003, 90, 45, 0, 135

                [peaks]
                %s""",
                list(beam, "%.3f", Ray::energy),
                list(beam, "%.3e", Ray::photons),
                list(beam, "%.0f", ray -> 1),
                list(beam, "%.0f", ray -> 0),
                Math.round((LOW - settings.zero()) / settings.gain()),
                Math.round((HIGH - settings.zero()) / settings.gain()),
                settings.effects().pileUp() > 0 ? 1 : 0,
                settings.zero(),
                settings.gain(),
                Detector.NOISE_KEV,
                Detector.FANO,
                Painting.AIR_DENSITY,
                Painting.AIR_CM / Math.sin(Detector.TAKE_OFF_RADIANS),
                groups.stream().map(group -> group.replace("_", " = ") + "\n").collect(Collectors.joining()));
    }

    private static String list(List<Ray> beam, String format, ToDoubleFunction<Ray> value) {
        return beam.stream()
                .map(ray -> String.format(Locale.ROOT, format, value.applyAsDouble(ray)))
                .collect(Collectors.joining(", "));
    }
}
