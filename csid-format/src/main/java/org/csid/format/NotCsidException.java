package org.csid.format;

/** A file of some other format. */
public final class NotCsidException extends CsidException {
    private static final long serialVersionUID = 1;

    /**
     * @param file the file's name
     * @param cause a clause with no full stop, such as {@code it is empty}
     */
    public NotCsidException(String file, String cause) {
        super(file + " is not a CSID file: " + cause + ".");
    }
}
