package org.csid.server.internal.api;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.csid.format.BadRequestException;

/** Counts what a JSON body holds before any of it is built, since objects take many times the room of their text. */
final class BodyLimits {
    private static final int MAX_VALUES = 100_000;
    private static final Map<String, Integer> REGION_LISTS =
            Map.of("pixels", 1 << 20, "polygon", 10_000, "mask", 1 << 20);

    private BodyLimits() {}

    static void check(ObjectMapper mapper, byte[] body) {
        try (JsonParser parser = mapper.createParser(body)) {
            int values = 0;
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.START_ARRAY && skipsRegionList(parser)) {
                    continue;
                }
                if ((token.isScalarValue() || token.isStructStart()) && ++values > MAX_VALUES) {
                    throw new BadRequestException(
                            "A body may hold at most " + MAX_VALUES + " values beside its region.");
                }
            }
        } catch (IOException malformed) {
            // Binding the body fails at the same place, with a better message.
        }
    }

    private static boolean skipsRegionList(JsonParser parser) throws IOException {
        String name = Objects.requireNonNullElse(parser.currentName(), "");
        Integer most = REGION_LISTS.get(name);
        if (most == null
                || !parser.getParsingContext().pathAsPointer().toString().matches("(/region)?/" + name)) {
            return false;
        }
        for (int entries = 1; parser.nextToken() != JsonToken.END_ARRAY; entries++) {
            if (entries > most) {
                throw new BadRequestException("The list " + name + " may have at most " + most + " entries.");
            }
            parser.skipChildren();
        }
        return true;
    }
}
