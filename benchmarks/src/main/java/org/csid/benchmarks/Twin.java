package org.csid.benchmarks;

import org.csid.format.internal.kernel.VectorSupport;

/** Which of a kernel's two implementations to time. */
public enum Twin {
    SCALAR,
    VECTOR;

    /** A JVM chooses its kernels only once. That is enough, because JMH forks a JVM for each parameter value. */
    void select() {
        System.setProperty("csid.vector", this == VECTOR ? "" : "false");
        if (VectorSupport.enabled() != (this == VECTOR)) {
            throw new IllegalStateException("Cannot time " + this + ": this JVM uses " + VectorSupport.reason() + ".");
        }
    }
}
