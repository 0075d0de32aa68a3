package org.csid.core.internal.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.csid.core.Progress;
import org.csid.core.convert.Cubes;
import org.csid.core.internal.base.InOrder;
import org.csid.core.internal.source.MemorySource;
import org.csid.core.internal.source.Source;
import org.csid.format.Codec;
import org.csid.format.Plane;
import org.csid.format.Scan;
import org.csid.format.ValueType;
import org.csid.format.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionTest {
    private static final Scan SCAN = Scan.of(70, 50, 5, ValueType.UINT32);

    @TempDir
    Path folder;

    @Test
    void writesTheSameBytesOnAnyNumberOfThreads() throws IOException {
        var alone = new ByteArrayOutputStream();
        var together = new ByteArrayOutputStream();
        encode(alone, 1);
        encode(together, 7);
        assertThat(together.toByteArray()).isEqualTo(alone.toByteArray());
    }

    @Test
    void stopsAllThreadsWhenAWriteFails() {
        OutputStream full = new OutputStream() {
            int written;

            @Override
            public void write(int value) throws IOException {
                if (++written > 3000) {
                    throw new IOException("No space left on device");
                }
            }
        };
        assertThatThrownBy(() -> encode(full, 4))
                .isInstanceOf(IOException.class)
                .hasMessage("No space left on device");
    }

    @ParameterizedTest
    @ValueSource(strings = {"spectrum", "monitor", "measured"})
    void verifyingNoticesASourceThatReadsDifferently(String what) {
        var passes = new AtomicInteger();
        Source fickle = new Source() {
            @Override
            public Scan scan() {
                return Scan.of(1, 2, 1, ValueType.UINT8).withPlanes(List.of(new Plane("monitor", "")));
            }

            @Override
            public void read(int detector, int first, int count, ByteBuffer out, int offset) {
                passes.incrementAndGet();
                out.put(offset + 1, (byte) (differs("spectrum") ? 2 : 1));
            }

            @Override
            public void readPlane(int plane, int first, int count, double[] out, int offset) {
                out[offset + 1] = differs("monitor") ? 2 : 1;
            }

            @Override
            public boolean isMeasured(int spectrum) {
                return spectrum == 0 || !differs("measured");
            }

            private boolean differs(String part) {
                return what.equals(part) && passes.get() > 1;
            }
        };
        var conversion = new Conversion(OrientedScan.asRecorded(Recording.of("fickle", fickle)), Codec.COMPACT);
        assertThatThrownBy(() -> conversion.write(folder.resolve("scan.csid"), false, true, Progress.NONE))
                .hasMessageContainingAll("pixel 1,0", what);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void holdsBackAThreadThatIsTooFarAhead() throws InterruptedException {
        List<String> passed = new ArrayList<>();
        var order = new InOrder<String>(3, String::length, passed::add);
        order.put(1, "bb");
        var ahead = new Thread(() -> order.put(2, "cc"));
        ahead.start();
        while (ahead.getState() != Thread.State.WAITING) {
            assertThat(ahead.isAlive()).isTrue();
            Thread.onSpinWait();
        }
        order.put(0, "larger than the bound");
        ahead.join();
        assertThat(passed).containsExactly("larger than the bound", "bb", "cc");
    }

    @ParameterizedTest
    @CsvSource({
        "scan_0_0012.edf, scan_0_*.edf, 12", "line7.h5, line*.h5, 7", "m3_5_raw.edf.bz2, m3_*_raw.edf.bz2, 5",
        "map.0004, map.*, 4", "map.l12.edf, map.l*.edf, 12", "master.h5, master.h5, -1"
    })
    void findsTheNumberInAName(String name, String pattern, long number) {
        assertThat(NumberedName.of(name)).isEqualTo(new NumberedName(pattern, number));
    }

    private static void encode(OutputStream out, int threads) throws IOException {
        var cube = Values.wrap(ValueType.UINT32, Cubes.ramp(1, SCAN.pixels() * SCAN.channels()));
        var source = new MemorySource(SCAN, List.of(cube), List.of(), (x, y) -> true);
        new Conversion(OrientedScan.asRecorded(Recording.of("ramp", source)), Codec.COMPACT, threads)
                .encode(Channels.newChannel(out), Progress.NONE);
    }
}
