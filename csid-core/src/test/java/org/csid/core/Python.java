package org.csid.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Runs the scripts in {@code src/test/python} with the interpreter that {@code CSID_PYTHON} names. */
public final class Python {
    private static final Path ROOT = Path.of(System.getProperty("csid.root"));
    private static final String INTERPRETER = System.getenv().getOrDefault("CSID_PYTHON", "python3");

    private Python() {}

    /**
     * What a script prints, which must succeed.
     *
     * @param needed a module without which the test is skipped, except in CI
     */
    public static String run(String needed, String script, String... arguments)
            throws IOException, InterruptedException {
        SharedData.require(has(needed), "needs Python with " + needed);
        var command = new ProcessBuilder(
                INTERPRETER,
                "-B",
                ROOT.resolve("csid-core/src/test/python").resolve(script).toString());
        command.command().addAll(List.of(arguments));
        command.environment().put("PYTHONPATH", ROOT.resolve("examples").toString());
        Process run = command.redirectErrorStream(true).start();
        String printed = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(run.waitFor()).as(printed).isZero();
        return printed;
    }

    private static boolean has(String module) throws InterruptedException {
        try {
            return new ProcessBuilder(INTERPRETER, "-c", "import " + module)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException noPython) {
            return false;
        }
    }
}
