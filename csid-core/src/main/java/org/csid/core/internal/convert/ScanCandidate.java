package org.csid.core.internal.convert;

import java.util.List;
import java.util.function.Consumer;
import org.csid.core.internal.unpack.InputFile;
import org.csid.core.internal.unpack.Unpacker;

/** Files that could be the scan to convert. */
interface ScanCandidate {
    /** The name by which the user can pick it. */
    String label();

    String format();

    /** The number of its lines, or of its files. */
    int length();

    boolean isNumbered();

    List<InputFile> files();

    /** In the order of their numbers. */
    List<Part> parts(Unpacker unpacker, Consumer<String> warnings);

    /** A series whose files are read one by one. */
    record OfSeries(Series series, String format) implements ScanCandidate {
        @Override
        public String label() {
            return series.label();
        }

        @Override
        public int length() {
            return series.members().size();
        }

        @Override
        public boolean isNumbered() {
            return series.isNumbered();
        }

        @Override
        public List<InputFile> files() {
            return series.members().stream().map(Series.Member::file).toList();
        }

        @Override
        public List<Part> parts(Unpacker unpacker, Consumer<String> warnings) {
            return series.byNumber().entrySet().stream()
                    .map(numbered -> {
                        InputFile file = numbered.getValue();
                        return new Part(
                                file.name(), numbered.getKey(), options -> Formats.open(file, unpacker, options));
                    })
                    .toList();
        }
    }
}
