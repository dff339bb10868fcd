package dev.epitide.proving;

import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.Provenance;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.reporting.Repair;
import dev.epitide.hybrid.Auto;
import dev.epitide.hybrid.internal.auto.TrainedEnsemble;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.stacking.MemberForecasts;
import dev.epitide.hybrid.internal.auto.stacking.StackingInputs;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What the stacking model reads for one series at one step, and what then happened.
 *
 * @param group the examples that are scored together: those of one panel, calendar, size of data and range of steps
 * @param periods the weeks or months ahead
 * @param years the length of the series
 * @param truth on the scale of the members' quantiles
 * @param usualCases the series' mean
 * @param highestCases its highest value
 * @param ceiling the highest forecast that {@code auto} allows, on the scale of the truth
 */
record StackingExample(
        Group group,
        double periods,
        double years,
        StackingInputs inputs,
        double truth,
        double usualCases,
        double highestCases,
        double ceiling) {
    /** Each part of a panel counts the same, however many series it has. */
    record Group(String panel, Frequency frequency, boolean pooled, boolean far) {}

    private static final int[] STEPS = {1, 2, 3, 4, 6, 8, 12, 16, 22, 30, 44};
    private static final int[] DAYS = {1, 3, 7, 14, 21, 42, 84};
    private static final int[] MONTHS = {1, 2, 3, 4, 6, 9, 12, 18};

    /** The members that were trained at a trial's origin also forecast from so many steps later, as an update does. */
    private static final int[] LATER = {0, 1, 2, 4};

    private static final int MOST_SERIES = 24;

    /** Trains the members at a trial's origin, and returns the examples of some of its series. */
    static List<StackingExample> of(Trial trial, long seed) {
        Optional<TrainingHistory> learnt = trial.known().flatMap(StackingExample::history);
        if (learnt.isEmpty()) {
            return List.of();
        }
        TrainedEnsemble ensemble = TrainedEnsemble.train(learnt.get(), member -> true, false, seed, Execution.serial());
        // A forecast is scored on what is reported, accidents and all. Only on days would that be mostly the calendar's
        // noise.
        Panel outcomes = trial.data().frequency() == Frequency.DAILY
                ? trial.data()
                : trial.data().without(Repair.ONE_OFF_EVENTS);
        Map<String, TimeSeries> truth =
                prepared(outcomes).locations().stream().collect(Collectors.toMap(Location::name, Location::target));
        int stride = trial.data().frequency() == Frequency.DAILY ? 3 : 1;
        return Arrays.stream(LATER)
                .mapToObj(steps -> steps == 0
                        ? learnt
                        : trial.later(stride * steps).known().flatMap(StackingExample::history))
                .flatMap(Optional::stream)
                .flatMap(history -> of(trial.panel(), ensemble, history, truth, seed).stream())
                .toList();
    }

    private static PreparedPanel prepared(Panel panel) {
        return PreparedPanel.of(Provenance.of(Auto.defaults(), panel), panel);
    }

    private static Optional<TrainingHistory> history(Panel known) {
        try {
            PreparedPanel data = prepared(known);
            return Optional.of(new TrainingHistory(data.locations(), data.related()));
        } catch (InputException unusable) {
            return Optional.empty(); // The reports of every series had ended.
        }
    }

    private static List<StackingExample> of(
            String panel, TrainedEnsemble ensemble, TrainingHistory history, Map<String, TimeSeries> truth, long seed) {
        int reach = Arrays.stream(ensemble.steps()).max().orElseThrow();
        int[] steps = Arrays.stream(
                        switch (history.frequency) {
                            case DAILY -> DAYS;
                            case WEEKLY -> STEPS;
                            case MONTHLY -> MONTHS;
                        })
                .filter(step -> step <= reach)
                .toArray();
        int[] ranks = new SeededRandom(SeededRandom.seed(seed, history.end().toEpochDay()))
                .permutation(history.targets.size());
        return MemberForecasts.read(
                        ensemble.members(),
                        ensemble.data(),
                        history,
                        steps,
                        Execution.serial(),
                        (series, members, inputs) -> {
                            NormalisedSeries own = history.targets.get(series);
                            TimeSeries later = truth.get(own.location.name());
                            List<StackingExample> examples = new ArrayList<>();
                            for (int k = 0; later != null && ranks[series] < MOST_SERIES && k < inputs.size(); k++) {
                                LocalDate date = own.series.date(own.last() + steps[k]);
                                if (!date.isAfter(later.end()) && !Double.isNaN(later.value(date))) {
                                    double periods = (double) steps[k] / Steps.perWeek(history.frequency.days());
                                    examples.add(new StackingExample(
                                            new Group(
                                                    panel, history.frequency, history.targets.size() > 1, periods > 4),
                                            periods,
                                            own.years(),
                                            inputs.get(k),
                                            own.toLog(later.value(date), own.last() + steps[k]),
                                            DoubleArrays.mean(own.values),
                                            own.highest(),
                                            own.ceiling()));
                                }
                            }
                            return examples;
                        })
                .stream()
                .flatMap(List::stream)
                .toList();
    }
}
