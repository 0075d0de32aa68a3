package org.csid.core.internal.source.text;

import java.io.IOException;
import java.util.List;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.text.TextLine;

/** The reader of one text format that has a signature. It has no state. */
interface SpectrumReader {
    String name();

    /** Judges by some or all of the lines. */
    boolean recognises(List<TextLine> lines);

    Contents read(List<TextLine> lines) throws IOException;

    /** The first line from an index on that starts with a keyword, or else the count of the lines. */
    static int find(List<TextLine> lines, int from, String keyword) {
        int index = Math.min(from, lines.size());
        while (index < lines.size() && !lines.get(index).startsWith(keyword)) {
            index++;
        }
        return index;
    }

    static boolean has(List<TextLine> lines, String keyword) {
        return find(lines, 0, keyword) < lines.size();
    }

    /** The line with the keyword that the data follow. */
    static int dataMark(List<TextLine> lines, String keyword) throws CutOffException {
        int mark = find(lines, 0, keyword);
        if (mark + 1 >= lines.size()) {
            throw new CutOffException("it ends before the values that should follow " + keyword);
        }
        return mark;
    }

    static void requireCount(int found, int declared) throws IOException {
        if (found < declared || found == 0) {
            throw new CutOffException("it ends after " + found + " of its " + declared + " values");
        }
        if (found > declared) {
            throw new IOException("it holds " + found + " values, but declares " + declared);
        }
    }
}
