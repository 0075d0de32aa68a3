package org.csid.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class TablePropertiesTest {
    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Property(seed = "1", tries = 400)
    void aTableReadsTheSameHoweverItIsSaved(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        Locale locale = Locale.forLanguageTag(pick(random, "en", "de", "fr", "de-CH", "tr"));
        boolean comma = String.format(locale, "%.1f", 0.5).contains(",");
        String encoding = pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252");
        boolean unicode = encoding.startsWith("UTF");
        String form = pick(random, "%.2f", "%.8e", unicode ? "%,.2f" : "%+.2f", "\"%.2f\"");
        String separator = pick(random, "\t", ";", "   ", "; ", comma || form.contains(",") ? ";" : ",", ", ");
        String end = pick(random, "\n", "\r\n", "\r", "\r\r\n");
        var text = new StringBuilder(unicode ? pick(random, "", "\uFEFF") : "");
        text.append(pick(random, "", "Café panel, 3 µm" + end + end, "# 12 34" + end));
        text.append("Energy (keV)").append(separator).append("Counts").append(end);
        double[][] expected = new double[3 + random.nextInt(20)][2];
        for (double[] row : expected) {
            row[0] = random.nextInt(400_000) / 4.0;
            row[1] = (random.nextInt(8_000_000) - 1000) / 4.0;
            text.append(String.format(locale, form + separator + form, row[0], row[1]));
            text.append(pick(random, end, end, " " + end, end + end, end + "# note" + end));
        }
        byte[] bytes = text.toString().getBytes(Charset.forName(encoding));

        Table table = Table.parse(TextLine.split(Text.decode(bytes)), OptionalInt.empty());

        assertThat(table.rows().toArray(double[][]::new)).as("%s", text).isDeepEqualTo(expected);
        assertThat(table.headings()).containsExactly(new Heading("Energy", "keV"), new Heading("Counts", ""));
    }

    @Property(seed = "2", tries = 3000)
    void theFastWayAgreesWithTheGeneralOne(
            @ForAll @Chars({'0', '1', '7', '.', ',', ' ', '\t', ';'}) @StringLength(max = 12) String line,
            @ForAll boolean commasSeparate) {
        double[] fast = WholeNumbers.parse(line, commasSeparate);
        if (fast != null) {
            List<String> cells = Cells.split(line, commasSeparate);
            assertThat(cells.stream().mapToDouble(Double::parseDouble).toArray())
                    .isEqualTo(fast);
        }
    }

    @Property(seed = "3", tries = 3000)
    void anyTextGivesEvenRowsOrACause(
            @ForAll
                    @Chars({'0', '1', '2', '3', '.', ',', ' ', '\t', ';', '\n', '-', 'e', '"', '#', '\''})
                    @StringLength(max = 24)
                    String text) {
        try {
            Table table = Table.parse(TextLine.split(text), OptionalInt.empty());
            assertThat(table.rows()).isNotEmpty().allMatch(row -> row.length == table.columns() && row.length > 0);
        } catch (IOException e) {
            assertThat(e).hasMessageContaining("line");
        }
    }
}
