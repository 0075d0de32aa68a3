package org.csid.core.internal.hdf5;

import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FillValueOldMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.csid.core.internal.array.Slab;
import org.csid.format.ValueType;

/** What a dataset holds where nothing was written. */
record FillValue(ValueType type, long word) {
    /** The stored bytes, zero unless the writer chose others. jHDF overlooks both of the older forms. */
    static byte[] bytesIn(ObjectHeader header, int valueBytes) {
        return header.fields(FillValueMessage.MESSAGE_TYPE)
                .filter(FillValue::skipToValue)
                .or(() -> header.fields(FillValueOldMessage.MESSAGE_TYPE))
                .filter(value -> value.unsigned(4) == valueBytes)
                .map(value -> value.take(valueBytes))
                .orElseGet(() -> new byte[valueBytes]);
    }

    private static boolean skipToValue(Fields message) {
        return message.u8() < 3 ? message.skip(2).u8() != 0 : (message.u8() & 0x20) != 0;
    }

    /**
     * Whether the writer chose a value that can be a measurement, and so may have left out chunks that hold nothing
     * else. Zero is the default; a negative value, NaN and the type's largest value are marks for "no data".
     */
    boolean isData() {
        double value = type.toDouble(word);
        int bits = 8 * type.bytes() - (type.isUnsigned() ? 0 : 1);
        return value > 0 && value < (type.isFloat() ? 1e30 : Math.scalb(1.0, bits) - 1);
    }

    void fill(Slab slab) {
        ByteBuffer value = ByteBuffer.allocate(type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        type.put(value, 0, word);
        slab.copyFrom(value, 0, new long[slab.count().length], type.bytes());
    }

    /** The end of a warning, which says how the missing values are treated. */
    String consequence(boolean countsAsData) {
        double value = type.toDouble(word);
        String text = type.isFloat() || Math.abs(value) >= 0x1p53 ? Double.toString(value) : Long.toString(word);
        return countsAsData
                ? ". Such values read as the dataset's own fill value, " + text + "."
                : ". A pixel that has no value left is marked as not measured; any other missing value reads as " + text
                        + ".";
    }
}
