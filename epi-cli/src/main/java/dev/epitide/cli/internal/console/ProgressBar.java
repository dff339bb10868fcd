package dev.epitide.cli.internal.console;

import dev.epitide.core.ProgressListener;
import java.util.concurrent.TimeUnit;

/** Shows work that takes a while: as a bar on a terminal, and as an occasional line elsewhere. */
public final class ProgressBar implements ProgressListener {
    private static final int WIDTH = 30;

    private final Console console;
    private final long pause;
    private long lastShown = System.nanoTime();

    public ProgressBar(Console console) {
        this.console = console;
        this.pause = TimeUnit.MILLISECONDS.toNanos(console.errIsTerminal() ? 200 : 10_000);
    }

    @Override
    public synchronized void onProgress(String task, int done, int total) {
        boolean due = System.nanoTime() - lastShown > pause;
        if (console.errIsTerminal() && (due || done == total)) {
            int filled = (int) ((long) WIDTH * done / total);
            console.err()
                    .print(Console.CLEAR_LINE
                            + (done == total
                                    ? ""
                                    : task + " [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + done + "/"
                                            + total));
            console.err().flush();
        } else if (due) {
            console.note(task + ": " + done + " of " + total);
        }
        lastShown = due ? System.nanoTime() : lastShown;
    }
}
