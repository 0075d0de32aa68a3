package org.csid.tools.internal.cli;

import java.util.Locale;
import org.csid.core.analysis.Analysis;
import org.csid.tools.internal.access.JsonText;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * A command that runs one step. Each of the core's methods has one, found by its name: {@code nmf} has {@code
 * NmfCommand}. So neither {@link Main} nor {@link ChainCommand} keeps a list of them.
 */
abstract class MethodCommand extends ChainRunner {
    @Spec
    private CommandSpec method;

    abstract StepOptions options();

    /** The command of one of {@link Analysis#methods}. */
    static Class<? extends MethodCommand> of(String method) {
        String name = method.substring(0, 1).toUpperCase(Locale.ROOT) + method.substring(1) + "Command";
        try {
            return Class.forName(MethodCommand.class.getPackageName() + "." + name)
                    .asSubclass(MethodCommand.class);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("the method " + method + " has no " + name, e);
        }
    }

    /** New options of one of the methods, with none given yet. */
    static StepOptions optionsOf(String method) {
        try {
            return of(method).getDeclaredConstructor().newInstance().options();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    Analysis chain() {
        return Analysis.parse(JsonText.array()
                .add(options().settings().forMethod(method.name()))
                .toString());
    }
}
