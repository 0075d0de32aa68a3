package org.csid.format;

/** A .csid file that is cut short, or whose bytes are not the ones that were written. */
public final class DamagedFileException extends CsidException {
    private static final long serialVersionUID = 1;

    /**
     * @param file the file's name
     * @param cause a clause with no full stop, such as {@code it is cut short}
     */
    public DamagedFileException(String file, String cause) {
        super(file + " is damaged: " + cause + ".");
    }
}
