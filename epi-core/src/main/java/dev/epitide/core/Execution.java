package dev.epitide.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where long work runs and who hears of its progress. The calling thread always takes part, so an executor of any size
 * is safe, and results never depend on it. Interrupting the caller stops the work with a {@link CancellationException}.
 * Immutable.
 *
 * @since 0.1.0
 */
public final class Execution {
    private static final int MOST_WORKERS = 256;
    private static final ProgressListener SILENT = (task, done, total) -> {};

    private final @Nullable Executor executor;
    private final ProgressListener listener;

    private Execution(@Nullable Executor executor, ProgressListener listener) {
        this.executor = executor;
        this.listener = listener;
    }

    /** Runs everything on the calling thread. */
    public static Execution serial() {
        return new Execution(null, SILENT);
    }

    /** Shares the work between the calling thread and an executor, which stays the caller's to shut down. */
    public static Execution on(Executor executor) {
        return new Execution(Objects.requireNonNull(executor), SILENT);
    }

    /** Reports progress to a listener. */
    public Execution withProgress(ProgressListener progress) {
        return new Execution(executor, Objects.requireNonNull(progress));
    }

    /** Returns the same threads with no listener, for work nested in a task that already reports. */
    public Execution quiet() {
        return new Execution(executor, SILENT);
    }

    /** Throws {@link CancellationException} if this thread has been interrupted. The interrupt stays set. */
    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The work was interrupted.");
        }
    }

    /**
     * Computes the parts 0 to {@code count - 1} of a task and returns them in order. If parts fail, the failure of the
     * first of them is thrown. No part is still running when this returns or throws.
     */
    public <T> List<T> map(String task, int count, IntFunction<T> part) {
        stopIfInterrupted();
        Job<T> job = new Job<>(task, count, part, listener);
        List<FutureTask<?>> workers = new ArrayList<>();
        for (int i = 1; executor != null && i < Math.min(count, MOST_WORKERS); i++) {
            FutureTask<?> worker = new FutureTask<>(job::work, true);
            workers.add(worker);
            try {
                executor.execute(worker);
            } catch (RejectedExecutionException full) {
                break; // The calling thread does what the executor will not.
            }
        }
        job.work();
        try {
            return job.finish(() -> workers.forEach(worker -> worker.cancel(true)));
        } finally {
            // A worker that still waits in a busy executor's queue would keep the job, and all its data, in memory.
            workers.forEach(worker -> worker.cancel(false));
        }
    }

    private static final class Job<T> {
        private final String task;
        private final int count;
        private final IntFunction<T> part;
        private final ProgressListener listener;
        private final SortedMap<Integer, T> results = new TreeMap<>();
        private final SortedMap<Integer, Throwable> failures = new TreeMap<>();
        private int next;
        private int running;

        Job(String task, int count, IntFunction<T> part, ProgressListener listener) {
            this.task = task;
            this.count = count;
            this.part = part;
            this.listener = listener;
        }

        void work() {
            for (int index = claim(); index >= 0; index = claim()) {
                Throwable failure = null;
                try {
                    stopIfInterrupted();
                    store(index, part.apply(index));
                } catch (RuntimeException | Error e) {
                    failure = e;
                }
                release(index, failure);
            }
        }

        private synchronized int claim() {
            if (next == count || !failures.isEmpty()) {
                return -1;
            }
            running++;
            return next++;
        }

        private synchronized void store(int index, T result) {
            results.put(index, result);
            listener.onProgress(task, results.size(), count);
        }

        private synchronized void release(int index, @Nullable Throwable failure) {
            if (failure != null) {
                failures.put(index, failure);
            }
            running--;
            notifyAll();
        }

        synchronized List<T> finish(Runnable interruptWorkers) {
            boolean interrupted = false;
            while (running > 0) {
                try {
                    wait();
                } catch (InterruptedException e) {
                    interrupted = true;
                    interruptWorkers.run();
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            stopIfInterrupted();
            for (Throwable failure : failures.values()) {
                if (failure instanceof Error error) {
                    throw error;
                }
                if (failure instanceof RuntimeException exception) {
                    throw exception;
                }
            }
            return List.copyOf(results.values());
        }
    }
}
