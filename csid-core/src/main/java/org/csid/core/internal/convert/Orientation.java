package org.csid.core.internal.convert;

import java.util.Optional;
import org.csid.format.PixelSize;
import org.csid.format.Scan;

/**
 * How the lines as recorded become the stored image. The steps apply in the order of these fields.
 *
 * @param snake whether the odd lines were recorded backwards
 * @param shift pixels by which the odd lines move right; the scan widens, so that no spectrum falls off its edge
 */
public record Orientation(boolean snake, int shift, boolean transpose, boolean flipX, boolean flipY) {
    public static final Orientation AS_RECORDED = new Orientation(false, 0, false, false, false);

    /** Marks a pixel of the oriented scan that a line shift has left empty. */
    static final int NOWHERE = -1;

    public Scan apply(Scan recorded) {
        int width = recorded.columns() + Math.abs(shift);
        Optional<PixelSize> pixelSize = recorded.pixelSize()
                .map(size -> transpose ? new PixelSize(size.height(), size.width(), size.unit()) : size);
        return new Scan(
                transpose ? width : recorded.rows(),
                transpose ? recorded.rows() : width,
                recorded.channels(),
                recorded.valueType(),
                recorded.detectors(),
                recorded.planes(),
                pixelSize,
                recorded.metadata());
    }

    /** The number, in the order recorded, of the spectrum at a pixel of the oriented scan. */
    int spectrumAt(int x, int y, Scan oriented) {
        int column = flipX ? oriented.columns() - 1 - x : x;
        int row = flipY ? oriented.rows() - 1 - y : y;
        int line = transpose ? column : row;
        int length = (transpose ? oriented.rows() : oriented.columns()) - Math.abs(shift);
        boolean odd = line % 2 == 1;
        int along = (transpose ? row : column) - Math.max(0, odd ? shift : -shift);
        if (along < 0 || along >= length) {
            return NOWHERE;
        }
        return line * length + (snake && odd ? length - 1 - along : along);
    }
}
