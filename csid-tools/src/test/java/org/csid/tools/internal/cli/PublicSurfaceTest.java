package org.csid.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.csid.server.internal.api.OpenApi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds all that a program can depend on to a snapshot: the Java API, the commands and the routes. */
class PublicSurfaceTest {
    private static final Path SNAPSHOT =
            Path.of(System.getProperty("csid.root"), "csid-tools/src/test/resources/public-surface.txt");
    private static final String UPDATE = "mvn test -pl csid-tools -am -Dtest=PublicSurfaceTest"
            + " -Dsurefire.failIfNoSpecifiedTests=false -Dcsid.snapshot=";
    private static final Pattern OUR_TYPE = Pattern.compile("org\\.csid\\.[\\w.$]+\\w");
    private static final List<Class<?>> TYPES = JavaSurface.types();

    @Test
    void theSurfaceIsAsPromised() throws IOException {
        var lines = new TreeSet<>(CommandSurface.linesOf(Main.commandLine(new String[0])));
        TYPES.forEach(type -> lines.addAll(JavaSurface.linesOf(type)));
        lines.addAll(RouteSurface.linesOf(OpenApi.document()));
        compare(SNAPSHOT, lines, System.getProperty("csid.snapshot", ""));
    }

    @Test
    void publicSignaturesMentionOnlyPublicTypes() {
        List<String> names = TYPES.stream().map(Class::getName).toList();
        assertThat(TYPES.stream().flatMap(type -> JavaSurface.linesOf(type).stream()))
                .isNotEmpty()
                .filteredOn(line -> !OUR_TYPE.matcher(line)
                        .results()
                        .map(MatchResult::group)
                        .allMatch(names::contains))
                .as("signatures that mention an internal or package-private type")
                .isEmpty();
    }

    @Test
    void aRemovalIsToldFromAnAddition(@TempDir Path folder) throws IOException {
        Path snapshot = Files.write(folder.resolve("snapshot.txt"), List.of("a", "b"));
        assertThatThrownBy(() -> compare(snapshot, new TreeSet<>(List.of("a", "b", "c")), ""))
                .hasMessageContainingAll("only added", "+ c");
        compare(snapshot, new TreeSet<>(List.of("a", "b", "c")), "add");
        assertThatThrownBy(() -> compare(snapshot, new TreeSet<>(List.of("a", "c", "d")), "add"))
                .hasMessageContainingAll("broken promise", "- b", "+ d");
        assertThat(snapshot).hasContent("a\nb\nc");
    }

    private static void compare(Path snapshot, SortedSet<String> now, String update) throws IOException {
        var promised = new TreeSet<>(Files.readAllLines(snapshot));
        String removed = onlyIn(promised, now, "- ");
        String added = onlyIn(now, promised, "+ ");
        if (update.equals("replace") || (update.equals("add") && removed.isEmpty())) {
            Files.writeString(snapshot, String.join("\n", now) + "\n");
        } else if (!removed.isEmpty()) {
            throw new AssertionError("Lines were removed or changed. That is a broken promise: programs that use them"
                    + " will stop working.\n" + removed + added
                    + "Put them back. Only if they were never released, or no program can tell, run\n  " + UPDATE
                    + "replace");
        } else if (!added.isEmpty()) {
            throw new AssertionError("Lines were only added, which breaks nothing.\n" + added
                    + "To promise them from now on, run\n  " + UPDATE + "add");
        }
    }

    private static String onlyIn(Collection<String> lines, Collection<String> others, String mark) {
        var text = new StringBuilder();
        lines.stream().filter(line -> !others.contains(line)).forEach(line -> text.append(mark + line + "\n"));
        return text.toString();
    }
}
