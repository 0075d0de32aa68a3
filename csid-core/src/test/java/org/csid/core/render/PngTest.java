package org.csid.core.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.csid.format.BadRequestException;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PngTest {
    /** The expected colours are Matplotlib's; the inner ones lie between our stops. */
    @ParameterizedTest
    @CsvSource({
        "VIRIDIS, 0, 440154", "VIRIDIS, 37, 46337f", "VIRIDIS, 128, 21918c", "VIRIDIS, 255, fde725",
        "INFERNO, 37, 290b55", "INFERNO, 128, bc3754", "INFERNO, 200, fb9d07", "INFERNO, 255, fcffa4"
    })
    void coloursAreCloseToMatplotlibs(ColorMap colors, int level, String hex) {
        int expected = Integer.parseInt(hex, 16);
        for (int shift = 0; shift < 24; shift += 8) {
            assertThat(colors.rgb(level / 255.0) >> shift & 0xFF).isCloseTo(expected >> shift & 0xFF, within(5));
        }
    }

    @Test
    void pixelsKeepTheirPlaceAndNanIsTransparent() throws IOException {
        var out = new ByteArrayOutputStream();
        Values image = Values.of(new double[] {-5, 2, 10, Double.NaN, Double.POSITIVE_INFINITY, 0}, 2, 3);
        Png.write(image, ColorMap.GRAY, new Contrast(0, 10), out);

        BufferedImage picture = ImageIO.read(new ByteArrayInputStream(out.toByteArray()));
        assertThat(picture.getRGB(0, 0, 3, 2, null, 0, 3))
                .containsExactly(0xFF000000, 0xFF333333, 0xFFFFFFFF, 0, 0xFFFFFFFF, 0xFF000000);
    }

    @Test
    void contrastIgnoresAHotPixelUnlessItIsAllThereIs() {
        double[] ramp = IntStream.range(0, 1000).asDoubleStream().toArray();
        ramp[999] = 1e9;
        assertThat(Contrast.of(Values.of(ramp))).isEqualTo(new Contrast(5, 994));

        double[] spot = new double[1000];
        spot[3] = 7;
        assertThat(Contrast.of(Values.of(spot))).isEqualTo(new Contrast(0, 7));
    }

    @Test
    void flatAndEmptyImagesHaveAContrast() {
        assertThat(Contrast.of(Values.of(new double[] {4, 4}))).isEqualTo(new Contrast(0, 4));
        assertThat(Contrast.of(Values.of(new double[] {Double.NaN}))).isEqualTo(new Contrast(0, 1));
    }

    @Test
    void aSpectrumIsRefused() {
        Values spectrum = Values.of(new double[4]);
        assertThatThrownBy(() -> Png.write(spectrum, ColorMap.GRAY, new Contrast(0, 1), new ByteArrayOutputStream()))
                .isInstanceOf(BadRequestException.class);
    }
}
