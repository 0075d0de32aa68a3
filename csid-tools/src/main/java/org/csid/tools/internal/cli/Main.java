package org.csid.tools.internal.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.csid.core.Release;
import org.csid.core.analysis.Analysis;
import org.csid.core.internal.base.Temporary;
import org.csid.core.internal.physics.Elements;
import org.csid.format.internal.kernel.VectorSupport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The entry point of {@code csid}.
 *
 * <p>A command is a {@link Runnable} or a {@link java.util.concurrent.Callable} with an example in its footer. It
 * prints through its {@link CommandLine}'s writers and reports a failure by throwing; {@code --help} is added here.
 */
@Command(
        name = "csid",
        description = "Stores spectroscopic images without loss, and queries, fits and serves them.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"%nExample:", "  csid convert scan/ -o scan.csid", "%nRun 'csid COMMAND --help' for its options."})
public final class Main {
    private Main() {}

    /** The commands by name, in the order in which the help lists them. */
    static Map<String, Class<?>> commands() {
        var commands = new LinkedHashMap<String, Class<?>>();
        commands.put("demo", DemoCommand.class);
        commands.put("convert", ConvertCommand.class);
        commands.put("info", InfoCommand.class);
        commands.put("verify", VerifyCommand.class);
        commands.put("repair", RepairCommand.class);
        commands.put("spectrum", SpectrumCommand.class);
        commands.put("image", ImageCommand.class);
        commands.put("export", ExportCommand.class);
        commands.put("fit", FitCommand.class);
        Analysis.methods().forEach(method -> commands.put(method, MethodCommand.of(method)));
        commands.put("chain", ChainCommand.class);
        commands.put("serve", ServeCommand.class);
        commands.put("completion", CompletionCommand.class);
        commands.put("rehearse", RehearseCommand.class);
        return commands;
    }

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        if (args.length > 0 && args[0].equals("fit")) {
            Elements.loadInBackground();
        }
        boolean hasVectors = VectorModule.load();
        UnsafeWarning.silence();
        if (args.length > 0 && !args[0].equals("serve")) {
            Temporary.removeAllAtExit();
        }
        var out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        var err = new PrintWriter(System.err, true, Charset.defaultCharset());
        if (!hasVectors && !"false".equals(System.getProperty("csid.vector"))) {
            err.println("csid: This runs on slower scalar code. For the vector kernels, start java with"
                    + " --add-modules jdk.incubator.vector, on a JDK that has that module.");
        }
        int status = run(out, err, args);
        if (status == 0 && System.out.checkError()) {
            err.println("csid: The result could not be written to standard output.");
            status = Failures.BAD_INPUT;
        }
        System.exit(status);
    }

    /** Runs one command and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return commandLine(args).setOut(out).setErr(err).execute(args);
        } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
            return Failures.report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static CommandLine commandLine(String[] args) {
        // Looking up converters for these types loads classes that no command needs.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        CommandLine csid = withHelp(new CommandLine(new Main()));
        csid.getCommandSpec()
                .versionProvider(() -> new String[] {Release.nameAndVersion(), runtime()})
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Show the version.")
                        .build());

        // Picocli reflects on every command that it is given, so it gets only the one that will run.
        Map<String, Class<?>> commands = commands();
        if (args.length > 0 && commands.containsKey(args[0])) {
            commands = Map.of(args[0], commands.get(args[0]));
        }
        for (var command : commands.entrySet()) {
            csid.addSubcommand(command.getKey(), withHelp(new CommandLine(command.getValue())));
        }
        var failures = new Failures();
        return csid.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(failures)
                .setExecutionExceptionHandler(failures);
    }

    private static CommandLine withHelp(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        spec.usageMessage().sortOptions(false).sortSynopsis(false).width(100).longOptionsMaxWidth(32);
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
        }
        return command;
    }

    private static String runtime() {
        return "Java " + Runtime.version() + ", " + VectorSupport.reason();
    }
}
