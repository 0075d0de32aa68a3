package org.csid.server.internal.api;

import java.util.ArrayList;
import java.util.List;
import org.csid.core.Pixel;
import org.csid.core.Region;
import org.csid.core.export.ArrayFormat;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;
import org.csid.format.Values;
import org.csid.server.internal.http.Request;
import org.jspecify.annotations.Nullable;

/** Reads the pixels that a request is about. */
final class Regions {

    /** Bound to primitive arrays: a tree of JSON nodes would take several times the memory. */
    record PixelsBody(int @Nullable [][] pixels) {}

    private Regions() {}

    /** The rectangle in the query, or the whole scan if it has none. */
    static Region inQuery(Request request) {
        if (!(request.has("x") || request.has("y") || request.has("width") || request.has("height"))) {
            return Region.all();
        }
        return Region.rectangle(
                request.integer("x"), request.integer("y"), request.integer("width"), request.integer("height"));
    }

    /** A JSON body's pixel list, polygon or mask, or a mask sent as a .npy file. */
    static Region inBody(Request request) {
        if (request.mediaType().equals(ArrayFormat.NPY.mediaType())) {
            return Region.mask(npyIn(request));
        }
        return JsonBodies.read(request, Region.class);
    }

    static List<Pixel> pixelsInBody(Request request) {
        int[][] pixels = JsonBodies.read(request, PixelsBody.class).pixels();
        if (pixels == null) {
            throw new BadRequestException("The body needs pixels, a list of [x, y].");
        }
        return pixelsOf(pixels);
    }

    private static Values npyIn(Request request) {
        try {
            return ArrayFormat.readNpy(request.body(), "The body");
        } catch (CsidException e) {
            throw new BadRequestException(String.valueOf(e.getMessage()));
        }
    }

    private static List<Pixel> pixelsOf(int[][] pairs) {
        var pixels = new ArrayList<Pixel>(pairs.length);
        for (int[] pair : pairs) {
            if (pair == null || pair.length != 2) {
                throw new BadRequestException("pixels[" + pixels.size() + "] must be a pair, [x, y].");
            }
            pixels.add(new Pixel(pair[0], pair[1]));
        }
        return pixels;
    }
}
