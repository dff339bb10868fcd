package dev.epitide.core.internal.numbers;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

/** The choice between two kernels, on a clock that they move themselves. */
class KernelTrialTest {
    private static final long MILLISECOND = 1_000_000;

    private long now;
    private int vectorCalls;

    /** Returns, for each call, whether it went to the vectors. The plain kernel takes a millisecond, and the other what its number of calls says. */
    private List<Boolean> choices(int calls, boolean available, IntToLongFunction vectorNanos) {
        KernelTrial trial = new KernelTrial(Duration.ofMillis(100), () -> available, () -> now);
        List<Boolean> chosen = new ArrayList<>();
        for (int call = 0; call < calls; call++) {
            trial.run(
                    1,
                    () -> {
                        now += MILLISECOND;
                        chosen.add(false);
                    },
                    () -> {
                        now += vectorNanos.applyAsLong(vectorCalls++);
                        chosen.add(true);
                    });
        }
        assertThat(chosen).hasSize(calls);
        return chosen;
    }

    @Test
    void aKernelThatBecomesTheFasterTakesOverAfterTheWait() {
        List<Boolean> chosen = choices(2_000, true, call -> call < 5 ? 50 * MILLISECOND : MILLISECOND / 2);
        assertThat(chosen.indexOf(true)).isEqualTo(100);
        assertThat(chosen.subList(1_000, 2_000)).containsOnly(true);
    }

    @Test
    void aKernelThatStaysSlowGetsAThirdOfTheTimeAndIsGivenUp() {
        List<Boolean> chosen = choices(20_000, true, call -> 100 * MILLISECOND);
        assertThat(chosen.subList(100, 2_110)).filteredOn(vectors -> vectors).hasSize(10);
        assertThat(chosen.subList(7_000, 20_000)).containsOnly(false);
    }

    @Test
    void oneLuckyCallDecidesNothing() {
        assertThat(choices(20_000, true, call -> call % 4 == 0 ? 1 : 10 * MILLISECOND)
                        .subList(10_000, 20_000))
                .containsOnly(false);
    }

    @Test
    void aKernelThatIsAbsentIsNeverCalled() {
        assertThat(choices(1_000, false, call -> 0)).containsOnly(false);
    }
}
