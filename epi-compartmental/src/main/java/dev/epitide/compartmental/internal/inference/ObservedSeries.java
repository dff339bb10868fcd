package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ActiveCases;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A series and the compartments it is read from.
 *
 * @param counted whether it counts their entrants; otherwise it is their sum
 * @param standardMonths whether it counts in months of 30 days
 */
public record ObservedSeries(
        String name,
        TimeSeries data,
        List<String> compartments,
        boolean counted,
        double weight,
        boolean standardMonths) {
    /** Matches a location's series to a model. The target comes first. */
    static List<ObservedSeries> match(ModelDefinition model, Location given) {
        Map<String, TimeSeries> all = given.series();
        boolean derivable = model.observed().containsKey("active")
                && !all.containsKey("active")
                && ActiveCases.followFrom(all.keySet());
        Location location = derivable ? given.withActiveCases() : given;
        Diagram diagram = model.diagram();
        List<ObservedSeries> matched = new ArrayList<>();
        location.series().forEach((name, data) -> {
            boolean target = name.equals(given.targetName());
            ModelDefinition.Observed rule = model.observed().get(name);
            if (rule == null
                    && diagram.compartments().stream()
                            .anyMatch(compartment -> compartment.equals(name) || compartment.startsWith(name + "["))) {
                rule = new ModelDefinition.Observed(diagram.resolve(name), 1);
            } else if (rule == null && target) {
                rule = new ModelDefinition.Observed(diagram.cases(), 1);
            }
            if (rule != null && data.observedCount() > 0) {
                List<String> compartments = rule.compartments();
                boolean absorbing = diagram.flows().stream()
                        .noneMatch(flow -> compartments.contains(flow.from()) && !compartments.contains(flow.to()));
                boolean counted =
                        data.measure() == Measure.NEW_COUNTS || (data.measure() == Measure.RUNNING_TOTAL && !absorbing);
                matched.add(
                        target ? 0 : matched.size(),
                        new ObservedSeries(
                                name,
                                data,
                                compartments,
                                counted,
                                rule.weight(),
                                data.frequency() == Frequency.MONTHLY && data.measure() == Measure.NEW_COUNTS));
            }
        });
        return matched;
    }

    /** Count losses need independent, non-negative counts, so totals become new counts. */
    ObservedSeries forLoss(LossFunction loss) {
        if (loss == LossFunction.SQUARES) {
            return this;
        }
        TimeSeries counts = data.toNewCounts();
        return new ObservedSeries(
                name,
                counts.withValues(DoubleArrays.nonNegative(counts.values())),
                compartments,
                counts.measure() == Measure.NEW_COUNTS,
                weight,
                standardMonths);
    }

    ObservedSeries between(LocalDate first, LocalDate last) {
        return new ObservedSeries(name, data.from(first).until(last), compartments, counted, weight, standardMonths);
    }

    /** Returns the value on a date, or the best guess from the known values around it. */
    double near(LocalDate date) {
        int index = data.frequency().between(data.start(), date);
        return Math.max(0, DoubleArrays.interpolated(data.values())[Math.max(0, Math.min(data.size() - 1, index))]);
    }

    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("name", name)
                .with("data", data)
                .withTexts("compartments", compartments)
                .with("reading", counted ? "entrants" : "sum")
                .with("weight", weight)
                .with("standardMonths", Boolean.toString(standardMonths));
    }

    public static ObservedSeries restore(Snapshot saved) {
        return new ObservedSeries(
                saved.text("name"),
                saved.series("data"),
                saved.texts("compartments"),
                saved.text("reading").equals("entrants"),
                saved.number("weight"),
                saved.keys().contains("standardMonths") && Boolean.parseBoolean(saved.text("standardMonths")));
    }
}
