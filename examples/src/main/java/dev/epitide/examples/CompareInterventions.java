package dev.epitide.examples;

import static dev.epitide.compartmental.Rate.parameter;

import dev.epitide.compartmental.CompartmentalForecaster;
import dev.epitide.compartmental.CompartmentalModel;
import dev.epitide.compartmental.Scenario;
import dev.epitide.core.Comparison;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.io.Report;
import dev.epitide.io.Table;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Defines a model, fits it to the first weeks of the 1918 influenza in Baltimore, and compares two interventions. */
public final class CompareInterventions {
    private CompareInterventions() {}

    /** Takes the table, by default {@code examples/data/flu-1918.csv}, and the report to write. */
    public static void main(String[] arguments) {
        CompartmentalModel influenza = CompartmentalModel.builder("S", "E", "I", "R")
                .infection("S", "E", parameter("beta"), "I")
                .flow("E", "I", parameter("sigma"))
                .flow("I", "R", parameter("gamma"))
                .fit("beta", 0, 3)
                .fix("sigma", 0.7)
                .fix("gamma", 0.6)
                .build();
        LocalDate today = LocalDate.of(1918, 10, 6);
        Panel cases = Table.read(Path.of(arguments.length > 0 ? arguments[0] : "examples/data/flu-1918.csv"))
                .until(today)
                .population(30_000)
                .toPanel(); // an assumed size of the surveyed districts
        Model model = CompartmentalForecaster.of("influenza", influenza).fit(cases);

        Scenario closures = Scenario.named("Close schools").scale("beta", 0.75, today.plusDays(1));
        Scenario vaccine = Scenario.named("Protect a fifth").moveShare("S", "R", 0.2, today.plusDays(7));
        List<Comparison> results = Stream.of(closures, vaccine)
                .flatMap(scenario -> scenario.compare(model, 60).stream())
                .toList();
        results.forEach(result -> System.out.println(
                result.name() + " averts " + result.casesAverted().map(Math::rint)));

        Report.titled("Influenza, 1918")
                .withData(cases)
                .withModel(model)
                .withForecast(model.forecast(60))
                .withComparisons(results)
                .withAssumptions(Map.of(closures.name(), closures.description(), vaccine.name(), vaccine.description()))
                .withNotices(closures.notices(model, 60))
                .write(Path.of(arguments.length > 1 ? arguments[1] : "report.html"));
    }
}
