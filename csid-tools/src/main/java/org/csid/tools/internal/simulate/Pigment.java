package org.csid.tools.internal.simulate;

/** The pigments on the palette, and the colourless materials about them. */
enum Pigment {
    LEAD_WHITE("Pb3C2O8H2", 0xF4F0E0, 1),
    ZINC_WHITE("ZnO", 0xEAF4F0, 1),
    CHALK("CaCO3", 0xEFE9DA, 0.3),
    COBALT_BLUE("CoAl2O4", 0x2450A8, 1),
    PRUSSIAN_BLUE("Fe7C18N18", 0x0C1A40, 1.6),
    CHROME_YELLOW("PbCrO4", 0xF6C622, 1.3),
    MALACHITE("Cu2CO5H2", 0x2E7050, 1),
    UMBER("Fe4MnSi4O16", 0x3A2814, 1.3),
    BONE_BLACK("Ca5P3O13HC8", 0x0C0C0E, 1.6),
    VERMILION("HgS", 0xD83820, 1.5),
    LINSEED_OIL("C57H98O6", 0xFFFFFF, 0),
    CELLULOSE("C6H10O5", 0xFFFFFF, 0),
    AIR("N1562O419Ar9", 0xFFFFFF, 0);

    final String formula;
    final int rgb;

    /** How strongly a gram of it colours a mixture, against a gram of white. */
    final double tintingStrength;

    Pigment(String formula, int rgb, double tintingStrength) {
        this.formula = formula;
        this.rgb = rgb;
        this.tintingStrength = tintingStrength;
    }
}
