package dev.epitide.surveillance.internal.delay;

import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import dev.epitide.surveillance.internal.delay.ParametricDelay.Family;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The delays in a list of cases, with their likelihood under double interval censoring and right truncation (Park and others 2024). A case is in the list
 * only if its delay ended in time, so each is judged among the delays that its start allowed.
 */
public final class ObservedDelays {
    /** Keeps the logarithm finite far from the peak. */
    private static final double LEAST_CHANCE = 1e-300;

    private final int daysPerStep;

    /** Cases by the steps of their delay, and by the most steps that could have been seen. */
    private final SortedMap<Integer, Double> byDelay = new TreeMap<>();

    private final SortedMap<Integer, Double> byLimit = new TreeMap<>();

    private ObservedDelays(int daysPerStep) {
        this.daysPerStep = daysPerStep;
    }

    /** Takes each location's delays from what every version adds to the one before. A revision downward adds none. */
    public static Map<String, ObservedDelays> of(Panel panel, VersionedPanel versions) {
        Frequency frequency = panel.frequency();
        List<LocalDate> dates = versions.publicationDates();
        LocalDate extract = Collections.max(List.of(panel.end(), dates.get(dates.size() - 1)));
        Map<String, ObservedDelays> all = new HashMap<>();
        Map<String, TimeSeries> before = new HashMap<>();
        panel.locations().forEach(location -> all.put(location.name(), new ObservedDelays(frequency.days())));
        for (LocalDate date : dates) {
            Execution.stopIfInterrupted();
            for (Location location : versions.asOf(date).locations()) {
                TimeSeries now = location.target().toIncreases();
                TimeSeries earlier = before.put(location.name(), now);
                ObservedDelays own = all.get(location.name());
                for (int i = 0; own != null && i < now.size(); i++) {
                    double known = earlier == null || !(now.value(i) > 0) ? 0 : earlier.value(now.date(i));
                    double added = now.value(i) - (Double.isNaN(known) ? 0 : known);
                    if (added > 0) {
                        // A week is dated by its last day, so a later day belongs to the step after it.
                        int delay = Math.max(0, -frequency.between(date, now.date(i)));
                        own.byDelay.merge(delay, added, Double::sum);
                        own.byLimit.merge(Math.max(delay, frequency.between(now.date(i), extract)), added, Double::sum);
                    }
                }
            }
        }
        return all;
    }

    /** Returns the sum over all cases of a power of their delay. */
    public static double total(Map<Integer, Double> casesByDelay, int power) {
        return casesByDelay.entrySet().stream()
                .mapToDouble(own -> Math.pow(own.getKey(), power) * own.getValue())
                .sum();
    }

    public SortedMap<Integer, Double> byDays() {
        SortedMap<Integer, Double> byDays = new TreeMap<>();
        byDelay.forEach((steps, cases) -> byDays.put(steps * daysPerStep, cases));
        return byDays;
    }

    public double cases() {
        return total(byDelay, 0);
    }

    public double plainMean() {
        return total(byDays(), 1) / cases();
    }

    public DelayEstimate fit(Family family) {
        return DelayEstimate.of(
                family,
                this::logLikelihood,
                plainMean(),
                Math.sqrt(total(byDays(), 2) / cases() - Math.pow(plainMean(), 2)));
    }

    private double logLikelihood(ParametricDelay delay) {
        double sum = 0;
        for (Map.Entry<Integer, Double> seen : byDelay.entrySet()) {
            sum += seen.getValue() * Math.log(Math.max(LEAST_CHANCE, delay.chanceOfLag(seen.getKey(), daysPerStep)));
        }
        for (Map.Entry<Integer, Double> limit : byLimit.entrySet()) {
            sum -= limit.getValue()
                    * Math.log(Math.max(Math.sqrt(LEAST_CHANCE), delay.chanceOfLagUpTo(limit.getKey(), daysPerStep)));
        }
        return sum;
    }
}
