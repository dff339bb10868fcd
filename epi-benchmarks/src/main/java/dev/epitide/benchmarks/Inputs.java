package dev.epitide.benchmarks;

import dev.epitide.io.Table;
import java.nio.file.Path;

/** The files that the script wrote for both a benchmark and its peers. */
final class Inputs {
    private Inputs() {}

    static Path path(String name) {
        return Path.of(System.getProperty("epitide.inputs", "epi-benchmarks/target/inputs"), name);
    }

    static Table read(String name) {
        return Table.read(path(name)).onWarning(warning -> {});
    }
}
