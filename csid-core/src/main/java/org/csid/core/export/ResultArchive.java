package org.csid.core.export;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.csid.core.internal.array.Npy;
import org.csid.core.result.Curves;
import org.csid.core.result.Quantity;
import org.csid.core.result.Result;
import org.csid.core.result.ResultMap;
import org.csid.format.CsidException;
import org.csid.format.TooNewException;

/**
 * A {@link Result} as one {@code .npz} file, which NumPy opens too. It holds all but the plot, and is the form in which
 * the server keeps its jobs. Every later release reads it.
 */
public final class ResultArchive {
    private static final String DESCRIPTION = "description.json";
    private static final String REPORT = "report.json";
    private static final String REPORT_WITH_CURVES = "result.json";
    private static final String MAPS = "maps/";
    private static final String UNCERTAINTIES = "uncertainties/";
    private static final String NPY = ".npy";

    private final Path file;

    private ResultArchive(Path file) {
        this.file = file;
    }

    /**
     * Writes a result, one map at a time.
     *
     * @param attachments further texts to keep in the file, by names that do not end in {@code .npy}
     * @throws CsidException if the file cannot be written; nothing is then left of it
     */
    public static void write(Result result, Map<String, String> attachments, OutputFile file) {
        file.write(out -> {
            try (var zip = new ZipOutputStream(out)) {
                // Fitted floats hardly compress.
                zip.setLevel(Deflater.NO_COMPRESSION);
                for (Map.Entry<String, String> attachment : attachments.entrySet()) {
                    put(zip, attachment.getKey(), attachment.getValue());
                }
                put(zip, DESCRIPTION, ResultDescription.of(result).toJson());
                put(zip, REPORT, result.report());
                put(zip, REPORT_WITH_CURVES, result.toJson());
                for (ResultMap map : result.maps()) {
                    put(zip, MAPS, map.quantity());
                    if (map.uncertainty().isPresent()) {
                        put(zip, UNCERTAINTIES, map.uncertainty().get());
                    }
                }
                for (Curves group : result.curves()) {
                    put(zip, axisFolder(group.name()), group.axis());
                    for (Quantity curve : group.members()) {
                        put(zip, curveFolder(group.name()), curve);
                    }
                }
            }
        });
    }

    /**
     * Opens an archive. Its arrays and reports are read, and their checksums checked, whenever they are asked for, so
     * the file must stay in its place. No file is held open.
     *
     * @throws TooNewException if a later release wrote it
     * @throws CsidException if it cannot be read, or is no archive of a result
     */
    public static Result read(Path file) {
        var archive = new ResultArchive(file);
        return archive.text(DESCRIPTION).map(archive::described).orElseGet(archive::firstForm);
    }

    /**
     * One of the texts that were given to {@link #write}, if the archive has it.
     *
     * @throws CsidException if the file cannot be read
     */
    public static Optional<String> attachment(Path file, String name) {
        return new ResultArchive(file).text(name);
    }

    private Result described(String json) {
        ResultDescription description = ResultDescription.parse(json, file.toString());
        List<ResultMap> maps = description.maps().stream()
                .map(map -> mapOf(map.group(), map.name(), map.unit(), map.uncertainty()))
                .toList();
        List<Curves> curves = description.curves().stream()
                .map(group -> new Curves(
                        group.name(),
                        array(
                                axisFolder(group.name()),
                                group.axis().name(),
                                group.axis().unit()),
                        group.members().stream()
                                .map(curve -> array(curveFolder(group.name()), curve.name(), curve.unit()))
                                .toList()))
                .toList();
        return description
                .toResult()
                .withMaps(maps)
                .withCurves(curves)
                .withReport(() -> requiredText(REPORT), () -> requiredText(REPORT_WITH_CURVES));
    }

    /** Version 1 has no description: it holds the maps, their uncertainties, and the report with its curves. */
    private Result firstForm() {
        List<String> entries;
        try (var zip = new ZipFile(file.toFile())) {
            entries = zip.stream().map(ZipEntry::getName).toList();
        } catch (IOException e) {
            throw unreadable(e);
        }
        if (!entries.contains(REPORT_WITH_CURVES)) {
            throw unreadable(new ZipException("it holds no result"));
        }
        List<ResultMap> maps = entries.stream()
                .filter(entry -> entry.startsWith(MAPS) && entry.endsWith(NPY))
                .distinct()
                .map(entry -> entry.substring(MAPS.length(), entry.length() - NPY.length()))
                .map(name -> mapOf("maps", name, "", entries.contains(UNCERTAINTIES + name + NPY)))
                .toList();
        Supplier<String> report = () -> requiredText(REPORT_WITH_CURVES);
        return Result.of("entry").withMaps(maps).withReport(report, report);
    }

    private ResultMap mapOf(String group, String name, String unit, boolean hasUncertainty) {
        ResultMap map = ResultMap.of(group, array(MAPS, name, unit));
        return hasUncertainty
                ? map.withUncertainty(array(UNCERTAINTIES, name, unit).source())
                : map;
    }

    private Quantity array(String folder, String name, String unit) {
        String entry = folder + name + NPY;
        return new Quantity(
                name,
                unit,
                () -> Npy.read(bytes(entry).orElseThrow(() -> missing(entry)), entry + " in " + file.getFileName()));
    }

    private String requiredText(String entry) {
        return text(entry).orElseThrow(() -> missing(entry));
    }

    private Optional<String> text(String entry) {
        return bytes(entry).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    private Optional<byte[]> bytes(String name) {
        try (var zip = new ZipFile(file.toFile())) {
            ZipEntry entry = zip.getEntry(name);
            if (entry == null) {
                return Optional.empty();
            }
            try (InputStream in = zip.getInputStream(entry)) {
                // Nothing is compressed, so an entry that is longer than the file is not one of ours.
                byte[] bytes = in.readNBytes((int) Math.min(Integer.MAX_VALUE - 8, Files.size(file)));
                var crc = new CRC32();
                crc.update(bytes);
                if (crc.getValue() != entry.getCrc()) {
                    throw new ZipException("it does not match its checksum");
                }
                return Optional.of(bytes);
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private CsidException missing(String entry) {
        return unreadable(new ZipException(entry + " is missing"));
    }

    private CsidException unreadable(IOException cause) {
        return CsidException.of("The saved result " + file.getFileName() + " cannot be read", cause);
    }

    private static String axisFolder(String group) {
        return "axes/" + group + "/";
    }

    private static String curveFolder(String group) {
        return "curves/" + group + "/";
    }

    private static void put(ZipOutputStream zip, String name, String text) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static void put(ZipOutputStream zip, String folder, Quantity array) throws IOException {
        zip.putNextEntry(new ZipEntry(folder + array.name() + NPY));
        Npy.write(array.values(), zip);
    }
}
