package org.csid.core.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Turns bytes into text with {@code \n} line ends, plain spaces and plain minus signs. */
public final class Text {
    private static final int MAX_FILE_BYTES = 256 << 20;
    private static final int SAMPLE_BYTES = 4096;

    /** Numbers and keywords are ASCII in every code page, so a wrong guess can only misspell a title. */
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private static final List<Charset> WIDE = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    private static final Pattern GROUPING_SPACE =
            Pattern.compile("(?<=(?<![\\d.])\\d{1,3})[\\u00A0\\u202F\\u2009](?=\\d{3}(?!\\d))");

    private Text() {}

    public static String read(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException("it is a folder");
        }
        if (Files.size(path) > MAX_FILE_BYTES) {
            throw new IOException("it is over " + (MAX_FILE_BYTES >> 20) + " MiB, the limit for one text file");
        }
        try (InputStream in = Files.newInputStream(path)) {
            return decode(in.readNBytes(MAX_FILE_BYTES));
        }
    }

    /** Decodes a file, or its first bytes. */
    public static String decode(byte[] bytes) {
        return normalize(new String(bytes, charset(bytes)));
    }

    /** Whether decoded bytes are text, and not binary data. */
    public static boolean isText(String decoded) {
        int length = Math.min(decoded.length(), SAMPLE_BYTES);
        long controls = decoded.chars()
                .limit(length)
                .filter(c -> c < ' ' && c != '\n' && c != '\t')
                .count();
        return controls * 50 <= length;
    }

    /** Does to text that was decoded elsewhere what {@link #decode} does to its own. */
    public static String normalize(String text) {
        int end = text.length();
        // DOS ends a file with Ctrl-Z, and some instruments pad it with NULs.
        while (end > 0 && (text.charAt(end - 1) == 0x1A || text.charAt(end - 1) == 0)) {
            end--;
        }
        String body = text.substring(0, end).replace("\r\r\n", "\n").replace("\r\n", "\n");
        if (body.indexOf(0xA0) >= 0 || body.indexOf(0x202F) >= 0 || body.indexOf(0x2009) >= 0) {
            body = GROUPING_SPACE.matcher(body).replaceAll("'");
        }
        var plain = new StringBuilder(body.length());
        for (int i = 0; i < body.length(); i++) {
            char c = body.charAt(i);
            switch (c) {
                case '\r', '\f', 0x85, 0x2028, 0x2029 -> plain.append('\n');
                case 0x2212, 0x2013 -> plain.append('-');
                case 0x2019 -> plain.append('\'');
                case 0x201C, 0x201D -> plain.append('"');
                case 0xFEFF, 0x200B, 0x200E, 0x200F -> {}
                default -> plain.append(c < 0x80 ? c : narrow(c));
            }
        }
        return plain.toString();
    }

    /** East Asian keyboards type ASCII in full-width forms. */
    private static char narrow(char c) {
        if (c >= 0xFF01 && c <= 0xFF5E) {
            return (char) (c - 0xFF01 + '!');
        }
        return Character.isSpaceChar(c) ? ' ' : c;
    }

    private static Charset charset(byte[] bytes) {
        for (Charset wide : WIDE) {
            if (isMostlyAscii(bytes, wide)) {
                return wide;
            }
        }
        // The input is not marked as complete, so that a character cut in two at the end of a file's head is not an
        // error.
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), false)
                .isError();
        boolean marked = bytes.length > 2 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB;
        return malformed && !marked ? LEGACY : StandardCharsets.UTF_8;
    }

    /** Whether the bytes have a byte-order mark in this encoding, or lacking one, read as ASCII in it. */
    private static boolean isMostlyAscii(byte[] bytes, Charset wide) {
        String sample = new String(bytes, 0, Math.min(bytes.length, 256), wide);
        long ascii = sample.chars().filter(c -> c >= '\t' && c < 0x7F).count();
        return sample.startsWith("\uFEFF") || ascii * 2 > sample.length();
    }
}
