package org.csid.format.internal.v1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.Random;
import org.csid.format.ByteSource;
import org.csid.format.Codec;
import org.csid.format.Rectangle;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.internal.kernel.RowKernels;
import org.csid.format.internal.tile.RawTile;
import org.csid.format.internal.tile.TileGrid;

/** A one-detector cube of words in memory, which is the truth that a file is compared with. */
record TestCube(Scan scan, long[] words) {
    enum Content {
        ZEROS,
        SPARSE,
        POISSON,
        CONTRAST,
        SPIKES,
        LARGEST_COUNTS,
        NEGATIVE,
        RANDOM_BITS,
        SPARSE_RANDOM_BITS
    }

    static TestCube of(Scan scan, Content content, long seed) {
        var random = new Random(seed);
        ValueType type = scan.valueType();
        long[] words = new long[scan.pixels() * scan.channels()];
        var cell = ByteBuffer.allocate(8);
        for (int pixel = 0; pixel < scan.pixels(); pixel++) {
            double thickness = Math.exp(1.5 * random.nextGaussian());
            for (int c = 0; c < scan.channels(); c++) {
                double mean = thickness * 400 * Math.pow(Math.sin(c / 9.0), 6);
                long word = switch (content) {
                    case ZEROS -> 0;
                    case SPARSE -> type.wordOf(c / 20 % 2 * poisson(random, 0.002 * (c % 20) * (c % 20)));
                    case POISSON -> type.wordOf(poisson(random, 0.1 * c));
                    case CONTRAST -> type.wordOf(poisson(random, mean));
                    case SPIKES -> type.wordOf(random.nextInt(200) == 0 ? random.nextInt(2 << c % 22) : 0);
                    case LARGEST_COUNTS -> type.wordOf(random.nextInt(2 + c) == 0 ? 0 : (1 << 22) - 1);
                    case NEGATIVE -> type.wordOf(random.nextInt(19) - 9);
                    case RANDOM_BITS -> random.nextLong();
                    case SPARSE_RANDOM_BITS -> random.nextInt(5) == 0 ? random.nextLong() >> c : 0;
                };
                type.put(cell, 0, word);
                words[pixel * scan.channels() + c] = type.get(cell, 0);
            }
        }
        return new TestCube(scan, words);
    }

    private static long poisson(Random random, double mean) {
        if (mean > 20) {
            return Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextGaussian()));
        }
        int count = 0;
        for (double product = random.nextDouble(); product > Math.exp(-mean); product *= random.nextDouble()) {
            count++;
        }
        return count;
    }

    long word(Rectangle tile, int pixel, int channel) {
        int x = tile.x() + pixel % tile.width();
        int y = tile.y() + pixel / tile.width();
        return words[(y * scan.columns() + x) * scan.channels() + channel];
    }

    byte[] write(Codec codec, RowKernels kernels) {
        var bytes = new ByteArrayOutputStream();
        try {
            var writer = new CsidWriter(Channels.newChannel(bytes), scan, codec);
            var encoder = new TileEncoder(scan, codec, kernels);
            var raw = new RawTile(scan);
            for (int tile = 0; tile < TileGrid.of(scan).tiles(); tile++) {
                raw.reset(tile);
                for (int pixel = 0; pixel < raw.bounds().pixels(); pixel++) {
                    raw.setMeasured(pixel, true);
                    for (int c = 0; c < scan.channels(); c++) {
                        int at =
                                (pixel * scan.channels() + c) * scan.valueType().bytes();
                        scan.valueType().put(raw.spectra(0), at, word(raw.bounds(), pixel, c));
                    }
                }
                writer.write(encoder.encode(raw));
            }
            writer.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static CsidReader open(byte[] bytes) {
        return new CsidReader(new ByteSource() {
            @Override
            public String name() {
                return "test.csid";
            }

            @Override
            public long size() {
                return bytes.length;
            }

            @Override
            public void read(long position, byte[] into, int offset, int length) {
                System.arraycopy(bytes, (int) position, into, offset, length);
            }

            @Override
            public void close() {}
        });
    }
}
