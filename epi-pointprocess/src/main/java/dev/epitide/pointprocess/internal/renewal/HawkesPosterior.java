package dev.epitide.pointprocess.internal.renewal;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.Frequency;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The filtering distribution of Rt at the end of the data, under each of a grid of noise levels, and the paths that follow from it.
 * Immutable.
 */
public final class HawkesPosterior implements LocationFit {
    private static final int PATHS = 600;

    /** Simulated Rt stays within this factor of 1, in logarithms. */
    private static final double FARTHEST = 3;

    private final String location;
    private final RenewalEquation renewal;
    private final int history;

    /** The likeliest first. */
    private final List<RtKalmanFilter.State> states;

    /** The share of the logarithm of Rt that is left after a step of a forecast. Growth and decline seldom last. */
    private final double persistence;

    private final double population;
    private final long seed;

    HawkesPosterior(
            String location,
            RenewalEquation renewal,
            int history,
            List<RtKalmanFilter.State> states,
            double persistence,
            double population,
            long seed) {
        this.persistence = persistence;
        this.location = location;
        this.renewal = renewal;
        this.history = history;
        this.states = states;
        this.population = population;
        this.seed = seed;
    }

    /** Returns a state for each path, each as often as its likelihood says. */
    private List<RtKalmanFilter.State> resampled() {
        double[] cumulative = DoubleArrays.fill(
                states.size(),
                i -> Math.exp(states.get(i).evidence() - states.get(0).evidence()));
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
        List<RtKalmanFilter.State> chosen = new ArrayList<>();
        for (int i = 0; chosen.size() < PATHS; ) {
            if (cumulative[i] * PATHS < (chosen.size() + 0.5) * cumulative[cumulative.length - 1]) {
                i++;
            } else {
                chosen.add(states.get(i));
            }
        }
        return chosen;
    }

    @Override
    public SeriesForecast forecast(int horizon) {
        return SeriesForecast.ofPaths(renewal.counts, () -> {
            SeededRandom random = new SeededRandom(seed);
            int known = renewal.counts.size();
            double[] cases = Arrays.copyOf(DoubleArrays.interpolated(renewal.counts.values()), known + horizon);
            double[] pastEffects = renewal.pastEffects(cases.length);
            double[] divisors = DoubleArrays.fill(
                    horizon, step -> pastEffects[known + step] * Math.max(0.1, renewal.reach(known + step)));
            return resampled().stream()
                    .map(state -> path(state, cases, divisors, random))
                    .toArray(double[][]::new);
        });
    }

    /** New cases use up the population, which is what ends a long explosive path. */
    private double[] path(RtKalmanFilter.State state, double[] cases, double[] divisors, SeededRandom random) {
        RtKalmanFilter.Dynamics dynamics = state.dynamics();
        double innovation = Math.sqrt(state.levelVariance()) * random.normal();
        double slope = state.covariance() / state.levelVariance();
        double level = state.level() + innovation;
        double trend = state.trend()
                + slope * innovation
                + Math.sqrt(Math.max(0, state.trendVariance() - slope * state.covariance())) * random.normal();
        double left = population;
        int known = cases.length - divisors.length;
        for (int t = known; t < cases.length; t++) {
            level = Bounds.clamp(
                    persistence * level + trend + dynamics.levelNoise() * random.normal(), -FARTHEST, FARTHEST);
            trend = dynamics.damping() * trend + dynamics.trendNoise() * random.normal();
            double mean = renewal.effect(t)
                    * (renewal.imports + Math.exp(level) * renewal.past(cases, t) / divisors[t - known])
                    * left
                    / population;
            cases[t] = Math.min(left, random.negativeBinomial(mean, dynamics.size()));
            left -= cases[t];
        }
        return Arrays.copyOfRange(cases, known, cases.length);
    }

    /** Returns Rt at the end of the data. */
    public Distribution currentReproductionNumber() {
        SeededRandom random = new SeededRandom(seed);
        return Distribution.ofSamples(resampled().stream()
                .mapToDouble(state -> renewal.reproductionNumber(
                        Math.exp(state.level() + Math.sqrt(state.levelVariance()) * random.normal())))
                .toArray());
    }

    /** Returns Rt at each recent step, from the counts up to that step. */
    public TimeSeries reproductionNumber() {
        double[] levels = DoubleArrays.missing(renewal.counts.size());
        new RtKalmanFilter(renewal, history).run(states.get(0).dynamics(), levels, new double[0]);
        return renewal.counts
                .withMeasure(Measure.LEVEL)
                .withValues(DoubleArrays.fill(levels.length, t -> renewal.reproductionNumber(Math.exp(levels[t]))))
                .trimmed();
    }

    /** Returns the current Rt, the negative binomial's size as "dispersion", the imports a day and the weekday effects. */
    @Override
    public List<Estimate> estimates() {
        Distribution current = currentReproductionNumber();
        double[] logSizes = resampled().stream()
                .mapToDouble(state -> Math.log(state.dynamics().size()))
                .toArray();
        List<Estimate> estimates = new ArrayList<>(List.of(
                new Estimate(location, "Rt", current.median(), current.quantile(0.025), current.quantile(0.975)),
                Estimate.of(location, "dispersion", Math.exp(DoubleArrays.mean(logSizes))),
                Estimate.of(
                        location,
                        "imports",
                        renewal.imports / renewal.counts.frequency().days())));
        for (int day = 0; day < 7 && renewal.counts.frequency() == Frequency.DAILY; day++) {
            estimates.add(Estimate.of(
                    location,
                    DayOfWeek.of(day + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH),
                    renewal.weekdays[day]));
        }
        return List.copyOf(estimates);
    }

    /** Returns each recent step's expected cases, from the counts before it. */
    @Override
    public Optional<TimeSeries> fitted() {
        double[] expected = DoubleArrays.missing(renewal.counts.size());
        new RtKalmanFilter(renewal, history).run(states.get(0).dynamics(), new double[0], expected);
        return Optional.of(renewal.counts.withValues(expected).trimmed());
    }

    @Override
    public List<Notice> notices() {
        return Requirements.warnOfFractions(renewal.counts);
    }

    @Override
    public Snapshot snapshot() {
        return renewal.snapshot()
                .with("location", location)
                .with("history", history)
                .with(
                        "beliefs",
                        states.stream().map(RtKalmanFilter.State::numbers).toArray(double[][]::new))
                .with("persistence", persistence)
                .with("population", population)
                .with("seed", Long.toString(seed));
    }

    public static HawkesPosterior restore(Snapshot saved) {
        return new HawkesPosterior(
                saved.text("location"),
                RenewalEquation.restore(saved),
                Bounds.saved(saved.integer("history"), Bounds.MOST_DAYS),
                Arrays.stream(saved.matrix("beliefs"))
                        .map(RtKalmanFilter.State::of)
                        .toList(),
                saved.number("persistence"),
                saved.number("population"),
                Long.parseLong(saved.text("seed")));
    }
}
