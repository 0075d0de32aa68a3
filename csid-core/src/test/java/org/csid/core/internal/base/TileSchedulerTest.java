package org.csid.core.internal.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.csid.core.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

class TileSchedulerTest {
    @Test
    void sharesAreTheSameOnEveryRunAndKeepTheOrder() {
        List<List<Integer>> shares = TileScheduler.runInShares(128, Progress.NONE, ArrayList::new, List::add);
        assertThat(shares)
                .isEqualTo(IntStream.range(0, 64)
                        .mapToObj(i -> List.of(2 * i, 2 * i + 1))
                        .toList());
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.ValueSource(ints = {0, 1, 63, 65, 1000})
    void sharesCoverTheWorkOnce(int count) {
        List<List<Integer>> shares = TileScheduler.runInShares(count, Progress.NONE, ArrayList::new, List::add);
        assertThat(shares.stream().flatMap(List::stream).toList())
                .isEqualTo(IntStream.range(0, count).boxed().toList());
    }
}
