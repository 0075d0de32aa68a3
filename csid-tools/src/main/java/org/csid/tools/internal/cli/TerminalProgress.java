package org.csid.tools.internal.cli;

import java.io.Console;
import java.io.PrintWriter;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.csid.core.Progress;
import org.jspecify.annotations.Nullable;

/** Shows warnings on standard error and, if that is a terminal, a bar that is wiped when the work ends. */
final class TerminalProgress implements Progress, AutoCloseable {
    private static final int STEPS = 100;
    private static final int WIDTH = 78;

    private final PrintWriter err;
    private final Line line;
    private final @Nullable ProgressBar bar;

    /** @param task a word or two, such as "Converting" */
    TerminalProgress(String task, PrintWriter err) {
        this(task, err, isTerminal());
    }

    TerminalProgress(String task, PrintWriter err, boolean terminal) {
        this.err = err;
        this.line = new Line(err);
        this.bar = terminal ? newBar(task, line) : null;
    }

    @Override
    public void report(double fraction) {
        if (bar != null) {
            bar.stepTo((long) (STEPS * Math.min(1, fraction)));
        }
    }

    @Override
    public void warn(String message) {
        err.println((bar == null ? "" : Line.wipe()) + "Warning: " + Flags.inMessage(message));
        err.flush();
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            line.close();
        }
    }

    private static ProgressBar newBar(String task, Line line) {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(STEPS)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(100)
                .continuousUpdate()
                .setConsumer(line)
                .build();
    }

    /** Java cannot test whether standard error alone is a terminal, so the launcher does and sets a property. */
    private static boolean isTerminal() {
        String told = System.getProperty("csid.terminal");
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        Console console = System.console();
        try {
            // Java 22 to 24 have a console even when the output is redirected.
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    /** One line of a fixed width, which spares loading a native terminal library. */
    private static final class Line implements ProgressBarConsumer {
        private final PrintWriter err;
        private boolean closed;

        Line(PrintWriter err) {
            this.err = err;
        }

        static String wipe() {
            return "\r" + " ".repeat(WIDTH) + "\r";
        }

        @Override
        public int getMaxRenderedLength() {
            return WIDTH;
        }

        @Override
        public synchronized void accept(String rendered) {
            if (!closed) {
                err.print("\r" + rendered);
                err.flush();
            }
        }

        @Override
        public synchronized void close() {
            closed = true;
            err.print(wipe());
            err.flush();
        }
    }
}
