package dev.epitide.compartmental.internal.observation;

import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.definition.ObservationRule;
import dev.epitide.compartmental.internal.definition.ReportDelays;
import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A series and how it is read from the model.
 *
 * @param given the series as the location has it
 * @param data what is fitted, in which a running total may have become new counts
 * @param unreported the dates that belong to a later report
 * @param counted whether it counts the entrants of its compartments; otherwise it is their sum
 * @param standardMonths whether it counts in months of 30 days
 */
public record ObservedSeries(
        String name,
        TimeSeries given,
        TimeSeries data,
        Set<LocalDate> unreported,
        ObservationRule reading,
        boolean counted,
        boolean standardMonths) {
    /** Returns whether a date's value is a new count that was cut from a later report. */
    public boolean awaitsReport(LocalDate date) {
        return data.measure() == Measure.NEW_COUNTS && unreported.contains(date);
    }

    public NoiseFamily family(NoiseFamily usual) {
        return reading.noise().orElse(usual);
    }

    /** Returns the compartments that the solver reads it from, which for a delayed series is the end of its chain. */
    List<String> read() {
        return reading.delay().isPresent() ? List.of(ReportDelays.end(name)) : reading.compartments();
    }

    /** Returns the series as independent values, in which a total has become new counts. */
    ObservedSeries inIncrements(boolean counts) {
        TimeSeries values = data.measure() == Measure.RUNNING_TOTAL ? bridged().toNewCounts() : data;
        return new ObservedSeries(
                name,
                given,
                counts ? values.withValues(DoubleArrays.nonNegative(values.values())) : values,
                unreported,
                reading,
                values.measure() == Measure.NEW_COUNTS,
                standardMonths);
    }

    /** Returns the totals with a straight line from one report to the next. */
    private TimeSeries bridged() {
        TimeSeries known = data.trimmed();
        double[] line = DoubleArrays.interpolated(known.values());
        boolean whole = DoubleArrays.allWhole(known.values());
        TimeSeries bridge = known.withValues(DoubleArrays.fill(line.length, i -> whole ? Math.rint(line[i]) : line[i]));
        return data.withValues(DoubleArrays.fill(
                data.size(), i -> unreported.contains(data.date(i)) ? bridge.value(data.date(i)) : data.value(i)));
    }

    /** Returns the part from one date to another, which is missing where the series has no values. */
    public ObservedSeries between(LocalDate first, LocalDate last) {
        Frequency frequency = data.frequency();
        TimeSeries part = TimeSeries.of(
                first,
                frequency,
                data.measure(),
                DoubleArrays.fill(frequency.between(first, last) + 1, step -> data.value(frequency.plus(first, step))));
        return new ObservedSeries(name, given, part, unreported, reading, counted, standardMonths);
    }

    public ObservedSeries inRealMonths() {
        return new ObservedSeries(name, given, data, unreported, reading, counted, false);
    }

    /** Returns the value on a date, or the best guess from the known values around it. */
    public double near(LocalDate date) {
        int index = data.frequency().between(data.start(), date);
        return Math.max(0, DoubleArrays.interpolated(data.values())[Math.max(0, Math.min(data.size() - 1, index))]);
    }

    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("name", name)
                .with("data", data)
                .withTexts("compartments", read())
                .with("reading", counted ? "entrants" : "sum")
                .with("weight", reading.weight())
                .with("share", reading.share().snapshot())
                .with("standardMonths", Boolean.toString(standardMonths));
    }

    public static ObservedSeries restore(Snapshot saved) {
        TimeSeries data = saved.series("data");
        return new ObservedSeries(
                saved.text("name"),
                data,
                data,
                Set.of(),
                ObservationRule.of(saved.texts("compartments"), Optional.empty())
                        .withWeight(saved.number("weight"))
                        .withShare(
                                saved.keys().contains("share") ? Formula.restore(saved.child("share")) : Formula.ONE),
                saved.text("reading").equals("entrants"),
                saved.keys().contains("standardMonths") && Boolean.parseBoolean(saved.text("standardMonths")));
    }
}
