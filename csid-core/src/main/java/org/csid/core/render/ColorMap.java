package org.csid.core.render;

import java.util.Arrays;
import java.util.Locale;

/**
 * Colour scales whose lightness rises steadily, so that they invent no edges and survive printing in grey. Viridis
 * and inferno are interpolated between evenly spaced colours of Matplotlib's maps, which are in the public domain.
 */
public enum ColorMap {
    VIRIDIS("440154 481769 472a7a 433d84 3d4e8a 355e8d 2e6d8e 297b8e 23898e"
            + " 1f978b 21a585 2eb37c 46c06f 65cb5e 89d548 b0dd2f d8e219 fde725"),
    INFERNO("000004 0a0722 1e0c45 380962 510e6c 69166e 801f6c 982766 b0315b"
            + " c63d4d d94d3d e9612b f47918 fa9407 fcb014 f8cd37 f2ea69 fcffa4"),
    GRAY("000000 ffffff");

    private final int[] stops;

    ColorMap(String stops) {
        this.stops = Arrays.stream(stops.split(" "))
                .mapToInt(hex -> Integer.parseInt(hex, 16))
                .toArray();
    }

    /**
     * The colour at a position, as 0xRRGGBB.
     *
     * @param position from 0 to 1; a value outside that range is clamped
     */
    public int rgb(double position) {
        double scaled = Math.max(0, Math.min(1, position)) * (stops.length - 1);
        int below = Math.min((int) scaled, stops.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = stops[below] >> shift & 0xFF;
            int to = stops[below + 1] >> shift & 0xFF;
            rgb |= (int) Math.round(from + (to - from) * (scaled - below)) << shift;
        }
        return rgb;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
