package org.csid.core.internal.source.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.core.internal.source.SourceFile;
import org.csid.core.internal.source.SourceFormat;
import org.csid.core.internal.text.NumberRows;
import org.csid.core.internal.text.Text;
import org.csid.core.internal.text.TextLine;

/**
 * Text files as the input of a conversion.
 *
 * @param guesses whether this takes any text with a line of numbers, and not only the formats with a signature
 */
public record TextFormat(String name, boolean guesses) implements SourceFormat {
    public static final TextFormat SPECTRA = new TextFormat("SPE, MCA, MSA, SPX", false);
    public static final TextFormat COLUMNS = new TextFormat("text columns", true);

    /** Room for a long header. */
    private static final int FIRST_BYTES = 1 << 15;

    @Override
    public boolean recognises(SourceFile file) throws IOException {
        List<TextLine> lines = firstLines(file);
        if (!guesses) {
            return TextSpectra.readerOf(lines).isPresent();
        }
        // A long row may be cut within a number, such as after its sign.
        return lines.stream()
                        .filter(line -> NumberRows.isRow(line) || line.text().matches("[-+\\d\\s.,;eE]{200,}"))
                        .limit(2)
                        .mapToInt(line -> line.text().split("[\\s,;]+", 2).length)
                        .sum()
                > 1;
    }

    @Override
    public Source open(SourceFile file, ReadOptions options) throws IOException {
        List<TextLine> lines = TextSpectra.lines(file.path());
        if (TextSpectra.readerOf(lines).isPresent()) {
            return TextSource.of(TextSpectra.read(lines), false, options);
        }
        boolean cutOff = endsWithinSpectrum(lines);
        Columns columns = Columns.parse(cutOff ? lines.subList(0, lines.size() - 1) : lines);
        return TextSource.of(TableLayout.spectra(columns, options.channelsFirst()), cutOff, options);
    }

    private static boolean endsWithinSpectrum(List<TextLine> lines) {
        if (lines.size() < 2) {
            return false;
        }
        TextLine last = lines.get(lines.size() - 1);
        TextLine before = lines.get(lines.size() - 2);
        return NumberRows.width(before) >= TableLayout.MIN_CHANNELS
                && NumberRows.width(last) < NumberRows.width(before)
                && NumberRows.isRow(before)
                && last.text().matches("[-+\\d\\s.,;eE]+");
    }

    private static List<TextLine> firstLines(SourceFile file) throws IOException {
        String head = Text.decode(file.head());
        if (!Text.isText(head)) {
            return List.of();
        }
        if (file.head().length < SourceFile.HEAD_BYTES) {
            return TextLine.split(head);
        }
        try (InputStream in = Files.newInputStream(file.path())) {
            return TextLine.split(Text.decode(in.readNBytes(FIRST_BYTES)));
        }
    }
}
