package dev.epitide.surveillance;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.Reporting;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.surveillance.internal.alert.Baseline;
import dev.epitide.surveillance.internal.alert.BenjaminiHochberg;
import dev.epitide.surveillance.internal.alert.DateJudge;
import dev.epitide.surveillance.internal.alert.DynamicBaseline;
import dev.epitide.surveillance.internal.alert.EarsBaseline;
import dev.epitide.surveillance.internal.alert.FarringtonFlexible;
import dev.epitide.surveillance.internal.alert.JudgedReport;
import dev.epitide.surveillance.internal.series.CompletedPanel;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says whether the latest reports are unusually high. Each is judged from the reports before it, which go through {@link Reporting} as they would have on
 * its date. With versions, the values are the newest, and incomplete ones are judged through their {@link Nowcast}. Immutable.
 *
 * <pre>{@code
 * List<Alert> lastWeek = AlertDetector.standard().detect(panel, 1).results();
 * }</pre>
 *
 * @since 0.3.0
 */
public final class AlertDetector {
    /** The variants of the Early Aberration Reporting System. */
    public enum Ears {
        /** Compares a report with the seven before it. */
        C1,
        /** Does the same after a gap of two. */
        C2,
        /** Adds up the last three scores of C2. */
        C3
    }

    private record Day(List<Alert> alerts, List<Notice> notices, List<SeriesKey> tooShort) {}

    private final Baseline baseline;
    private final double rate;

    /** Whether the rate is of false discoveries among a date's alerts, and not of false alarms in a series. */
    private final boolean discoveries;

    private final List<Exclusion> exclusions;

    private AlertDetector(Baseline baseline, double rate, boolean discoveries, List<Exclusion> exclusions) {
        if (!(rate > 0 && rate < 0.5)) {
            throw new InputException("The rate of false " + (discoveries ? "discoveries" : "alarms") + " is " + rate
                    + ". Give a share above 0 and below 0.5, such as 0.01 for 1%.");
        }
        this.baseline = baseline;
        this.rate = rate;
        this.discoveries = discoveries;
        this.exclusions = exclusions;
    }

    /**
     * Returns the default method, at a false alarm in 200 reports. It is a negative binomial regression on trend, season and weekday with a local level,
     * and a scan of the last three reports. It needs six reports, or 14 days.
     */
    public static AlertDetector standard() {
        return new AlertDetector(new DynamicBaseline(), 0.005, false, List.of());
    }

    /** Returns Farrington's flexible method with the settings of Noufaily and others (2013), at a false alarm in 100 reports. */
    public static AlertDetector farrington() {
        return new AlertDetector(FarringtonFlexible.USUAL, 0.01, false, List.of());
    }

    /** Returns a variant of EARS (Hutwagner and others 2003), at the rate that R's surveillance has: 0.001, and 0.025 for C3. */
    public static AlertDetector ears(Ears variant) {
        return new AlertDetector(
                EarsBaseline.of(
                        switch (variant) {
                            case C1 -> 1;
                            case C2 -> 2;
                            case C3 -> 3;
                        }),
                variant == Ears.C3 ? 0.025 : 0.001,
                false,
                List.of());
    }

    /**
     * Changes a setting of a published method. Farrington's has {@code years}, {@code window}, {@code periods}, {@code recent}, {@code outlier}, {@code
     * trend}, {@code threshold} and {@code by-date}. EARS has {@code baseline} and {@code min-sd}.
     *
     * @throws InputException if there is no such setting, or the value is not valid for it
     */
    public AlertDetector with(String name, String value) {
        return new AlertDetector(baseline.with(name, value), rate, discoveries, exclusions);
    }

    /**
     * Sets the share of a series' reports that may raise an alert with no outbreak.
     *
     * @throws InputException unless it is above 0 and below 0.5
     */
    public AlertDetector withFalseAlarmRate(double share) {
        return new AlertDetector(baseline, share, false, exclusions);
    }

    /**
     * Sets, in the place of that, the expected share of false ones among a date's alerts over all series (Benjamini and Hochberg 1995).
     *
     * @throws InputException unless it is above 0 and below 0.5
     */
    public AlertDetector withFalseDiscoveryRate(double share) {
        return new AlertDetector(baseline, share, true, exclusions);
    }

    /** Leaves further dates out of the baseline. They are still judged, if they are among the last. */
    public AlertDetector excluding(Exclusion dates) {
        return new AlertDetector(
                baseline,
                rate,
                discoveries,
                Stream.concat(exclusions.stream(), Stream.of(dates)).toList());
    }

    /** Works on the calling thread; see {@link #detect(Panel, int, Execution)}. */
    public Analysis<Alert> detect(Panel panel, int lastSteps) {
        return detect(panel, lastSteps, Execution.serial());
    }

    /**
     * Judges every series on each of the panel's last steps. The results are in the order of their dates, and on each date the most unusual comes first.
     *
     * @throws InputException unless the steps are from 1 to the panel's length, or if no report has enough history before it
     */
    public Analysis<Alert> detect(Panel panel, int lastSteps, Execution execution) {
        int length = panel.frequency().between(panel.start(), panel.end()) + 1;
        if (lastSteps < 1 || lastSteps > length) {
            throw new InputException("Alerts were asked for on the last "
                    + Phrases.count(lastSteps, panel.frequency().unit()) + ". Choose from 1 to " + length + ".");
        }
        List<Notice> notices = new ArrayList<>(Exclusion.check(exclusions, panel));
        CompletedPanel completed = CompletedPanel.of(panel);
        notices.addAll(completed.notices());
        DateJudge judge = new DateJudge(
                completed,
                baseline,
                key -> Exclusion.datesOf(key, exclusions),
                lastSteps,
                lastSteps == 1 ? execution : execution.quiet());
        List<Day> byDate = (lastSteps == 1 ? execution.quiet() : execution).map("Judging the reports", lastSteps, i -> {
            LocalDate date = panel.frequency().plus(panel.end(), i + 1L - lastSteps);
            return alerts(panel, date, judge.on(date), execution.quiet());
        });
        List<Alert> alerts =
                byDate.stream().flatMap(day -> day.alerts().stream()).toList();
        notices.addAll(byDate.get(lastSteps - 1).notices());
        AlertNotices own = new AlertNotices(panel, alerts);
        own.tooShort(
                        byDate.stream()
                                .flatMap(day -> day.tooShort().stream())
                                .distinct()
                                .toList(),
                        baseline.needs(panel.frequency()))
                .ifPresent(notices::add);
        own.multipleTests(rate).filter(notice -> !discoveries).ifPresent(notices::add);
        own.lasting().ifPresent(notices::add);
        notices.addAll(own.backlogs());
        return new Analysis<>(alerts, notices);
    }

    private Day alerts(Panel panel, LocalDate date, DateJudge.Outcome outcome, Execution execution) {
        int[] judged = IntStream.range(0, outcome.reports().size())
                .filter(i -> outcome.reports().get(i).isPresent())
                .toArray();
        double[] chances = DoubleArrays.fill(
                judged.length,
                i -> outcome.reports().get(judged[i]).orElseThrow().chance());
        double[] adjusted = BenjaminiHochberg.adjust(chances);
        double level = discoveries ? BenjaminiHochberg.level(adjusted, rate) : rate;
        List<Alert> alerts =
                execution.map("Finding the limits", panel.locations().size(), index -> {
                    String name = panel.locations().get(index).name();
                    int i = Arrays.binarySearch(judged, index);
                    if (i < 0) {
                        return new Alert(
                                name,
                                date,
                                outcome.observed(index),
                                Double.NaN,
                                Double.NaN,
                                Double.NaN,
                                Double.NaN,
                                false,
                                false);
                    }
                    JudgedReport report = outcome.reports().get(index).orElseThrow();
                    boolean alert = report.observed() > 0 && (discoveries ? adjusted[i] : chances[i]) <= rate;
                    return new Alert(
                            name,
                            date,
                            report.observed(),
                            report.expectation().expected(),
                            report.expectation().upper(level),
                            chances[i],
                            adjusted[i],
                            alert,
                            alert && outcome.mayBeBacklog(index));
                });
        return new Day(
                alerts.stream()
                        .sorted(Comparator.comparingDouble(Alert::chance))
                        .toList(),
                date.equals(panel.end()) ? outcome.notices() : List.of(),
                outcome.tooShort());
    }
}
