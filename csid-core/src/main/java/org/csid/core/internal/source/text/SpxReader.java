package org.csid.core.internal.source.text;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.csid.core.internal.physics.Elements;
import org.csid.core.internal.source.CutOffException;
import org.csid.core.internal.text.Header;
import org.csid.core.internal.text.NumberRows;
import org.csid.core.internal.text.SpectrumKeys;
import org.csid.core.internal.text.TextLine;
import org.csid.format.Axis;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Bruker's .spx, which is XML. */
final class SpxReader implements SpectrumReader {
    private static final Set<String> HEADERS = Set.of(
            "TRTSpectrumHeader", "TRTSpectrumHardwareHeader", "TRTDetectorHeader", "TRTXrfHeader", "TRTESMAHeader");
    private static final int MAX_VALUE_LENGTH = 80;
    private static final int MAX_DEPTH = 100;
    private static final double MILLISECONDS = 1000;
    private static final int HEAVIEST_ELEMENT = 92;

    @Override
    public String name() {
        return "Bruker SPX";
    }

    @Override
    public boolean recognises(List<TextLine> lines) {
        return lines.stream().limit(20).anyMatch(line -> line.text().contains("<TRTSpectrum"));
    }

    @Override
    public Contents read(List<TextLine> lines) throws IOException {
        Collector found = parse(lines);
        if (found.spectra != 1) {
            throw new IOException("it holds " + found.spectra + " spectra, where an .spx file has one");
        }
        Header header = found.header;
        double[] counts = NumberRows.flat(List.of(found.channels), Integer.MAX_VALUE / 2);
        SpectrumReader.requireCount(
                counts.length, (int) header.number("ChannelCount").orElse(counts.length));
        double[] terms = {
            header.number("CalibAbs").orElse(0), header.number("CalibLin").orElse(0)
        };
        Axis axis = Reading.calibration(terms, 0, "keV");
        double live = header.number("LifeTime").orElse(Double.NaN) / MILLISECONDS;
        double real = header.number("RealTime").orElse(Double.NaN) / MILLISECONDS;
        Map<String, String> metadata = new LinkedHashMap<>(header.entries());
        header.number("Voltage").ifPresent(kv -> metadata.put(SpectrumKeys.TUBE_VOLTAGE, Double.toString(kv)));
        int anode = (int) header.number("Anode").orElse(0);
        if (anode > 0 && anode <= HEAVIEST_ELEMENT) {
            metadata.put(SpectrumKeys.TUBE_ANODE, Elements.symbol(anode));
        }
        return Contents.of(new Reading(counts, axis, live, real), metadata);
    }

    private static Collector parse(List<TextLine> lines) throws IOException {
        String xml = lines.stream()
                .map(TextLine::text)
                .collect(Collectors.joining("\n"))
                .strip();
        var collector = new Collector(lines);
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            // With no document type there are no entities, so the parser opens no other file.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty("jdk.xml.maxElementDepth", Integer.toString(MAX_DEPTH));
            parser.parse(new InputSource(new StringReader(xml)), collector);
        } catch (SAXParseException e) {
            if (!xml.contains("</TRTSpectrum>")) {
                throw new CutOffException("it ends before its XML does");
            }
            throw collector
                    .line(e.getLineNumber())
                    .refusal("is not well-formed XML, declares a document type, or nests more than " + MAX_DEPTH
                            + " elements");
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException("its XML cannot be parsed", e);
        }
        return collector;
    }

    /** Collects the counts, and the short values that are direct children of the headers. */
    private static final class Collector extends DefaultHandler {
        private final List<TextLine> lines;
        private final Header header = new Header();
        private final Deque<String> parents = new ArrayDeque<>(List.of(""));
        private final StringBuilder text = new StringBuilder();
        private TextLine channels = new TextLine(1, "");
        private int spectra;

        Collector(List<TextLine> lines) {
            this.lines = lines;
        }

        TextLine line(int ordinal) {
            return lines.get(Math.max(0, Math.min(ordinal, lines.size()) - 1));
        }

        @Override
        public void startElement(String uri, String local, String name, Attributes attributes) {
            String type = Objects.requireNonNullElse(attributes.getValue("Type"), name);
            if (type.equals("TRTSpectrum") && parents.size() == 2) {
                header.add("Name", Objects.requireNonNullElse(attributes.getValue("Name"), ""));
            }
            parents.push(type);
            text.setLength(0);
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            text.append(characters, start, length);
        }

        @Override
        public void endElement(String uri, String local, String name) {
            parents.pop();
            // A spectrum deeper down is a fitted background or a reference.
            boolean own = parents.stream().filter("TRTSpectrum"::equals).count() <= 2;
            if (own && name.equals("Channels") && parents.element().equals("TRTSpectrum")) {
                int number = lines.stream()
                        .filter(line -> line.text().contains("<Channels"))
                        .mapToInt(TextLine::number)
                        .findFirst()
                        .orElse(1);
                channels = new TextLine(number, text.toString().replace('\n', ' '));
                spectra++;
            } else if (own && HEADERS.contains(parents.element()) && text.length() <= MAX_VALUE_LENGTH) {
                header.add(name, text.toString().strip());
            }
            text.setLength(0);
        }
    }
}
