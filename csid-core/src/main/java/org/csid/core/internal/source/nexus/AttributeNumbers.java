package org.csid.core.internal.source.nexus;

import java.util.Arrays;

/** Numbers as the text of attributes and metadata. */
final class AttributeNumbers {
    private AttributeNumbers() {}

    static String text(double number) {
        return number == (long) number ? Long.toString((long) number) : Double.toString(number);
    }

    /** A list such as {@code 0, 0.01} or {@code (11, 11)}; none if the text holds anything else. */
    static double[] parse(String text) {
        try {
            return Arrays.stream(text.split("[\\s,()\\[\\]]+", -1))
                    .filter(word -> !word.isEmpty())
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException e) {
            return new double[0];
        }
    }
}
