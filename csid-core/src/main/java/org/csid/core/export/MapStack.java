package org.csid.core.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.csid.core.internal.array.Npy;
import org.csid.core.result.Quantity;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** The formats that hold maps as one {@code float32} array of (maps, rows, columns). */
final class MapStack {
    private MapStack() {}

    /** Datamuncher's format: a line with the version, a line with the sizes, the planes, and a line for each name. */
    static void writeDms(List<Quantity> maps, OutputStream out) throws IOException {
        write(
                maps,
                shape -> String.format(Locale.ROOT, "2\n%d %d %d\n", shape[1], shape[0], maps.size())
                        .getBytes(StandardCharsets.US_ASCII),
                out);
        for (Quantity map : maps) {
            out.write((map.name().replaceAll("[^ -~]", "_") + "\n").getBytes(StandardCharsets.US_ASCII));
        }
    }

    static void writeNpy(List<Quantity> maps, OutputStream out) throws IOException {
        write(maps, shape -> Npy.header(ValueType.FLOAT32, maps.size(), shape[0], shape[1]), out);
    }

    private static void write(List<Quantity> maps, Function<int[], byte[]> header, OutputStream out)
            throws IOException {
        for (int i = 0; i < maps.size(); i++) {
            Values map = maps.get(i).values();
            if (i == 0) {
                out.write(header.apply(map.shape()));
            }
            asFloats(map).writeTo(out);
        }
    }

    private static Values asFloats(Values map) {
        if (map.type() == ValueType.FLOAT32) {
            return map;
        }
        float[] floats = new float[map.size()];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) map.get(i);
        }
        return Values.of(floats);
    }
}
