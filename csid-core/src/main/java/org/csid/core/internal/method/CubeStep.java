package org.csid.core.internal.method;

/** A step that needs all pixels together. It ends a chain. */
public interface CubeStep extends Step {
    StepOutput apply(Spectra cube);
}
