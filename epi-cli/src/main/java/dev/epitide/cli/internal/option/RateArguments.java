package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that prints rates. */
public final class RateArguments {
    @Option(names = "--per", paramLabel = "N", description = "Print rates for N people, such as 100000.")
    @Nullable
    Double people;

    public boolean isGiven() {
        return people != null;
    }

    /** Returns what each series is multiplied by, given its label and the data that has the populations. */
    private static ToDoubleFunction<String> factors(double people, Optional<Panel> data, Console console) {
        console.use("--per");
        Panel panel = populations(data);
        return label -> panel.at(label).per(people);
    }

    public List<Prediction> of(List<Prediction> predictions, Optional<Panel> data, Console console) {
        if (people == null) {
            return predictions;
        }
        ToDoubleFunction<String> factors = factors(people, data, console);
        return predictions.stream()
                .map(prediction -> {
                    double factor = factors.applyAsDouble(prediction.location());
                    return prediction.withDistribution(prediction.distribution().map(value -> value * factor));
                })
                .toList();
    }

    public Forecast of(Forecast forecast, Optional<Panel> data) {
        return people == null ? forecast : forecast.per(people, populations(data));
    }

    public Panel of(Panel panel, Console console) {
        if (people == null) {
            return panel;
        }
        ToDoubleFunction<String> factors = factors(people, Optional.of(panel), console);
        console.use("--population", "--locations");
        return Panel.of(panel.locations().stream()
                .map(location -> {
                    double factor = factors.applyAsDouble(location.name());
                    return location.mapSeries(series -> series.withValues(Arrays.stream(series.values())
                            .map(value -> value * factor)
                            .toArray()));
                })
                .toList());
    }

    private static Panel populations(Optional<Panel> data) {
        return data.orElseThrow(() ->
                new InputException("--per needs the populations, and the saved model has none. Name the table too."));
    }
}
