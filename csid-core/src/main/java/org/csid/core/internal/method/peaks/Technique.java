package org.csid.core.internal.method.peaks;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;
import org.csid.core.internal.method.Curve;
import org.csid.core.internal.method.baseline.Algorithm;
import org.csid.core.internal.text.SpectrumKeys;

/** The kinds of spectrum, each with the words that name it in a header. */
public enum Technique {
    XRD("XRD", "\\b(p?xrd|diffract\\w*|(2|two)\\W*(theta|θ)|2th|tth)(?![a-z])"),
    XPS("XPS", "\\b(xps|esca|photoe(lectron|mission)|(binding|kinetic)\\W*energy)\\b|^[bk]\\.?e\\.?$"),
    RAMAN("Raman", "raman"),
    IR("IR", "\\b((ft)?ir|infra-?red)\\b"),
    UNKNOWN("unknown", "(?!)");

    private static final Pattern TELLING_KEY =
            Pattern.compile("(?i)x_label|xunits|.*(type|technique|method|experiment)");

    private final String title;
    private final Pattern words;

    /** The source is {@code given}, {@code header} or {@code axis}. */
    record Choice(Technique technique, String source) {}

    Technique(String title, String words) {
        this.title = title;
        this.words = Pattern.compile(words);
    }

    static Choice of(Curve curve) {
        for (Map.Entry<String, String> entry : new TreeMap<>(curve.metadata()).entrySet()) {
            String text =
                    entry.getValue().toLowerCase(Locale.ROOT).replace('_', ' ').strip();
            for (Technique technique : values()) {
                if (TELLING_KEY.matcher(entry.getKey()).matches()
                        && technique.words.matcher(text).find()) {
                    return new Choice(technique, "header");
                }
            }
        }
        return new Choice(ofAxis(curve), "axis");
    }

    private static Technique ofAxis(Curve curve) {
        double low = curve.x()[0];
        double high = curve.x()[curve.size() - 1];
        // Mid-infrared scans reach 4000/cm and stop short of the low shifts that Raman spectra show.
        Technique vibrational = low >= 350 && high >= 3800 ? IR : RAMAN;
        return switch (curve.unit()) {
            case "degree" -> XRD;
            case "1/cm" -> yLabel(curve).matches(".*(absorb|transmi|%t).*") ? IR : vibrational;
            case "eV" -> high <= 1500 ? XPS : UNKNOWN;
            case "" -> {
                if (low >= 0 && low <= 60 && high <= 165 && high - low >= 15) {
                    yield XRD;
                } else if (low >= 40 && high <= 1500 && high - low <= 100) {
                    yield XPS;
                }
                yield high - low > 200 && high <= (vibrational == IR ? 8000 : 4500) ? vibrational : UNKNOWN;
            }
            default -> UNKNOWN;
        };
    }

    Algorithm baseline(Curve curve) {
        return switch (this) {
            // A survey spans many lines, where one Shirley step means nothing.
            case XPS -> curve.x()[curve.size() - 1] - curve.x()[0] <= 200 ? Algorithm.SHIRLEY : Algorithm.SNIP;
            case RAMAN, IR -> Algorithm.ALS;
            case XRD, UNKNOWN -> Algorithm.SNIP;
        };
    }

    /** What a transmittance reaches without a sample: 1, or 100 if it is in per cent. */
    static double fullTransmission(Curve curve) {
        return StatUtils.max(curve.y()) > 2 ? 100 : 1;
    }

    /** Whether the bands point down: by the header, else if the values hang from near full transmission. */
    boolean isTransmittance(Curve curve) {
        String label = yLabel(curve);
        if (this != IR || label.contains("absorb")) {
            return false;
        }
        double least = StatUtils.min(curve.y());
        double most = StatUtils.max(curve.y());
        double full = fullTransmission(curve);
        boolean hangs =
                StatUtils.percentile(curve.y(), 50) > (least + most) / 2 || (least > 0.3 * full && most > 0.8 * full);
        return label.matches(".*(transmi|%t).*") || (least > 0 && most > 0.3 * full && most < 1.2 * full && hangs);
    }

    private static String yLabel(Curve curve) {
        return (curve.metadata().getOrDefault(SpectrumKeys.Y_LABEL, "") + " "
                        + curve.metadata().getOrDefault("YUNITS", ""))
                .toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return title;
    }
}
