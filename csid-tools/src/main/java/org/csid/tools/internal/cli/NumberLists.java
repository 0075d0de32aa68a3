package org.csid.tools.internal.cli;

import java.util.Arrays;
import org.csid.format.BadRequestException;
import org.csid.format.Rectangle;

/** Parses option values such as {@code 10,20} and {@code 6.2:6.6}. Each takes the form to show if it is wrong. */
final class NumberLists {
    static final String RECTANGLE = "X,Y,WIDTH,HEIGHT";

    private NumberLists() {}

    static Rectangle rectangle(String option, String text) {
        int[] numbers = integers(option, RECTANGLE, text);
        return new Rectangle(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    /** As many whole numbers as {@code form}, such as {@code X,Y}, has names. */
    static int[] integers(String option, String form, String text) {
        try {
            int[] numbers = Arrays.stream(text.split(",", -1))
                    .mapToInt(part -> Integer.parseInt(part.strip()))
                    .toArray();
            if (numbers.length == form.split(",", -1).length) {
                return numbers;
            }
        } catch (NumberFormatException e) {
            throw refusal(option, "whole numbers " + form, text);
        }
        throw refusal(option, form, text);
    }

    /** Any number of finite numbers. */
    static double[] decimals(String option, String form, String text, String separator) {
        try {
            double[] numbers = Arrays.stream(text.strip().split(separator, -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (Arrays.stream(numbers).allMatch(Double::isFinite)) {
                return numbers;
            }
        } catch (NumberFormatException e) {
            throw refusal(option, "numbers " + form, text);
        }
        throw refusal(option, "finite numbers " + form, text);
    }

    /** The two ends of {@code LOW:HIGH}. */
    static double[] interval(String option, String text) {
        double[] ends = decimals(option, "LOW:HIGH", text, ":");
        if (ends.length != 2 || ends[0] >= ends[1]) {
            throw refusal(option, "LOW:HIGH, the lower number first", text);
        }
        return ends;
    }

    static BadRequestException refusal(String option, String form, String text) {
        return new BadRequestException(option + " takes " + form + ", not '" + text + "'.");
    }
}
