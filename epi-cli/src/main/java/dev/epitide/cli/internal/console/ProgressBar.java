package dev.epitide.cli.internal.console;

import dev.epitide.core.ProgressListener;
import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;

/**
 * Shows that a command is at work: as a bar on a terminal, and as an occasional line elsewhere. It goes by the clock, so work that reports
 * no parts, or few, is shown too.
 */
public final class ProgressBar implements ProgressListener {
    private static final int WIDTH = 30;
    private static final long TICK_MILLISECONDS = 200;
    private static final long FIRST_BAR_MILLISECONDS = 1_000;
    private static final long FIRST_LINE_MILLISECONDS = 2_000;
    private static final long LINE_MILLISECONDS = 10_000;

    private final PrintWriter err;
    private final boolean terminal;
    private String task = "";
    private int done;
    private int total;
    private long nextShown;
    private boolean drawn;
    private boolean hidden;

    public ProgressBar(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
        nextShown = terminal ? FIRST_BAR_MILLISECONDS : FIRST_LINE_MILLISECONDS;
    }

    /** Starts the clock, on a thread that does not keep the JVM running. */
    public void start() {
        long began = System.nanoTime();
        new Timer("progress", true)
                .schedule(
                        new TimerTask() {
                            @Override
                            public void run() {
                                show(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began));
                            }
                        },
                        nextShown,
                        TICK_MILLISECONDS);
    }

    @Override
    public synchronized void onProgress(String name, int finished, int parts) {
        task = name;
        done = finished;
        total = parts;
        hidden = false;
    }

    /** Makes way for output, until more progress is reported. */
    public synchronized void hide() {
        if (drawn) {
            err.print(Console.CLEAR_LINE);
            err.flush();
        }
        drawn = false;
        hidden = true;
    }

    synchronized void show(long milliseconds) {
        if (hidden || milliseconds < nextShown) {
            return;
        }
        String time = milliseconds / 1_000 + " s";
        if (terminal) {
            int filled = done < total ? (int) ((long) WIDTH * done / total) : 0;
            err.print(Console.CLEAR_LINE
                    + (done < total
                            ? task + " [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + done + "/" + total
                            : "Working")
                    + ", " + time);
            err.flush();
            drawn = true;
        } else {
            err.println((done < total ? task + ": " + done + " of " + total : "Working") + ", after " + time);
            nextShown = milliseconds + LINE_MILLISECONDS;
        }
    }
}
