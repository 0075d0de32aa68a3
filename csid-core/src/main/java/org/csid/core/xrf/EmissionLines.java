package org.csid.core.xrf;

import java.util.List;
import java.util.Locale;
import org.csid.core.ChannelRange;
import org.csid.core.Dataset;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.physics.NamedLines;
import org.csid.format.Axis;
import org.csid.format.BadRequestException;

/** The X-ray lines that users know by name, such as {@code Fe_Ka} and {@code Pb_Lb}, for markers and windows. */
public final class EmissionLines {
    /**
     * One line.
     *
     * @param name such as {@code Ka}
     * @param energy in keV
     * @param intensity roughly, relative to the strongest line of the same letter
     */
    public record Line(String name, double energy, double intensity) {}

    private EmissionLines() {}

    /** The symbol of an element from 1 to 98. */
    public static String symbol(int atomicNumber) {
        return Elements.symbol(atomicNumber);
    }

    /** The main lines of an element from 1 to 98; none below sodium. */
    public static List<Line> of(int atomicNumber) {
        return NamedLines.of(atomicNumber).stream()
                .map(line -> new Line(line.name(), line.energy(), line.intensity()))
                .toList();
    }

    /** Whether a fit's group, such as {@code Scatter_Compton}, is scatter or diffraction, and so of no element. */
    public static boolean isScatter(String group) {
        return NamedLines.isScatter(group);
    }

    /**
     * The channels within one peak width of a line. An axis with no unit is taken to be in keV, as a fit takes it.
     *
     * @param line such as {@code Fe_Ka}, or a group such as {@code Pb_L}, which stands for its strongest line
     * @throws BadRequestException if there is no such line, or it is not on the axis
     */
    public static ChannelRange channels(Dataset dataset, String line) {
        double[] window = NamedLines.window(line);
        Axis axis = dataset.axis();
        String unit = axis.unit().toLowerCase(Locale.ROOT);
        if (axis.isCalibrated() && !unit.matches("(k?ev)?")) {
            throw new BadRequestException(
                    "A line needs an axis of energies, and that of " + dataset.name() + " is in " + axis.unit() + ".");
        }
        double perKev = unit.equals("ev") ? 1000 : 1;
        return dataset.channelsBetween(perKev * window[0], perKev * window[1]);
    }
}
