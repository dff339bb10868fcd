package dev.epitide.core;

/**
 * Hears how far long work has come. Calls may come from any thread, but those for one task never overlap.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface ProgressListener {
    /** Reports that {@code done} of a task's {@code total} parts are finished. */
    void onProgress(String task, int done, int total);
}
