package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ExecutionTest {
    @Test
    @Timeout(30)
    void nestedWorkOnOneThreadKeepsOrderAndReportsProgress() {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        try {
            List<Integer> heard = new ArrayList<>();
            Execution execution = Execution.on(pool).withProgress((task, done, total) -> heard.add(done));
            assertThat(execution.map("outer", 3, i -> execution.quiet().map("inner", 2, j -> 2 * i + j)))
                    .containsExactly(List.of(0, 1), List.of(2, 3), List.of(4, 5));
            assertThat(heard).containsExactly(1, 2, 3);
        } finally {
            pool.shutdown();
        }
    }

    @Test
    @Timeout(30)
    void interruptingTheCallerStopsTheWorkers() {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        Thread caller = Thread.currentThread();
        AtomicInteger running = new AtomicInteger();
        try {
            assertThatThrownBy(() -> Execution.on(pool).map("endless", 50, i -> {
                        if (running.incrementAndGet() == 3) {
                            caller.interrupt();
                        }
                        while (!Thread.currentThread().isInterrupted()) {
                            Thread.onSpinWait();
                        }
                        running.decrementAndGet();
                        Execution.stopIfInterrupted();
                        return i;
                    }))
                    .isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(running).hasValue(0);
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void theFirstPartsFailureIsThrownAndARefusingExecutorIsNotNeeded() {
        Execution refusing = Execution.on(work -> {
            throw new RejectedExecutionException();
        });
        assertThat(refusing.map("squares", 3, i -> i * i)).containsExactly(0, 1, 4);
        assertThatThrownBy(() -> Execution.on(ForkJoinPool.commonPool()).map("failing", 9, i -> {
                    throw new InputException("part " + i);
                }))
                .hasMessage("part 0");
    }

    @Test
    void workersThatNeverStartedLetGoOfTheWork() {
        List<Runnable> queued = new ArrayList<>();
        assertThat(Execution.on(queued::add).map("squares", 3, i -> i * i)).containsExactly(0, 1, 4);
        assertThat(queued).hasSize(2).allMatch(worker -> ((Future<?>) worker).isCancelled());
    }
}
