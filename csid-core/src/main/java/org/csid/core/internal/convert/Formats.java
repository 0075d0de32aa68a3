package org.csid.core.internal.convert;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.source.ReadOptions;
import org.csid.core.internal.source.Source;
import org.csid.core.internal.source.SourceFile;
import org.csid.core.internal.source.SourceFormat;
import org.csid.core.internal.source.bcf.BcfFormat;
import org.csid.core.internal.source.edf.EdfFormat;
import org.csid.core.internal.source.lispix.LispixFormat;
import org.csid.core.internal.source.nexus.Hdf5Format;
import org.csid.core.internal.source.npy.NpyFormat;
import org.csid.core.internal.source.text.TextFormat;
import org.csid.core.internal.source.tiff.TiffFormat;
import org.csid.core.internal.unpack.InputFile;
import org.csid.core.internal.unpack.Unpacker;
import org.csid.format.CsidException;

/** The list of readers, and the choice among them. */
final class Formats {
    /** The first format that recognises a file reads it, so formats with a signature come before those that guess. */
    private static final List<SourceFormat> ALL = List.of(
            new LispixFormat(),
            new EdfFormat(),
            new Hdf5Format(),
            new BcfFormat(),
            new TiffFormat(),
            new NpyFormat(),
            TextFormat.SPECTRA,
            TextFormat.COLUMNS);

    private Formats() {}

    /** The name of a file's format, if it has one that can be read. */
    static Optional<String> nameOf(InputFile input, Unpacker unpacker) throws IOException {
        try (Unpacker.Plain sample = unpacker.sample(input)) {
            return find(sample.file()).map(SourceFormat::name);
        }
    }

    /** Opens a file of any format, which may be compressed as a whole. */
    static Source open(InputFile input, Unpacker unpacker, ReadOptions options) throws IOException {
        Unpacker.Plain plain = unpacker.open(input);
        try {
            Source source = plain.cutOff() ? openCutOff(plain.file(), options) : open(plain.file(), options);
            return plain.copies().isEmpty() ? source : new ClosingSource(source, plain::close);
        } catch (IOException | RuntimeException e) {
            plain.close();
            throw e;
        }
    }

    private static Source open(SourceFile file, ReadOptions options) throws IOException {
        if (file.head().length == 0) {
            throw new CutOffException("it is empty");
        }
        return find(file)
                .orElseThrow(() -> new IOException("it is garbled, or in none of the formats " + names()))
                .open(file, options);
    }

    /**
     * Opens a truncated compressed file, but only if its format states its lengths: text that lost its last digits
     * would look complete.
     */
    private static Source openCutOff(SourceFile file, ReadOptions options) throws IOException {
        var cutOff = new CutOffException("its compressed data are cut off");
        Source source;
        try {
            source = open(file, options);
        } catch (IOException | CsidException e) {
            cutOff.initCause(e);
            throw cutOff;
        }
        if (source.present() == source.scan().pixels()) {
            if (!new EdfFormat().recognises(file)) {
                source.close();
                throw cutOff;
            }
            options.warnings().accept(file.name() + " is cut off after a whole frame; any later frames are missing.");
        }
        return source;
    }

    static String names() {
        return String.join(", ", ALL.stream().map(SourceFormat::name).toList());
    }

    private static Optional<SourceFormat> find(SourceFile file) throws IOException {
        for (SourceFormat format : ALL) {
            if (format.recognises(file)) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }
}
