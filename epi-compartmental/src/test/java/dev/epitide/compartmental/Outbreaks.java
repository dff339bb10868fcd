package dev.epitide.compartmental;

import static dev.epitide.compartmental.Rate.parameter;

import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;

/** Models and simulated data that several tests use. */
final class Outbreaks {
    static final LocalDate START = LocalDate.of(2024, 1, 6);

    private Outbreaks() {}

    static CompartmentalModel.Builder sir() {
        return CompartmentalModel.builder("S", "I", "R")
                .infection("S", "I", parameter("beta"), "I")
                .flow("I", "R", parameter("gamma"));
    }

    static CompartmentalModel sir(double beta, double gamma, double infected) {
        return sir().fix("beta", beta).fix("gamma", gamma).start("I", infected).build();
    }

    static Panel panel(TimeSeries series, double population) {
        return Panel.of("X", series).withPopulation(population);
    }

    static TimeSeries noisy(TimeSeries expected, double size, long seed) {
        SeededRandom random = new SeededRandom(seed);
        return expected.withValues(
                DoubleArrays.fill(expected.size(), i -> random.negativeBinomial(expected.value(i), size)));
    }

    /** Reads a model from one line, with the compartments first and semicolons between the statements. */
    static CompartmentalModel model(String statements) {
        return CompartmentalModel.parse("compartments " + statements.replace(';', '\n'));
    }
}
