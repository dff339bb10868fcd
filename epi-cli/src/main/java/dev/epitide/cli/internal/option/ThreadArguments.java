package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The option that says where long work runs. */
public final class ThreadArguments {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one for each processor. Results do not depend on it.")
    int threads = Runtime.getRuntime().availableProcessors();

    void check() {
        if (threads < 1) {
            throw new InputException("--threads is " + threads + ". Give 1 or more.");
        }
    }

    public <T> T execute(Console console, Function<Execution, T> work) {
        check();
        console.use("--threads");
        ExecutorService pool = Executors.newFixedThreadPool(Math.max(1, threads - 1));
        // No kernel asks for it in its first tenths of a second.
        pool.execute(VectorModule::load);
        try {
            return work.apply(
                    (threads == 1 ? Execution.serial() : Execution.on(pool)).withProgress(console.progress()));
        } finally {
            pool.shutdownNow();
        }
    }
}
