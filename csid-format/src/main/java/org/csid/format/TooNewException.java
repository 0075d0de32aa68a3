package org.csid.format;

/** An intact .csid file that needs a later release. */
public final class TooNewException extends CsidException {
    private static final long serialVersionUID = 1;

    /**
     * @param file the file's name
     * @param cause a clause with no full stop, which says what this release cannot read
     */
    public TooNewException(String file, String cause) {
        super(file + " was written by a newer CSID: " + cause + ". Update CSID to read it.");
    }
}
