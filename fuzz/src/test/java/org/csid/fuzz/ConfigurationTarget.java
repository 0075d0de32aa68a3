package org.csid.fuzz;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.csid.core.Region;
import org.csid.core.analysis.Analysis;
import org.csid.core.internal.text.Text;
import org.csid.core.xrf.FitSettings;
import org.csid.format.CsidException;

/**
 * A fit's settings, as PyMca's .cfg or as JSON, a chain of steps, or a region. What is read must survive being written.
 */
record ConfigurationTarget() implements Target {
    @Override
    public List<byte[]> seeds() throws IOException {
        return Target.storedSeeds("configuration");
    }

    @Override
    public boolean accepts(byte[] input) {
        String text = Text.decode(input);
        return rewrites(text, json -> FitSettings.parse(json, "input").toJson())
                || rewrites(text, json -> Analysis.parse(json).toJson())
                || rewrites(text, json -> Region.parse(json).toJson());
    }

    private static boolean rewrites(String text, UnaryOperator<String> rewrite) {
        String written;
        try {
            written = rewrite.apply(text);
        } catch (CsidException refusal) {
            return false;
        }
        // A refusal here is a fault: a report's settings could not be used again.
        rewrite.apply(written);
        return true;
    }
}
