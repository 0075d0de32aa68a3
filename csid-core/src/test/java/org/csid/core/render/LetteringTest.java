package org.csid.core.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Area;
import org.junit.jupiter.api.Test;

class LetteringTest {
    private final Lettering lettering = new Lettering();

    @Test
    void theFontHasLatinGreekAndTheSignsOfUnits() {
        Area missing = shape("日");
        assertThat(shape("本").equals(missing))
                .as("missing characters share one shape")
                .isTrue();

        // The micro sign and the Greek mu look alike, but are different characters.
        for (String character : "AZaz09éÅχσλθ\u00b5\u03bc²±°".split("")) {
            Area glyph = shape(character);
            assertThat(glyph.isEmpty()).as("%s is blank", character).isFalse();
            assertThat(glyph.equals(missing)).as("%s is missing", character).isFalse();
        }
    }

    private Area shape(String text) {
        return new Area(lettering.outline(text));
    }
}
