package dev.epitide.core;

import dev.epitide.core.internal.holiday.CalendarEffects;
import dev.epitide.core.internal.holiday.LogSeries;
import dev.epitide.core.internal.nowcast.CompletedSeries;
import dev.epitide.core.internal.stage.CalendarAdjustment;
import dev.epitide.core.internal.stage.LateReportCorrection;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Finding;
import dev.epitide.core.reporting.Repair;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A location's target as new counts or a level, after the stages that learn from all locations at once: the nowcast, and the calendar adjustment.
 *
 * @param completed the values with their late reports
 * @param adjusted the same without the effects of holidays
 */
record CompletedTarget(
        Location given,
        TimeSeries completed,
        TimeSeries adjusted,
        LateReportCorrection late,
        CalendarAdjustment calendar,
        boolean nowcast,
        List<Finding> findings) {
    /** Effects are worked out for three years ahead. */
    private static final int DAYS_AHEAD = 1_096;

    /** A smaller effect on the logarithm of a value is not worth a finding. */
    private static final double NOTABLE = 0.05;

    /** Takes the end of the panel. */
    static CompletedTarget of(Location given, LocalDate end, Optional<Nowcast> nowcast) {
        TimeSeries reported = given.target().toIncreases().paddedTo(end);
        Optional<CompletedSeries> latest =
                nowcast.filter(own -> given.options.makes(Repair.LATE_REPORTS)).map(own -> own.series(given.name()));
        List<Finding> findings = new ArrayList<>();
        TimeSeries completed = latest.map(own -> reported.withFirstValues(LateReportCorrection.forward(
                        reported.values(), own.medians(), own.usableSteps(), given.name(), reported.steps(), findings)))
                .orElse(reported);
        return new CompletedTarget(
                given,
                completed,
                completed,
                new LateReportCorrection(
                        latest.map(own -> own.levelSpread(reported.steps().week()))
                                .orElse(0.0)),
                CalendarAdjustment.NONE,
                nowcast.isPresent(),
                findings);
    }

    /** Takes the calendar effects out of all the targets that are to be repaired. */
    static List<CompletedTarget> adjusted(List<CompletedTarget> all, LocalDate end) {
        List<CompletedTarget> open = all.stream()
                .filter(own -> own.given.options.repairs() && own.completed.observedCount() > 0)
                .toList();
        List<String> names = Links.names(
                open.stream()
                        .map(CompletedTarget::given)
                        .filter(given -> given.options.makes(Repair.KNOWN_EFFECTS))
                        .toList(),
                Links::known);
        boolean searches = open.stream().allMatch(own -> own.given.options.makes(Repair.ANNUAL_DIPS));
        if (open.isEmpty()
                || (!searches
                        && names.isEmpty()
                        && open.stream().allMatch(own -> own.given.holidays().isEmpty()))) {
            return all;
        }
        Frequency frequency = open.get(0).completed.frequency();
        int ahead = DAYS_AHEAD / frequency.days()
                + open.stream()
                        .mapToInt(own -> frequency.between(own.completed.end(), end))
                        .max()
                        .orElseThrow();
        List<CalendarEffects> effects = CalendarEffects.learn(
                open.stream().map(CompletedTarget::logSeries).toList(),
                open.stream().map(own -> own.known(names, ahead)).toList(),
                ahead,
                searches);
        Map<String, CompletedTarget> changed = new HashMap<>();
        for (int i = 0; i < effects.size(); i++) {
            changed.put(open.get(i).given.name(), open.get(i).without(effects.get(i), end));
        }
        return all.stream()
                .map(own -> changed.getOrDefault(own.given.name(), own))
                .toList();
    }

    private LogSeries logSeries() {
        return new LogSeries(
                given.name(),
                completed.values(),
                completed.steps(),
                given.holidays().map(Holidays::names).orElse(Collections.emptySortedMap()),
                completed.measure() != Measure.LEVEL && !given.options.percent());
    }

    private double[][] known(List<String> names, int ahead) {
        return names.stream()
                .map(name -> given.known()
                        .getOrDefault(name, completed.withValues())
                        .valuesOn(completed.paddedTo(completed.date(completed.size() + ahead - 1))))
                .toArray(double[][]::new);
    }

    private CompletedTarget without(CalendarEffects effects, LocalDate end) {
        TimeSeries values = completed.withValues(CalendarAdjustment.forward(completed.values(), effects));
        Frequency frequency = completed.frequency();
        CalendarAdjustment stage = CalendarAdjustment.of(
                effects,
                frequency.between(completed.start(), completed.trimmed().end()),
                frequency.between(completed.start(), end) + 1,
                completed.steps().week());
        return new CompletedTarget(
                given,
                completed,
                values,
                late,
                stage,
                nowcast,
                Stream.concat(findings.stream(), finding(values, effects).stream())
                        .toList());
    }

    /** One finding stands for all the steps, and gives the latest. */
    private Optional<Finding> finding(TimeSeries values, CalendarEffects effects) {
        int[] changed = IntStream.range(0, values.size())
                .filter(i -> Math.abs(values.value(i) - completed.value(i)) > 0
                        && Math.abs(effects.holidays()[i] + effects.known()[i]) > NOTABLE)
                .toArray();
        if (changed.length == 0) {
            return Optional.empty();
        }
        int last = changed[changed.length - 1];
        List<String> causes = new ArrayList<>(
                given.options.makes(Repair.KNOWN_EFFECTS) ? given.known().keySet() : Set.of());
        if (given.holidays().isPresent() || causes.isEmpty()) {
            causes.add(0, given.holidays().isPresent() ? "holidays" : "a dip that comes each year");
        }
        return Optional.of(new Finding(
                given.name(),
                Finding.Kind.CALENDAR_EFFECT,
                values.date(changed[0]),
                values.date(last),
                completed.value(last),
                values.value(last),
                "The effect of " + String.join(" and ", causes) + " was taken out of "
                        + Phrases.count(changed.length, completed.frequency().unit())
                        + ", and is put back in forecasts. The " + NumberText.rounded(completed.value(last)) + " "
                        + completed.steps().range(last, last) + " would otherwise have been "
                        + NumberText.rounded(values.value(last)) + "."));
    }
}
