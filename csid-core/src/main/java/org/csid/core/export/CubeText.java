package org.csid.core.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.csid.format.ValueType;
import org.csid.format.Values;

/** Turns the bytes of a cube, as they stream past, into the text that {@link ArrayText} gives for a whole array. */
final class CubeText extends OutputStream {
    private final ValueType type;
    private final int[] shape;
    private final boolean json;
    private final OutputStream out;
    private final ByteBuffer spectrum;
    private int pixel;

    CubeText(ValueType type, int[] shape, boolean json, OutputStream out) {
        this.type = type;
        this.shape = shape.clone();
        this.json = json;
        this.out = out;
        this.spectrum = ByteBuffer.allocate(shape[2] * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int step = Math.min(count - done, spectrum.remaining());
            spectrum.put(bytes, offset + done, step);
            done += step;
            if (!spectrum.hasRemaining()) {
                writeSpectrum();
                spectrum.clear();
                pixel++;
            }
        }
    }

    private void writeSpectrum() throws IOException {
        Values values = Values.wrapBytes(type, spectrum.flip());
        var text = new StringBuilder(json ? opening() : "");
        for (int channel = 0; channel < shape[2]; channel++) {
            text.append(channel == 0 ? "" : ",");
            if (json && !Double.isFinite(values.get(channel))) {
                text.append("null");
            } else {
                ArrayText.append(values, channel, text);
            }
        }
        if (!json) {
            text.append('\n');
        } else if (pixel == shape[0] * shape[1] - 1) {
            text.append("]]]}\n");
        }
        out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
    }

    private String opening() {
        if (pixel == 0) {
            return "{\"dtype\":\"" + type + "\",\"shape\":"
                    + Arrays.toString(shape).replace(" ", "") + ",\"values\":[[[";
        }
        return pixel % shape[1] == 0 ? "]],[[" : "],[";
    }
}
