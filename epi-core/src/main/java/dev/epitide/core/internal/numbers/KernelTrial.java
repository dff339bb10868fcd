package dev.epitide.core.internal.numbers;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Chooses by the clock between a plain kernel and one on the Vector API that gives the same bits. The latter is a hundred times slower until the JIT
 * has compiled it, and stays so in a JVM that never does. So it is tried only once there has been work enough to promise more, on a share of the time,
 * and takes over when it has become the faster. Thread-safe.
 */
public final class KernelTrial {
    /** During the trial the plain kernel has so many times as long as the other. */
    private static final int PLAIN_SHARE = 2;
    /** A kernel that is still the slower after it has run for so long is given up. */
    private static final long LONGEST_NANOS = 3_000_000_000L;
    /** The calls in a row that it must win. */
    private static final int WINS = 16;
    /** What each call keeps of the plain kernel's earlier ones. */
    private static final double MEMORY = 0.98;

    private enum Phase {
        WAITING,
        TRYING,
        PLAIN,
        VECTORS
    }

    private final long waitNanos;
    private final BooleanSupplier available;
    private final LongSupplier clock;
    private volatile Phase phase = Phase.WAITING;
    private volatile boolean vectorsDue;
    private long plainNanos;
    private long vectorNanos;
    private double recentNanos;
    private double recentWork;
    private int wins;

    /** Takes how long the plain kernel runs alone, and whether the other exists, which is asked once after that. */
    public KernelTrial(Duration wait, BooleanSupplier available) {
        this(wait, available, System::nanoTime);
    }

    KernelTrial(Duration wait, BooleanSupplier available, LongSupplier clock) {
        waitNanos = wait.toNanos();
        this.available = available;
        this.clock = clock;
    }

    /** Runs one of the two, on work of a size in any unit. */
    public void run(long work, Runnable plain, Runnable onVectors) {
        Phase now = phase;
        if (now == Phase.VECTORS) {
            onVectors.run();
        } else if (now == Phase.PLAIN) {
            plain.run();
        } else {
            boolean vectors = vectorsDue;
            long start = clock.getAsLong();
            (vectors ? onVectors : plain).run();
            record(vectors, work, clock.getAsLong() - start);
        }
    }

    private synchronized void record(boolean vectors, long work, long nanos) {
        if (vectors) {
            vectorNanos += nanos;
            wins = nanos * recentWork < recentNanos * work ? wins + 1 : 0;
        } else {
            plainNanos += nanos;
            recentNanos = MEMORY * recentNanos + nanos;
            recentWork = MEMORY * recentWork + work;
        }
        if (phase == Phase.WAITING && plainNanos >= waitNanos) {
            phase = available.getAsBoolean() ? Phase.TRYING : Phase.PLAIN;
        } else if (phase == Phase.TRYING && (wins >= WINS || vectorNanos > LONGEST_NANOS)) {
            phase = wins >= WINS ? Phase.VECTORS : Phase.PLAIN;
        }
        vectorsDue = phase == Phase.TRYING && PLAIN_SHARE * vectorNanos <= plainNanos - waitNanos;
    }
}
