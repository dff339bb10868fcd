package dev.epitide.surveillance;

import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.Reporting;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.surveillance.internal.delay.DelayNodes;
import dev.epitide.surveillance.internal.series.Cholesky;
import dev.epitide.surveillance.internal.series.CompletedPanel;
import dev.epitide.surveillance.internal.series.Reports;
import dev.epitide.surveillance.internal.trend.DayEstimate;
import dev.epitide.surveillance.internal.trend.DayEstimate.Range;
import dev.epitide.surveillance.internal.trend.TrendData;
import dev.epitide.surveillance.internal.trend.TrendInput;
import dev.epitide.surveillance.internal.trend.TrendSmoother;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates infections, Rt and growth by date of infection, from daily or weekly reports. Infections follow the renewal equation, and are reported after a
 * delay, with effects of the weekday and negative binomial noise, as in EpiNow2 (Abbott and others 2020). The logarithm of Rt is a Gaussian process with
 * occasional steps, whose roughness is learnt. The reports go through {@link Reporting} first. Immutable.
 *
 * <pre>{@code
 * List<Trend> days = TrendEstimator.of(DelayDistribution.gamma(5, 2.5)).withDelay(DelayDistribution.gamma(7, 3)).estimate(panel).results();
 * }</pre>
 *
 * @since 0.3.0
 */
public final class TrendEstimator {
    private static final int FEWEST_DAYS = 14;
    private static final int FEWEST_CASES = 2 * TrendSmoother.FEWEST_CASES;

    /** No infection is passed on sooner, in days. An interval of 0 would let any Rt above some limit grow infinitely fast. */
    private static final double SHORTEST_INTERVAL = 0.01;

    /** The delay is cut where this share of it has ended. */
    private static final double DELAY_KEPT = 0.999;

    private static final double LONGEST_MEAN_DAYS = 60;

    private final DelayDistribution interval;
    private final @Nullable DelayDistribution delay;
    private final @Nullable String imported;
    private final int horizon;

    private TrendEstimator(
            DelayDistribution interval, @Nullable DelayDistribution delay, @Nullable String imported, int horizon) {
        this.interval = interval;
        this.delay = delay;
        this.imported = imported;
        this.horizon = horizon;
    }

    /**
     * Returns the estimator for a generation interval, with no delay and no forecast.
     *
     * @throws InputException unless the interval's mean is from 1 to 60 days
     */
    public static TrendEstimator of(DelayDistribution generationInterval) {
        if (generationInterval.mean() < 1 || generationInterval.mean() > LONGEST_MEAN_DAYS) {
            throw new InputException(
                    "The generation interval has " + generationInterval + ". Give one with a mean from 1 to 60 days.");
        }
        return new TrendEstimator(generationInterval, null, null, 0);
    }

    /**
     * Sets the delay from infection to the date under which a case is counted.
     *
     * @throws InputException if its mean is above 60 days
     */
    public TrendEstimator withDelay(DelayDistribution fromInfection) {
        if (fromInfection.mean() > LONGEST_MEAN_DAYS) {
            throw new InputException("The delay has " + fromInfection + ". Give one with a mean of at most 60 days.");
        }
        return new TrendEstimator(interval, fromInfection, imported, horizon);
    }

    /** Names the series of each location that says how many of the target's cases were infected elsewhere. They infect others, but no local case caused them. */
    public TrendEstimator withImported(String seriesName) {
        return new TrendEstimator(interval, delay, seriesName, horizon);
    }

    /**
     * Also estimates so many days after the data. Rt goes on changing as it has, and nothing allows for the susceptibles running out.
     *
     * @throws InputException unless they are from 0 to 56
     */
    public TrendEstimator withHorizon(int days) {
        if (days < 0 || days > TrendSmoother.LONGEST_HORIZON_DAYS) {
            throw new InputException("The horizon is " + Phrases.count(days, "day")
                    + ", and a trend says nothing so far ahead. Give from 0 to " + TrendSmoother.LONGEST_HORIZON_DAYS
                    + " days.");
        }
        return new TrendEstimator(interval, delay, imported, days);
    }

    /** Works on the calling thread; see {@link #estimate(Panel, Execution)}. */
    public Analysis<Trend> estimate(Panel panel) {
        return estimate(panel, Execution.serial());
    }

    /**
     * Gives each location a result for every day from its first report to the end of the panel and the horizon. A day with under 10 cases in the three weeks
     * around its reports has {@code NaN} for its figures.
     *
     * @throws InputException if the panel is monthly, or no location has 14 days, two generations, 4 reports and 20 cases
     */
    public Analysis<Trend> estimate(Panel panel, Execution execution) {
        if (panel.frequency() == Frequency.MONTHLY) {
            throw new InputException(
                    "A month holds several generations, so monthly data has no Rt. Give daily or weekly reports.");
        }
        Panel counts = panel.mapSeries(TimeSeries::toIncreases);
        Reporting reporting = Reporting.of(counts);
        List<Notice> shared = new ArrayList<>(reporting.notices());
        if (delay == null) {
            shared.add(Notice.of(
                    Kind.ASSUMPTION,
                    "No delay from infection to report was given, so changes in Rt are dated late by that delay. Give it with ",
                    Action.DELAY,
                    "."));
        }
        return Analysis.ofEach("The trend", reporting.repaired(), shared, execution, (location, notices) -> {
            Requirements.counts(location, 1);
            if (!DoubleArrays.allWhole(location.target().values())) {
                notices.accept(
                        Notice.of(
                                Kind.NOT_COUNTS,
                                "Its values have fractions, and were taken to be in proportion to the cases. If they are moving averages, the intervals are too narrow; give the counts."));
            }
            Location given = counts.at(location.name());
            return estimate(
                    location,
                    new TrendInput(
                            Reports.of(location),
                            given,
                            Optional.ofNullable(imported),
                            CompletedPanel.nowcast(reporting, given)),
                    notices);
        });
    }

    private List<Trend> estimate(Location location, TrendInput input, Consumer<Notice> notices) {
        DelayNodes generation = interval.nodes.scaled(1, SHORTEST_INTERVAL);
        TrendData data = input.data(generation, delayMasses());
        requireEnough(data);
        List<Optional<DayEstimate>> days;
        try {
            days = TrendSmoother.of(data, horizon, delay == null ? 0 : delay.meanError());
        } catch (Cholesky.NotPositiveDefinite e) {
            throw new InputException(
                    Notice.of(
                            Kind.NOT_CONVERGED,
                            "No course of Rt could be fitted to its reports. Check them for slips, or give a part of them with ",
                            Action.FROM,
                            "."),
                    e);
        }
        if (days.get(data.days() - 1).isEmpty()) {
            notices.accept(Notice.of(
                    Kind.TOO_FEW_VALUES,
                    "Its last days have no estimate, which needs " + TrendSmoother.FEWEST_CASES + " cases within "
                            + TrendSmoother.nearbyDays(generation) + " days."));
        }
        double unit = input.unit();
        List<List<DelayDistribution>> others = interval.perturbed();
        return IntStream.range(0, days.size())
                .mapToObj(day -> {
                    LocalDate date = input.firstDay().plusDays(day);
                    return days.get(day)
                            .map(own -> trend(
                                    location.name(), date, own.inUnitsOf(unit), generation, others, day >= data.days()))
                            .orElseGet(() -> new Trend(
                                    location.name(),
                                    date,
                                    Interval.UNKNOWN,
                                    Interval.UNKNOWN,
                                    Interval.UNKNOWN,
                                    Double.NaN,
                                    day >= data.days()));
                })
                .toList();
    }

    private double[] delayMasses() {
        if (delay == null) {
            return new double[] {1};
        }
        double[] kept = Arrays.copyOf(delay.probabilities(), (int) delay.nodes.quantile(DELAY_KEPT) + 2);
        double total = DoubleArrays.sum(kept);
        return DoubleArrays.fill(kept.length, day -> kept[day] / total);
    }

    private void requireEnough(TrendData data) {
        long needed = Math.max(FEWEST_DAYS, Math.round(2 * interval.mean()));
        int days = data.counts().stream().mapToInt(TrendData.Count::days).sum();
        double cases = data.cases(0, data.days());
        if (days < needed || data.counts().size() < TrendSmoother.FEWEST_REPORTS || cases < FEWEST_CASES) {
            throw new InputException(
                    Kind.TOO_FEW_VALUES,
                    "It has " + Phrases.count(Math.round(cases), "case") + " in "
                            + Phrases.count(data.counts().size(), "report") + " over "
                            + Phrases.count(days, "day") + ". Give at least " + FEWEST_CASES + " cases in "
                            + TrendSmoother.FEWEST_REPORTS
                            + " reports over " + needed + " days.");
        }
    }

    /** The reports decide the growth, and the generation interval what Rt that takes. So an uncertain interval widens Rt alone. */
    private static Trend trend(
            String location,
            LocalDate date,
            DayEstimate day,
            DelayNodes generation,
            List<List<DelayDistribution>> others,
            boolean forecast) {
        Interval growth = mapped(day.logRt(), generation::growth);
        double error = DelayDistribution.standardError(others, other -> other.nodes.logReproduction(growth.estimate()));
        return new Trend(
                location,
                date,
                mapped(day.logInfections(), Math::exp),
                mapped(
                        error == 0
                                ? day.logRt()
                                : day.logRt()
                                        .timesError(error / Math.abs(day.logRt().median())),
                        Math::exp),
                growth,
                day.chanceGrowing(),
                forecast);
    }

    private static Interval mapped(Range range, DoubleUnaryOperator rising) {
        return new Interval(
                rising.applyAsDouble(range.median()),
                rising.applyAsDouble(range.lower()),
                rising.applyAsDouble(range.upper()));
    }
}
