package consumer;

import dev.epitide.compartmental.Presets;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import java.io.File;
import java.time.LocalDate;
import java.util.Arrays;

/** Uses epi-compartmental alone, on the module path and on the class path. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        String jars = System.getProperty(Main.class.getModule().isNamed() ? "jdk.module.path" : "java.class.path");
        long bytes = Arrays.stream(jars.split(File.pathSeparator)).mapToLong(jar -> new File(jar).length()).sum();
        TimeSeries truth = Presets.sir().model().toBuilder().fix("beta", 0.3).fix("gamma", 0.1).start("I", 20).build().simulate(1e5, LocalDate.of(2024, 1, 1), 61).newCases();
        double median = Forecasters.named("sir").fit(Panel.of("A", truth.until(truth.date(59))).withPopulation(1e5)).forecast(1).at("A").quantile(0, 0.5);
        System.out.println(bytes + " bytes of jars; forecast " + median + " for " + truth.value(60));
        if (jars.contains("nd4j") || bytes > 10_000_000 || !(Math.abs(median / truth.value(60) - 1) < 0.05)) {
            throw new AssertionError(jars);
        }
    }
}
