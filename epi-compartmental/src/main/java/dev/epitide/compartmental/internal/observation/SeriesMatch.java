package dev.epitide.compartmental.internal.observation;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.ErlangStages;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.definition.ObservationRule;
import dev.epitide.compartmental.internal.definition.ReportDelays;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ActiveCases;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A location's series matched to a model, and that model as it is then solved. */
public final class SeriesMatch {
    private static final Set<String> PARTS_OF_ACTIVE = Set.of("confirmed", "recovered", "deaths", "removed");

    /** The target comes first. */
    public final List<ObservedSeries> observations;

    /** The noise of the series that have none of their own. */
    public final NoiseFamily loss;

    /** It has its Erlang stages, and the chains of its delays. */
    public final ModelDefinition model;

    public final List<Notice> warnings = new ArrayList<>();

    /** Takes the loss that was asked for, if any. */
    public SeriesMatch(ModelDefinition stated, Location given, Optional<NoiseFamily> asked) {
        ModelDefinition solved = ErlangStages.expand(stated);
        List<ObservedSeries> matched = match(solved, given);
        boolean drifts = !stated.drifting().isEmpty();
        loss = asked.orElse(
                matched.size() == 1 && matched.get(0).counted() ? NoiseFamily.NEGATIVE_BINOMIAL : NoiseFamily.SQUARES);
        observations = matched.stream()
                .map(series ->
                        asked.isEmpty() && (drifts || series.reading().measure().isPresent())
                                ? withOwnNoise(series)
                                : series)
                .map(series ->
                        drifts || series.reading().noise().isPresent() || series.family(loss) != NoiseFamily.SQUARES
                                ? series.inIncrements(series.family(loss) != NoiseFamily.SQUARES)
                                : series)
                .toList();
        for (ObservedSeries series : observations) {
            Optional<ObservationRule.Delay> delay = series.reading().delay();
            solved = delay.isEmpty()
                    ? solved
                    : ReportDelays.add(
                            solved, series.name(), series.reading().compartments(), delay.get(), series.counted());
        }
        model = withoutIdleParameters(solved);
        observations.stream()
                .filter(series -> series.family(loss) != NoiseFamily.SQUARES)
                .flatMap(series -> Requirements.warnOfFractions(series.data()).stream())
                .distinct()
                .forEach(warnings::add);
        warnOfTotals();
    }

    private void warnOfTotals() {
        List<String> totals = observations.stream()
                .filter(series -> series.data().measure() == Measure.RUNNING_TOTAL)
                .map(ObservedSeries::name)
                .toList();
        if (!totals.isEmpty()) {
            warnings.add(
                    Notice.of(
                            Kind.MODEL_MISMATCH,
                            "The errors of a running total add up, so a fit to " + Phrases.list(totals)
                                    + " by squares can have intervals that are far too narrow. Set loss=negative-binomial to fit the new counts."));
        }
        observations.stream()
                .filter(series -> series.data().observedCount() == 0)
                .forEach(
                        series -> warnings.add(
                                Notice.of(
                                        Kind.UNUSED_INPUT,
                                        series.name()
                                                + " has no two totals in a row, so the fit does without it. Allow the repairs, or give new counts.")));
    }

    private static ObservedSeries withOwnNoise(ObservedSeries series) {
        NoiseFamily usual =
                DoubleArrays.allWhole(series.data().values()) ? NoiseFamily.NEGATIVE_BINOMIAL : NoiseFamily.SQUARES;
        return new ObservedSeries(
                series.name(),
                series.given(),
                series.data(),
                series.unreported(),
                series.reading().withNoise(series.family(usual)),
                series.counted(),
                series.standardMonths());
    }

    /** A parameter that serves only a series that this location lacks is not fitted. */
    private ModelDefinition withoutIdleParameters(ModelDefinition solved) {
        Map<String, ObservationRule> read = new LinkedHashMap<>();
        observations.forEach(series -> read.put(series.name(), series.reading()));
        return solved.reading(read);
    }

    private List<ObservedSeries> match(ModelDefinition solved, Location given) {
        Map<String, ObservationRule> stated = solved.observed();
        boolean derivable = ActiveCases.followFrom(given.series().keySet());
        Location location =
                derivable && stated.containsKey("active") && !given.series().containsKey("active")
                        ? given.withActiveCases()
                        : given;
        Set<String> names = location.series().keySet();
        stated.forEach((name, reading) -> {
            if (!names.contains(name) && !reading.optional() && !name.equals(ObservationRule.TARGET)) {
                throw new InputException(
                        Kind.MISSING_INPUT,
                        "The model observes " + name + ", and the data has no such series. It has "
                                + Phrases.list(names) + ". Use one of those names, or name the column with ",
                        Action.COLUMN.as("Table.column(\"" + name + "\", ...)", name, "COLUMN"),
                        ".");
            }
        });
        List<ObservedSeries> matched = new ArrayList<>();
        List<String> unused = new ArrayList<>();
        location.series().forEach((name, data) -> {
            boolean target = name.equals(given.targetName());
            List<String> alike = solved.diagram().find(name);
            Optional<ObservationRule> reading = Optional.ofNullable(stated.get(name))
                    .or(() -> Optional.ofNullable(target ? stated.get(ObservationRule.TARGET) : null))
                    .or(() -> Optional.of(ObservationRule.of(
                                    alike.isEmpty() ? solved.diagram().cases() : alike, Optional.empty()))
                            .filter(any -> target || !alike.isEmpty()));
            if (reading.isPresent() && data.observedCount() > 0) {
                matched.add(target ? 0 : matched.size(), series(solved.diagram(), location, name, reading.get()));
            } else if (reading.isPresent() && !reading.get().optional()) {
                warnings.add(Notice.of(Kind.UNUSED_INPUT, name + " has no values, so the fit does without it."));
            } else if (reading.isEmpty() && data.observedCount() > 0) {
                unused.add(name);
            }
        });
        if (derivable && matched.stream().anyMatch(series -> series.name().equals("active"))) {
            unused.removeAll(PARTS_OF_ACTIVE);
        }
        if (!unused.isEmpty()) {
            warnings.add(Notice.of(
                    Kind.UNUSED_INPUT,
                    "Nothing in the model observes " + Phrases.list(unused)
                            + ", so the fit leaves that aside. To fit it, have the model observe it."));
        }
        return matched;
    }

    private static ObservedSeries series(Diagram diagram, Location location, String name, ObservationRule reading) {
        TimeSeries own = location.series(name);
        Set<LocalDate> unreported = IntStream.range(0, own.size())
                .mapToObj(own::date)
                .filter(date -> !location.endsReport(name, date))
                .collect(Collectors.toUnmodifiableSet());
        // Between reports, the target's total has been spread, and any other is stale.
        TimeSeries data = own.measure() == Measure.RUNNING_TOTAL && !name.equals(location.targetName())
                ? own.withValues(DoubleArrays.fill(
                        own.size(), i -> unreported.contains(own.date(i)) ? Double.NaN : own.value(i)))
                : own;
        boolean level = data.measure() == Measure.LEVEL;
        if (reading.measure()
                .filter(stated -> (stated == Measure.LEVEL) != level)
                .isPresent()) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    name,
                    (level
                            ? " is a level, and the model reads it as counts. Give new counts or a running total, or have the model observe a level."
                            : List.of(
                                    " holds counts, and the model reads it as a level. Use ",
                                    Action.LEVEL,
                                    ", or have the model observe new counts.")));
        }
        List<String> compartments = reading.compartments();
        boolean absorbing = diagram.flows().stream()
                .noneMatch(flow -> compartments.contains(flow.from()) && !compartments.contains(flow.to()));
        boolean counted = data.measure() == Measure.NEW_COUNTS || (!level && !(absorbing && reading.isDirect()));
        if (!level && diagram.flows().stream().noneMatch(Diagram.entering(compartments))) {
            throw new InputException(name + " counts those who enter " + Phrases.list(compartments)
                    + ", and no flow leads there. Read it from another compartment, or as a level.");
        }
        return new ObservedSeries(
                name,
                data,
                data,
                unreported,
                reading,
                counted,
                data.frequency() == Frequency.MONTHLY && data.measure() == Measure.NEW_COUNTS);
    }
}
