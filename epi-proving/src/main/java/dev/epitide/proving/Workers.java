package dev.epitide.proving;

import dev.epitide.core.Execution;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/** Runs jobs on all cores, and says on standard error when another tenth of them is done. */
final class Workers {
    private Workers() {}

    static <T> List<T> map(String task, int count, IntFunction<T> job) {
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        AtomicInteger finished = new AtomicInteger();
        try {
            return Execution.on(pool).map(task, count, i -> {
                T result = job.apply(i);
                int done = finished.incrementAndGet();
                if (10 * done / count > 10 * (done - 1) / count) {
                    System.err.println(task + ": " + done + " of " + count);
                }
                return result;
            });
        } finally {
            pool.shutdown();
        }
    }
}
