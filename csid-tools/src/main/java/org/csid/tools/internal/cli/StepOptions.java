package org.csid.tools.internal.cli;

import java.util.Iterator;
import org.csid.core.analysis.Analysis;

/** The options of one step, as a picocli mixin that {@code chain} parses too. */
interface StepOptions {
    /** The step's settings in their JSON form, which the core checks. */
    StepSettings settings();

    /** The words that an option takes, for the help and for completion. They are those of the core's setting. */
    abstract class Choices implements Iterable<String> {
        private final String method;
        private final String setting;

        Choices(String method, String setting) {
            this.method = method;
            this.setting = setting;
        }

        @Override
        public Iterator<String> iterator() {
            return Analysis.choices(method, setting).iterator();
        }
    }
}
