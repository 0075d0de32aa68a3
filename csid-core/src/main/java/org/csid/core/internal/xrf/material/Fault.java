package org.csid.core.internal.xrf.material;

/** What is wrong with a bad pixel. */
enum Fault {
    SATURATED("saturated"),
    STUCK("stuck"),
    NOT_FINITE("not finite");

    private final String adjective;

    Fault(String adjective) {
        this.adjective = adjective;
    }

    @Override
    public String toString() {
        return adjective;
    }
}
