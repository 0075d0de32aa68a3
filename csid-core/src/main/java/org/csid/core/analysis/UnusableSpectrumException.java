package org.csid.core.analysis;

import org.csid.format.CsidException;

/** A spectrum that a method cannot process. In a run over every pixel, that pixel becomes NaN and is counted. */
public final class UnusableSpectrumException extends CsidException {
    private static final long serialVersionUID = 1;

    public UnusableSpectrumException(String sentence) {
        super(sentence);
    }

    /** Records no trace, since millions of pixels may throw this. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
