package org.csid.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Inputs too long for a fuzzer to reach. Recursion would overflow the stack on them, and quadratic work take minutes.
 */
class LongInputsTest {
    private static final int LONG = 200_000;

    @ParameterizedTest(name = "{1}")
    @MethodSource
    void areReadOrRefused(String target, String input, boolean isRead, @TempDir Path folder) throws IOException {
        assertThat(Target.named(target, folder).accepts(input.getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(isRead);
    }

    static List<Arguments> areReadOrRefused() {
        String spaces = " ".repeat(LONG);
        String cfg = "[peaks]\nFe = K\n[attenuators]\nwindow = 1, %s, 1, 1\n";
        String msa = "#FORMAT: EMSA\n%s\n#SPECTRUM:\n1\n2\n";
        return List.of(
                arguments(
                        "configuration",
                        named("brackets in a formula", cfg.formatted("(".repeat(LONG) + "H" + ")".repeat(LONG))),
                        false),
                arguments(
                        "configuration",
                        named(
                                "compounds",
                                cfg.formatted("m") + "[materials.m]\nCompoundList = " + "H2O, ".repeat(LONG / 4)
                                        + "\nCompoundFraction = " + "1, ".repeat(LONG / 4)),
                        true),
                arguments(
                        "configuration", named("continued lines", "[fit]\nx = 1\n" + "abcdefghi\n".repeat(LONG)), true),
                arguments("configuration", named("spaces in a section's name", "[fit]\n[a" + spaces + "b\n"), true),
                arguments("text", named("spaces in a title", "a" + spaces + "(b\tc\n1\t2\n2\t3\n"), false),
                arguments("text", named("a key with no end", msa.formatted("#" + "a".repeat(LONG))), true),
                arguments("text", named("spaces in a time", msa.formatted("#LIVETIME: 1" + spaces + "x")), true),
                arguments(
                        "text",
                        named(
                                "nested elements",
                                "<TRTSpectrum>" + "<a>".repeat(LONG) + "</a>".repeat(LONG) + "</TRTSpectrum>"),
                        false),
                arguments(
                        "edf",
                        named(
                                "a data file's name",
                                "0{\nDim_1 = 1 ;\nEDF_BinaryFileName = " + "a".repeat(LONG) + " ;\n}\n"),
                        false));
    }
}
