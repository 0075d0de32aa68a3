package org.csid.core.internal.xrf.config;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.text.Numbers;
import org.csid.core.internal.text.SpectrumKeys;

/**
 * What a file's header says of the source and the detector. Headers can be wrong, so these are hints. They are read
 * from each format's own keys, which every release has stored, so a scan need not be converted again.
 *
 * @param anode the symbol of an element from calcium to bismuth
 * @param kilovolts the tube's voltage, from 4 to 300
 * @param beamEnergy that of a monochromatic beam, from 1 to 300 keV
 * @param detector {@code Si} or {@code Ge}
 * @param sensorThickness from 0.001 to 3 cm
 */
public record Instrument(
        Optional<String> anode,
        OptionalDouble kilovolts,
        OptionalDouble beamEnergy,
        Optional<String> detector,
        OptionalDouble sensorThickness) {
    public static final Instrument UNKNOWN = new Instrument(
            Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty(), OptionalDouble.empty());

    private static final int LIGHTEST_ANODE = 20;
    private static final int HEAVIEST_ANODE = 83;
    private static final int MAX_KEY_LENGTH = 300;

    /** A number, and the unit that may follow it. */
    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?[\\d.,]{1,30}(?:[eE][-+]?\\d{1,3})?)\\s*+(\\p{L}*+)");

    /** Among the process variables that GSECARS lists, one a line, the monochromator's energy. */
    private static final Pattern MONOCHROMATOR = Pattern.compile("(?i)=\"([^\"\\n]{1,40})\" ?\\(mono\\w{0,12} energy");

    private static final Pattern ANODE = key(SpectrumKeys.TUBE_ANODE + "|(XrfHeader\\.|Tube ?)?Anode");
    private static final Pattern VOLTAGE = key(SpectrumKeys.TUBE_VOLTAGE
            + "|XrfHeader\\.Voltage|BEAMKV|kV|HV ADC|(Tube )?Voltage ?\\(kV\\)|Tube ?Voltage");
    private static final Pattern BEAM =
            key(SpectrumKeys.BEAM_ENERGY + "|.*/(monochromator|mono|dcm)/energy|(.*[/@_])?incident_energy");
    private static final Pattern DETECTOR =
            key("EDSDET|RTDET|Detector|(DetectorHeader\\.)?(Technology|Type)|.*/sensor_material");
    private static final Pattern CENTIMETRES = key("TACTLYR");
    private static final Pattern MILLIMETRES = key("(DetectorHeader\\.)?DetectorThickness|.*/sensor_thickness");

    /** EMSA's codes start with the sensor, as in {@code SDBEW}, and so do the makers' names. */
    private static final Pattern SILICON = key("(SD[D\\d]|XFlash|Silicon|Si\\b|SiLi|S[ID](BEW|UTW|WLS)).*");

    private static final Pattern GERMANIUM = key("(HPGe|Germanium|Ge\\b|GE(BEW|UTW|WLS)).*");

    private static final Map<String, Double> LENGTHS_IN_CM =
            Map.of("m", 100.0, "cm", 1.0, "mm", 0.1, "um", 1e-4, "µm", 1e-4, "micron", 1e-4, "microns", 1e-4);

    /** Reads the metadata of a spectrum or a scan. A value that is malformed or out of its range is left out. */
    public static Instrument of(Map<String, String> metadata) {
        return new Instrument(
                first(metadata, ANODE, Instrument::anode),
                unboxed(first(metadata, VOLTAGE, Instrument::kilovolts)),
                unboxed(first(metadata, BEAM, Instrument::kiloelectronvolts)
                        .or(() -> monochromator(metadata.getOrDefault("ENVIRONMENT", "")))),
                first(metadata, DETECTOR, Instrument::sensor),
                unboxed(first(metadata, CENTIMETRES, text -> thickness(text, "cm"))
                        .or(() -> first(metadata, MILLIMETRES, text -> thickness(text, "mm")))));
    }

    /** Keys are taken in the order of the alphabet, so that the answer does not depend on the kind of map. */
    private static <T> Optional<T> first(
            Map<String, String> metadata, Pattern key, Function<String, Optional<T>> reader) {
        return metadata.entrySet().stream()
                .filter(entry -> entry.getKey().length() <= MAX_KEY_LENGTH
                        && key.matcher(entry.getKey()).matches())
                .sorted(Comparator.comparing(Map.Entry::getKey))
                .flatMap(entry -> entry.getValue().lines())
                .flatMap(line -> reader.apply(line.strip()).stream())
                .findFirst();
    }

    /** A symbol or an atomic number, which other words may follow. */
    private static Optional<String> anode(String text) {
        String word = text.split("[\\s,;-]", 2)[0];
        double number = Numbers.parse(word).orElse(0);
        return IntStream.rangeClosed(LIGHTEST_ANODE, HEAVIEST_ANODE)
                .filter(element -> element == number || Elements.symbol(element).equalsIgnoreCase(word))
                .mapToObj(Elements::symbol)
                .findFirst();
    }

    private static Optional<Double> kilovolts(String text) {
        return quantity(text, 1, Map.of("kv", 1.0, "v", 1e-3), kilovolts -> kilovolts >= 4 && kilovolts <= 300);
    }

    /** Without a unit, the size tells electronvolts from kiloelectronvolts. */
    private static Optional<Double> kiloelectronvolts(String text) {
        Map<String, Double> units = Map.of("kev", 1.0, "ev", 1e-3);
        DoublePredicate possible = energy -> energy >= 1 && energy <= 300;
        return quantity(text, 1, units, possible).or(() -> quantity(text, 1e-3, units, possible));
    }

    private static Optional<Double> monochromator(String variables) {
        return MONOCHROMATOR
                .matcher(variables)
                .results()
                .flatMap(found -> kiloelectronvolts(found.group(1).strip()).stream())
                .findFirst();
    }

    private static Optional<String> sensor(String text) {
        return SILICON.matcher(text).matches()
                ? Optional.of("Si")
                : Optional.of("Ge").filter(symbol -> GERMANIUM.matcher(text).matches());
    }

    private static Optional<Double> thickness(String text, String usualUnit) {
        return quantity(text, LENGTHS_IN_CM.getOrDefault(usualUnit, 1.0), LENGTHS_IN_CM, cm -> cm >= 0.001 && cm <= 3);
    }

    /** The number that a text starts with, times its unit's factor. Any other word after it is a remark. */
    private static Optional<Double> quantity(
            String text, double usualFactor, Map<String, Double> units, DoublePredicate possible) {
        Matcher parts = QUANTITY.matcher(text);
        if (!parts.lookingAt()) {
            return Optional.empty();
        }
        double factor = units.getOrDefault(parts.group(2).toLowerCase(Locale.ROOT), usualFactor);
        double value = factor * Numbers.parse(parts.group(1)).orElse(Double.NaN);
        return possible.test(value) ? Optional.of(value) : Optional.empty();
    }

    private static OptionalDouble unboxed(Optional<Double> value) {
        return value.map(OptionalDouble::of).orElseGet(OptionalDouble::empty);
    }

    private static Pattern key(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }
}
