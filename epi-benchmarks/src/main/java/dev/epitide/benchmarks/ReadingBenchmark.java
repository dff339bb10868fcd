package dev.epitide.benchmarks;

import dev.epitide.core.Panel;
import org.openjdk.jmh.annotations.Benchmark;

/** A million rows of CSV, from the file to a panel. */
public class ReadingBenchmark {
    @Benchmark
    public Panel csv() {
        return Inputs.read("reading.csv").toPanel();
    }
}
