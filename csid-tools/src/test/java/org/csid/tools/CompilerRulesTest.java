package org.csid.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The JVM says nothing of a rule that matches no method, so one that is left behind by a move would only cost speed.
 */
class CompilerRulesTest {
    private static final List<String> METHODS = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("org.csid").stream()
                    .flatMap(type -> type.getMethods().stream())
                    .map(method -> method.getOwner().getName().replace('.', '/') + "." + method.getName())
                    .toList();

    static Stream<String> ourPatterns() throws IOException {
        return Files.readAllLines(Path.of(System.getProperty("csid.root"), "config/hotspot_compiler")).stream()
                .filter(line -> !line.startsWith("#"))
                .flatMap(line -> Stream.of(line.split(" ")))
                .filter(word -> word.startsWith("org/csid/"));
    }

    @ParameterizedTest
    @MethodSource("ourPatterns")
    void aRuleThatNamesOurCodeMatchesAMethod(String pattern) {
        Pattern regex = Pattern.compile(
                Stream.of(pattern.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining("[^.]*")));
        assertThat(METHODS.stream().anyMatch(regex.asMatchPredicate()))
                .as("some method matches")
                .isTrue();
    }
}
