package org.csid.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.csid.core.ChannelRange;
import org.csid.core.Dataset;
import org.csid.core.Region;
import org.csid.core.convert.Converter;
import org.csid.core.xrf.Continuum;
import org.csid.core.xrf.FitSettings;
import org.csid.core.xrf.XrfFit;
import org.csid.format.Codec;

/** Takes one {@link RepeatedScan} through conversion, queries and fits, and checks the answers. */
final class ScaleRun {
    private static final int SPECTRA = 5000;
    private static final int QUERIES = 15;
    private static final int FITS = 2;
    /** 0.3 keV around the iron line. */
    private static final ChannelRange WINDOW = new ChannelRange(418, 438);

    private final int size;
    private final int side;
    private final double pixels;
    private final Path lines;
    private final Path file;
    private final RepeatedScan source;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Map<String, Double> figures = new LinkedHashMap<>();

    ScaleRun(int size, Path folder) throws IOException {
        this.size = size;
        side = size * 2 / 5;
        pixels = (double) size * size;
        lines = Files.createDirectory(folder.resolve("lines"));
        file = folder.resolve("scan.csid");
        source = new RepeatedScan(size, lines);
    }

    /** Returns each figure under its name and unit. */
    Map<String, Double> measure(Codec codec, HeapWatch heap) throws IOException, InterruptedException {
        heap.reset();
        convert(codec);
        figures.put("Open, ms", median(QUERIES, () -> nanosOf(() -> Dataset.open(file), Dataset::close)) / 1e6);
        try (Dataset dataset = Dataset.open(file)) {
            source.checkSum(dataset.sum(Region.all()), 0, 0, size);
            figures.put("Spectrum, microseconds", median(SPECTRA, () -> spectrum(dataset)) / 1e3);
            figures.put("Window image, ns a pixel", median(QUERIES, () -> image(dataset)) / pixels);
            figures.put("Region sum, ns a pixel of the region", median(QUERIES, () -> region(dataset)) / side / side);
            for (Continuum continuum : Continuum.values()) {
                FitSettings settings = source.fitSettings().withContinuum(continuum);
                double least = DoubleStream.generate(
                                () -> nanosOf(() -> XrfFit.fit(dataset, settings), source::checkFit))
                        .limit(FITS)
                        .min()
                        .orElseThrow();
                figures.put("Fit with " + continuum.name().toLowerCase(Locale.ROOT) + ", ns a pixel", least / pixels);
            }
        }
        figures.put(
                "Out of the page cache: open, ms",
                PageCache.evict(file) ? nanosOf(() -> Dataset.open(file), Dataset::close) / 1e6 : Double.NaN);
        cold("spectrum", this::spectrum);
        cold("window image", this::image);
        cold("region sum", this::region);
        heap.collect();
        figures.put("Peak heap, garbage included, MB", heap.peak() / 1e6);
        figures.put("Peak heap after a collection, MB", heap.peakAfterCollection() / 1e6);
        return figures;
    }

    private void convert(Codec codec) {
        double nanos = nanosOf(() -> Converter.from(lines).codec(codec).write(file), report -> {
            figures.put("Source, GB", report.rawBytes() / 1e9);
            figures.put("File, bytes a pixel", report.outputBytes() / pixels);
        });
        figures.put("Convert, ns a pixel", nanos / pixels);
    }

    private void cold(String name, ToDoubleFunction<Dataset> query) throws IOException, InterruptedException {
        boolean evicted = PageCache.evict(file);
        try (Dataset dataset = Dataset.open(file)) {
            figures.put(
                    "Out of the page cache: first " + name + ", ms",
                    evicted ? query.applyAsDouble(dataset) / 1e6 : Double.NaN);
        }
    }

    private double spectrum(Dataset dataset) {
        int x = random.nextInt(size);
        int y = random.nextInt(size);
        return nanosOf(() -> dataset.spectrum(x, y), answer -> source.checkSum(answer, x, y, 1));
    }

    private double image(Dataset dataset) {
        int shift = random.nextInt(-5, 6);
        var window = new ChannelRange(WINDOW.from() + shift, WINDOW.to() + shift);
        return nanosOf(() -> dataset.image(window), answer -> source.checkImage(answer, window));
    }

    private double region(Dataset dataset) {
        int x = random.nextInt(size - side);
        int y = random.nextInt(size - side);
        return nanosOf(
                () -> dataset.sum(Region.rectangle(x, y, side, side)), answer -> source.checkSum(answer, x, y, side));
    }

    /** Times {@code work}, without the time of {@code afterwards}. */
    private static <T> double nanosOf(Supplier<T> work, Consumer<T> afterwards) {
        long start = System.nanoTime();
        T result = work.get();
        long nanos = System.nanoTime() - start;
        afterwards.accept(result);
        return nanos;
    }

    private static double median(int times, DoubleSupplier measurement) {
        return new DescriptiveStatistics(
                        DoubleStream.generate(measurement).limit(times).toArray())
                .getPercentile(50);
    }
}
