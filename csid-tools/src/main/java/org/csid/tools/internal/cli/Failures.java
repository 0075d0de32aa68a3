package org.csid.tools.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into a sentence or two and an exit status. */
final class Failures implements IParameterExceptionHandler, IExecutionExceptionHandler {
    static final int BAD_INPUT = 1;
    static final int WRONG_USAGE = 2;

    private static final int MAX_CAUSES = 20;

    @Override
    public int handleParseException(ParameterException e, String[] args) {
        CommandLine command = e.getCommandLine();
        PrintWriter err = command.getErr();
        if (args.length == 0) {
            command.usage(err);
            return WRONG_USAGE;
        }
        err.println("csid: " + describe(e));
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("Run '" + command.getCommandSpec().qualifiedName() + " --help' for the options.");
        return WRONG_USAGE;
    }

    static String describe(ParameterException e) {
        // Picocli puts a converter's exception class into its message.
        String message = String.valueOf(e.getMessage())
                .replaceFirst("^Error: ", "")
                .replaceFirst("(?s)cannot convert .* \\([\\w.]+Exception: (.*)\\)$", "$1");
        return sentence(message);
    }

    @Override
    public int handleExecutionException(Exception e, CommandLine command, ParseResult parsed) {
        return report(e, command.getErr());
    }

    static int report(Throwable failure, PrintWriter err) {
        Throwable cause = explainable(failure);
        err.println("csid: " + describe(cause));
        if (Boolean.getBoolean("csid.debug")) {
            failure.printStackTrace(err);
        }
        return cause instanceof BadRequestException ? WRONG_USAGE : BAD_INPUT;
    }

    /** Looks through the wrappers that worker threads and streams put around a failure. */
    private static Throwable explainable(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
            if (cause instanceof CsidException
                    || cause instanceof IOException
                    || cause instanceof OutOfMemoryError
                    || cause instanceof CancellationException) {
                return cause;
            }
        }
        return failure;
    }

    private static String describe(Throwable cause) {
        if (cause instanceof CsidException) {
            return Flags.inMessage(String.valueOf(cause.getMessage()));
        } else if (cause instanceof FileSystemException e) {
            return sentence(e.getFile() + problemOf(e));
        } else if (cause instanceof IOException) {
            return sentence("Reading or writing failed: "
                    + Objects.requireNonNullElse(cause.getMessage(), "the system gave no reason"));
        } else if (cause instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return "Java ran out of memory at its limit of " + megabytes + " MB. Allow more with CSID_JAVA_OPTS=-Xmx"
                    + 2 * megabytes + "m.";
        } else if (cause instanceof CancellationException) {
            return "The work was cancelled.";
        }
        return "This is a fault in CSID itself. To see the details for a bug report, run it again with"
                + " CSID_JAVA_OPTS=-Dcsid.debug=true.";
    }

    private static String problemOf(FileSystemException e) {
        if (e instanceof NoSuchFileException) {
            return " does not exist";
        } else if (e instanceof AccessDeniedException) {
            return ": permission denied";
        } else if (e instanceof FileAlreadyExistsException) {
            return " already exists";
        } else if (e instanceof NotDirectoryException) {
            return " is not a folder";
        } else if (e instanceof DirectoryNotEmptyException) {
            return " is a folder that is not empty";
        }
        return ": " + Objects.requireNonNullElse(e.getReason(), "it cannot be used");
    }

    private static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
    }
}
