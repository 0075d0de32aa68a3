package org.csid.core.internal.source.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import org.apache.commons.compress.compressors.lzw.LZWInputStream;

/** TIFF's dialect of LZW: highest bit first, with a code for the end, and codes that widen one entry early. */
final class Lzw extends LZWInputStream {
    private static final int MAX_CODE_BITS = 12;
    private static final int END = 257;

    private boolean ended;

    Lzw(InputStream packed) {
        super(packed, ByteOrder.BIG_ENDIAN);
        setClearCode(DEFAULT_CODE_SIZE);
        initializeTables(MAX_CODE_BITS);
        setTableSize(END + 1);
    }

    @Override
    protected int addEntry(int previousCode, byte character) {
        int entry = addEntry(previousCode, character, 1 << MAX_CODE_BITS);
        if (getTableSize() == (1 << getCodeSize()) - 1 && getCodeSize() < MAX_CODE_BITS) {
            incrementCodeSize();
        }
        return entry;
    }

    @Override
    protected int decompressNextSymbol() throws IOException {
        int code = ended ? END : readNextCode();
        if (code < 0 || code == END) {
            ended = true;
            return -1;
        }
        if (code == getClearCode()) {
            setTableSize(END + 1);
            resetCodeSize();
            resetPreviousCode();
            return 0;
        }
        if (code > getTableSize()) {
            throw new IOException("its LZW data are garbled");
        }
        boolean isNew = code == getTableSize();
        if (isNew) {
            addRepeatOfPreviousCode();
        }
        return expandCodeToOutputStack(code, isNew);
    }
}
