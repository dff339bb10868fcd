package dev.epitide.surveillance;

import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.surveillance.internal.delay.DelayEstimate;
import dev.epitide.surveillance.internal.series.CompletedPanel;
import dev.epitide.surveillance.internal.severity.BinomialRatio;
import dev.epitide.surveillance.internal.severity.CasesAndOutcomes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a case fatality or admission ratio, corrected for the delay from case to outcome (Nishiura and others 2009), as R's cfr does. The target is the
 * outcomes, {@linkplain dev.epitide.core.Location#following following} the cases. Both are completed by their {@link Nowcast}. No other repair is made, since a backlog's
 * cases belong in the totals. Immutable.
 *
 * <pre>{@code
 * Panel deaths = Table.read(path).value("deaths").follows("cases").toPanel();
 * List<Severity> byDate = SeverityEstimator.standard().withDelay(DelayDistribution.gamma(8, 5)).estimate(deaths).results();
 * }</pre>
 *
 * @since 0.3.0
 */
public final class SeverityEstimator {
    private static final int FEWEST_KNOWN = 10;
    private static final int FEWEST_OUTCOMES_FOR_A_DELAY = 20;

    /** A learnt delay is refused if the logarithm of its mean has a larger standard error. */
    private static final double MOST_DELAY_ERROR = 0.35;

    /** Outcomes so many deviations of counting above what the cases allow contradict them. */
    private static final double CONTRADICTION = 3;

    private final @Nullable DelayDistribution delay;
    private final int windowDays;

    private SeverityEstimator(@Nullable DelayDistribution delay, int windowDays) {
        this.delay = delay;
        this.windowDays = windowDays;
    }

    /** Returns the estimator with a window of 28 days. It learns each location's delay from all its data, so that earlier dates are then smoothed estimates. */
    public static SeverityEstimator standard() {
        return new SeverityEstimator(null, 28);
    }

    /** Gives the delay from a case's date to that of its outcome. */
    public SeverityEstimator withDelay(DelayDistribution toOutcome) {
        return new SeverityEstimator(toOutcome, windowDays);
    }

    /**
     * Sets the days of the recent ratio. They are rounded up to whole steps.
     *
     * @throws InputException unless there is at least one
     */
    public SeverityEstimator withWindow(int days) {
        if (days < 1) {
            throw new InputException("The window is " + days + " days. Give 1 or more.");
        }
        return new SeverityEstimator(delay, days);
    }

    /**
     * Gives each location a result for every date on which both series are known. The last is the overall answer.
     *
     * @throws InputException if the target follows no series, or no location has enough cases
     */
    public Analysis<Severity> estimate(Panel panel) {
        if (panel.locations().stream().allMatch(location -> location.source().isEmpty())) {
            throw new InputException(
                    Kind.MISSING_INPUT,
                    "A ratio needs the cases that " + panel.targetName() + " follows from. Name their column with ",
                    Action.FOLLOWS,
                    ".");
        }
        CompletedPanel outcomes = CompletedPanel.of(panel);
        CompletedPanel cases = CompletedPanel.of(panel.mapLocations(location -> location.withSeries(
                location.targetName(),
                location.source()
                        .map(Map.Entry::getValue)
                        .orElse(location.target()
                                .withMeasure(Measure.NEW_COUNTS)
                                .withValues()))));
        List<Notice> shared = Stream.concat(
                        outcomes.notices().stream(), cases.notices().stream().map(notice -> notice.from("The cases")))
                .toList();
        return Analysis.ofEach("The ratio", outcomes.panel(), shared, Execution.serial(), (location, notices) -> {
            Requirements.counts(location, 1);
            Requirements.warnOfFractions(location.target()).forEach(notices);
            return estimate(
                    location.name(),
                    cases.panel().at(location.name()).target().trimmed(),
                    location.target().trimmed(),
                    notices);
        });
    }

    private List<Severity> estimate(
            String location, TimeSeries allCases, TimeSeries allOutcomes, Consumer<Notice> notices) {
        TimeSeries cases = allCases.until(allOutcomes.end());
        Frequency frequency = cases.frequency();
        CasesAndOutcomes data = new CasesAndOutcomes(
                cases.values(),
                DoubleArrays.fill(cases.size(), i -> allOutcomes.value(cases.date(i))),
                frequency.days());
        DelayDistribution used = delay != null ? delay : learnt(data, notices);
        double[] due = totals(data.due(used.outcomeWeights(frequency)));
        double[] ended = totals(data.outcomes());
        double[] counted = totals(data.cases());
        int size = cases.size();
        if (due[size] < FEWEST_KNOWN) {
            throw new InputException(
                    Kind.TOO_FEW_VALUES,
                    "The outcome should be known by now for " + Phrases.count((long) due[size], "case")
                            + ". Give data in which it is for at least " + FEWEST_KNOWN + ".");
        }
        warn(data, used, due, ended, notices);
        List<List<double[]>> others = used.perturbed().stream()
                .map(pair -> pair.stream()
                        .map(other -> totals(data.due(other.nodes.masses(frequency.days()))))
                        .toList())
                .toList();
        int window = (windowDays - 1) / frequency.days() + 1;
        BiFunction<Integer, Integer, Interval> between = (from, to) -> ratio(
                ended[to] - ended[from],
                due[to] - due[from],
                DelayDistribution.standardError(others, other -> Math.log1p(other[to] - other[from])));
        return IntStream.rangeClosed(1, size)
                .mapToObj(to -> new Severity(
                        location,
                        cases.date(to - 1),
                        counted[to],
                        ended[to],
                        between.apply(0, to),
                        between.apply(Math.max(0, to - window), to)))
                .toList();
    }

    /** Returns the sums of none, the first, the first two and so on. */
    private static double[] totals(double[] values) {
        double[] totals = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            totals[i + 1] = totals[i] + (Double.isNaN(values[i]) ? 0 : values[i]);
        }
        return totals;
    }

    private static boolean exceeds(double outcomes, double most) {
        return outcomes > most + CONTRADICTION * Math.sqrt(most + 1);
    }

    private static Interval ratio(double outcomes, double known, double logError) {
        if (known < FEWEST_KNOWN || outcomes < 0 || exceeds(outcomes, known)) {
            return Interval.UNKNOWN;
        }
        BinomialRatio ratio = BinomialRatio.of(Math.min(outcomes, known), known).widened(logError);
        return new Interval(ratio.estimate(), ratio.lower(), ratio.upper());
    }

    private static void warn(
            CasesAndOutcomes data, DelayDistribution delay, double[] due, double[] ended, Consumer<Notice> notices) {
        int size = data.cases().length;
        int early = Math.min(size, (int) Math.ceil(delay.mean() / data.daysPerStep()));
        if (ended[size] > due[size] + Math.sqrt(due[size])) {
            notices.accept(
                    Notice.of(
                            Kind.SUSPECT_DATA,
                            "It has " + NumberText.rounded(ended[size]) + " outcomes, and only " + Math.round(due[size])
                                    + " cases should have one by now. The delay is too long, cases are missing, or the two columns are swapped."));
        } else if (exceeds(ended[early], 2 * due[early] * ended[size] / due[size])) {
            notices.accept(Notice.of(
                    Kind.SUSPECT_DATA,
                    "Its first outcomes seem to come from cases before the data, or from cases that were missed, which raises the overall ratio."
                            + " Give the earlier cases, or read the recent ratio."));
        }
        long gaps = Arrays.stream(data.cases()).filter(Double::isNaN).count()
                + Arrays.stream(data.outcomes())
                        .dropWhile(Double::isNaN)
                        .filter(Double::isNaN)
                        .count();
        if (gaps > 0) {
            notices.accept(Notice.of(
                    Kind.ASSUMPTION,
                    "It lacks " + Phrases.count(gaps, "value")
                            + ". Each was taken for a step with no report, whose events came with a later one."));
        }
    }

    private static DelayDistribution learnt(CasesAndOutcomes data, Consumer<Notice> notices) {
        double outcomes = DoubleArrays.sum(data.outcomes());
        if (outcomes < FEWEST_OUTCOMES_FOR_A_DELAY) {
            throw new InputException(
                    Kind.TOO_FEW_VALUES,
                    "It has " + Phrases.count(Math.round(outcomes), "outcome")
                            + ", and the delay cannot be learnt from under " + FEWEST_OUTCOMES_FOR_A_DELAY
                            + ". Give the delay with ",
                    Action.DELAY,
                    ".");
        }
        DelayEstimate fit = data.learnDelay();
        if (!(fit.meanError() <= MOST_DELAY_ERROR)) {
            throw new InputException(
                    Kind.NOT_IDENTIFIED,
                    "Its two series do not show how long the delay is, which takes a turn in both. Give the delay with ",
                    Action.DELAY,
                    ".");
        }
        DelayDistribution delay = DelayDistribution.of(fit);
        notices.accept(Notice.of(
                Kind.ASSUMPTION,
                "The delay was learnt from the two series, with " + delay
                        + ". The ratios of earlier dates so rest on later data. One from a list of cases is surer; give it with ",
                Action.DELAY,
                "."));
        return delay;
    }
}
