package org.csid.format;

/** An invalid request, such as a pixel outside the scan or an unknown element. The data are not at fault. */
public final class BadRequestException extends CsidException {
    private static final long serialVersionUID = 1;

    public BadRequestException(String message) {
        super(message);
    }
}
