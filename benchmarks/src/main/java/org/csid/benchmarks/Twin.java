package org.csid.benchmarks;

import org.csid.format.internal.kernel.VectorSupport;

/** Which of a kernel's two implementations to time. */
public enum Twin {
    SCALAR,
    VECTOR;

    /** The choice is made once in a JVM, which does here because JMH forks one for each value of a parameter. */
    void select() {
        System.setProperty("csid.vector", this == VECTOR ? "" : "false");
        if (VectorSupport.enabled() != (this == VECTOR)) {
            throw new IllegalStateException("Cannot time " + this + ": this JVM uses " + VectorSupport.reason() + ".");
        }
    }
}
