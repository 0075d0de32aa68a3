package org.csid.benchmarks;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAccumulator;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;

/** Follows the heap's use, which peaks just before a collection. */
final class HeapWatch {
    private final LongAccumulator before = new LongAccumulator(Math::max, 0);
    private final LongAccumulator after = new LongAccumulator(Math::max, 0);

    HeapWatch() {
        for (var collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            ((NotificationEmitter) collector)
                    .addNotificationListener(
                            (notification, unused) -> {
                                var info = GarbageCollectionNotificationInfo.from(
                                                (CompositeData) notification.getUserData())
                                        .getGcInfo();
                                before.accumulate(inHeap(info.getMemoryUsageBeforeGc()));
                                after.accumulate(inHeap(info.getMemoryUsageAfterGc()));
                            },
                            null,
                            null);
        }
    }

    void reset() throws InterruptedException {
        collect();
        before.reset();
        after.reset();
    }

    /** Ends a measurement with a garbage collection, so that it includes at least one. */
    void collect() throws InterruptedException {
        System.gc();
        // Notifications come later, on another thread.
        Thread.sleep(100);
    }

    /** The most bytes in use, garbage included. */
    long peak() {
        return before.get();
    }

    /** The most bytes that a collection left. A young collection leaves the old generation's garbage. */
    long peakAfterCollection() {
        return after.get();
    }

    private static long inHeap(Map<String, MemoryUsage> pools) {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getName)
                .map(pools::get)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }
}
