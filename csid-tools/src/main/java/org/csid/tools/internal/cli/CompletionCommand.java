package org.csid.tools.internal.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Give the script with which Bash and Zsh complete commands, options and their values.",
        footer = {"%nExample:", "  csid completion -o csid.bash && source csid.bash"})
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the script here instead of printing it.")
    private @Nullable Path output;

    @Option(names = "--force", description = "Replace an existing file.")
    private boolean force;

    @Override
    public void run() {
        // A new command line with all commands, since the running one has only this command.
        String script =
                AutoComplete.bash("csid", Main.commandLine(new String[0])).replace("\r\n", "\n");
        if (output == null) {
            spec.commandLine().getOut().print(script);
        } else {
            Outputs.write(output, force, out -> out.write(script.getBytes(StandardCharsets.UTF_8)));
        }
    }
}
