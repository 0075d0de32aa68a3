package org.csid.tools.internal.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.csid.core.export.OutputFile;
import org.csid.format.BadRequestException;

/** Puts results into files, which appear only once they are whole, or onto the terminal. */
final class Outputs {
    private Outputs() {}

    static void write(Path path, boolean replace, OutputFile.Encoder encoder) {
        new OutputFile(path, replace).write(encoder);
    }

    /** Prints what an encoder of UTF-8 text gives. */
    static void print(OutputFile.Encoder encoder, PrintWriter out) {
        var text = new ByteArrayOutputStream();
        try {
            encoder.write(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.print(text.toString(StandardCharsets.UTF_8));
    }

    static void warn(List<String> warnings, PrintWriter err) {
        warnings.forEach(warning -> err.println("Warning: " + Flags.inMessage(warning)));
    }

    static BadRequestException unknownFormat(Path path, String choices) {
        return new BadRequestException("The extension of " + path + " names no format. Use " + choices + ".");
    }

    static boolean hasExtension(Path path, String extension) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
