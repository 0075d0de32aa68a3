package org.csid.core.internal.source.edf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.csid.core.internal.array.RawFile;
import org.csid.core.internal.source.CutOffException;
import org.jspecify.annotations.Nullable;

/** The {@code key = value ;} entries before a frame's data. Keys match in any case, and the last duplicate wins. */
final class EdfHeader {
    static final int MAX_BYTES = 1 << 20;
    private static final Set<String> NOT_INHERITED = Set.of("size", "image", "headerid");

    private final Map<String, String> entries = new LinkedHashMap<>();
    private final Map<String, String> lookup = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final long end;

    private EdfHeader(String text, long end) {
        this.end = end;
        for (String entry : text.split(";")) {
            int equals = entry.indexOf('=');
            if (equals > 0) {
                // A line with no semicolon, such as a comment, is not part of the next key.
                String key = entry.substring(0, equals).trim();
                put(
                        key.substring(key.lastIndexOf('\n') + 1).trim(),
                        entry.substring(equals + 1).trim());
            }
        }
    }

    /** The header at a position, or null if only padding is left. */
    static @Nullable EdfHeader read(RawFile file, long position) throws IOException {
        long left = Math.max(0, file.size() - position);
        for (int wanted = 1024; wanted <= MAX_BYTES; wanted *= 4) {
            byte[] bytes = new byte[(int) Math.min(wanted, left)];
            file.read(position, ByteBuffer.wrap(bytes), 0, bytes.length);
            int open = firstMark(bytes);
            if (open < bytes.length && bytes[open] != '{') {
                throw new IOException("at byte " + position + " it has neither an EDF header nor its end");
            }
            int close = closingBrace(bytes, open);
            if (close >= 0) {
                int end = close + (bytes[close + 1] == '\r' ? 3 : 2);
                return new EdfHeader(decode(bytes, open + 1, close), position + end);
            }
            if (bytes.length == left) {
                if (open == bytes.length) {
                    return null;
                }
                throw new CutOffException("it ends inside an EDF header");
            }
        }
        throw new IOException("its EDF header does not end within " + MAX_BYTES + " bytes");
    }

    /** The index of the first closing brace that ends a line, or -1. */
    private static int closingBrace(byte[] bytes, int from) {
        for (int i = from; i < bytes.length - 1; i++) {
            int feed = bytes[i + 1] == '\r' && i + 2 < bytes.length ? i + 2 : i + 1;
            if (bytes[i] == '}' && bytes[feed] == '\n') {
                return i;
            }
        }
        return -1;
    }

    /** The index of the first byte that is neither white space nor NUL; the length if there is none. */
    static int firstMark(byte[] bytes) {
        int at = 0;
        while (at < bytes.length && (bytes[at] == 0 || Character.isWhitespace(bytes[at]))) {
            at++;
        }
        return at;
    }

    private static String decode(byte[] bytes, int from, int to) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
        }
    }

    private void put(String key, String value) {
        entries.put(key, value);
        lookup.put(key, value);
    }

    /** Takes the defaults that a file's general block gives to its frames. */
    void inherit(EdfHeader general) {
        for (Map.Entry<String, String> entry : general.entries.entrySet()) {
            String key = entry.getKey().toLowerCase(Locale.ROOT);
            if (!key.startsWith("edf_") && !NOT_INHERITED.contains(key) && !has(key)) {
                put(entry.getKey(), entry.getValue());
            }
        }
    }

    /** The position of the first byte after the header. */
    long end() {
        return end;
    }

    Map<String, String> entries() {
        return entries;
    }

    boolean has(String key) {
        return lookup.containsKey(key);
    }

    /** A value, empty if the key is absent. */
    String text(String key) {
        return lookup.getOrDefault(key, "");
    }

    /** A whole number from 0 to a limit. */
    long count(String key, long otherwise, long most) throws IOException {
        if (!has(key)) {
            return otherwise;
        }
        long count;
        try {
            count = Long.parseLong(text(key));
        } catch (NumberFormatException e) {
            count = -1;
        }
        if (count < 0 || count > most) {
            throw new IOException("its " + key + " is \"" + text(key) + "\", not a whole number from 0 to " + most);
        }
        return count;
    }
}
