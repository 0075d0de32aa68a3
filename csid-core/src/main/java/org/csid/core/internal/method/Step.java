package org.csid.core.internal.method;

import org.csid.core.internal.method.chain.Steps;

/**
 * A method with its settings: a record whose components are its JSON fields, and whose constructor fills in defaults
 * and refuses wrong values. {@link Steps} lists them.
 */
public interface Step {
    /** @throws UnusableSpectrumException if this spectrum cannot be treated */
    StepOutput apply(Curve curve);
}
