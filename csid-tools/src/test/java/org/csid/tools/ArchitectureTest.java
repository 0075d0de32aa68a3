package org.csid.tools;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.csid.format.internal.tile.TileCursor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final Path ROOT = Path.of(System.getProperty("csid.root"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.csid");

    /** The public classes that do work. All other public classes of the core are values, which internals may use. */
    private static final Pattern FACADE = Pattern.compile("org\\.csid\\.core\\.(Dataset|Spectrum"
            + "|analysis\\.(Analysis|AnalysisResult|Absorption)|convert\\.(Converter|ScanWriter|Repair)"
            + "|xrf\\.(XrfFit|FitResult|FitSettings|ElementSearch|FoundElements|EmissionLines)"
            + "|(export|render|internal\\.access)\\.\\w+)(\\$.*)?");

    /** Every internal class of another module that a source file imports. Lines may be removed, and none added. */
    private static final Path PERMITTED_IMPORTS = ROOT.resolve("csid-tools/src/test/resources/internal-imports.txt");

    private static final int MAX_PERMITTED_IMPORTS = 15;

    @ParameterizedTest(name = "{0} is used only by {1}")
    @CsvSource({
        "org.csid.core.., org.csid.core.. org.csid.server.. org.csid.tools..",
        "org.csid.server.., org.csid.server.. org.csid.tools..",
        "org.csid.tools.., org.csid.tools..",
        "io.netty.., org.csid.server..",
        "picocli.., org.csid.tools.internal.cli..",
        "jdk.incubator.vector.., org.csid.format.internal.kernel.. org.csid.core.internal.kernel.."
    })
    void dependenciesPointOneWay(String used, String users) {
        noClasses()
                .that()
                .resideOutsideOfPackages(users.split(" "))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(used)
                .check(CLASSES);
    }

    /**
     * A public package that has been promised cannot be split, so its facades, which stand above the internals, count
     * as one package, and its values, which stand below them, as another.
     */
    @Test
    void packagesFormNoCycles() {
        slices().assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        if (type.getName().matches("org\\.csid\\.core\\.(Dataset|internal\\.access\\.Datasets)")) {
                            // The accessor is the other half of Dataset.
                            return SliceIdentifier.of("Dataset");
                        }
                        return SliceIdentifier.of(type.getPackageName() + (isFacade(type) ? " facades" : ""));
                    }

                    @Override
                    public String getDescription() {
                        return "packages";
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void onlyFacadesUseFacades() {
        noClasses()
                .that(describe(
                        "are in the core and no facade",
                        (JavaClass type) -> type.getName().startsWith("org.csid.core.") && !isFacade(type)))
                .should()
                .dependOnClassesThat(describe("are facades", ArchitectureTest::isFacade))
                .check(CLASSES);
    }

    @ParameterizedTest(name = "{0} does not use {1}")
    @CsvSource({
        "..internal.xrf.., ..internal.method.. ..internal.convert.. ..internal.source..",
        "..internal.method.., ..internal.xrf.. ..internal.convert.. ..internal.source..",
        "..internal.scan, ..internal.xrf.. ..internal.method.. ..internal.physics.. ..internal.convert..",
        "..internal.scan, org.csid.format.internal.v1.. org.csid.format.internal.codec..",
        "..internal.xrf.., org.csid.format.internal.v1.. org.csid.format.internal.codec..",
        "org.csid.core.export.., org.csid.format.internal.v1.. ..internal.xrf.. ..internal.method.."
    })
    void layersKeepApart(String user, String used) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used.split(" "))
                .check(CLASSES);
    }

    @Test
    void onlyTheViewsCursorReadsTheTilesOfAScan() {
        // Checking a file, and comparing it with its source, take each detector as it is stored.
        noClasses()
                .that()
                .resideInAPackage("org.csid.core..")
                .and()
                .haveNameNotMatching(".*\\.(ViewCursor|CursorPool|Verifier|Comparison)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(TileCursor.class)
                .check(CLASSES);
    }

    @Test
    void thereIsOneJsonMapper() throws IOException {
        assertThat(linesMatching(
                        "new ObjectMapper\\(|JsonMapper\\.builder|new JsonMapper\\(",
                        "format",
                        "core",
                        "server",
                        "tools",
                        "spark"))
                .singleElement()
                .asString()
                .startsWith("core Json ");
    }

    @Test
    void theCoreNamesNoFlagOrVariableOfTheCommandLine() throws IOException {
        assertThat(linesMatching("\"[^\"]*(--(?!add-modules)[a-z]|CSID_[A-Z]|csid (convert|repair))", "format", "core"))
                .isEmpty();
    }

    /** This reads the sources, since Spark's classes are built only with its profile. */
    @Test
    void otherModulesImportOnlyThePermittedInternals() throws IOException {
        List<String> permitted = Files.readAllLines(PERMITTED_IMPORTS);
        assertThat(linesMatching("org\\.csid\\.(core|format)\\.internal[\\w.]*", "server", "tools", "spark"))
                .containsExactlyInAnyOrderElementsOf(permitted);
        assertThat(permitted).hasSizeLessThanOrEqualTo(MAX_PERMITTED_IMPORTS);
    }

    @Test
    void theFormatKnowsNothingOfXRays() {
        noClasses()
                .that()
                .resideInAPackage("org.csid.format..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..xraylib..")
                .check(CLASSES);
    }

    @Test
    void theSimulatorSharesNoCodeWithTheFitThatItJudges() {
        noClasses()
                .that()
                .resideInAPackage("..simulate..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.csid.core..")
                .check(CLASSES);
    }

    private static boolean isFacade(JavaClass type) {
        return FACADE.matcher(type.getName()).matches();
    }

    /** The module, the class and the text of each match in the main sources of some modules. */
    private static List<String> linesMatching(String regex, String... modules) throws IOException {
        Pattern pattern = Pattern.compile(regex);
        var found = new ArrayList<String>();
        for (String module : modules) {
            try (Stream<Path> files = Files.walk(ROOT.resolve("csid-" + module + "/src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String place = module + " " + file.getFileName().toString().replace(".java", "") + " ";
                    Files.readAllLines(file)
                            .forEach(line ->
                                    pattern.matcher(line).results().forEach(match -> found.add(place + match.group())));
                }
            }
        }
        return found;
    }
}
