package dev.epitide.pointprocess;

import dev.epitide.core.LocalForecaster;
import dev.epitide.core.Location;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.WeekdayEffects;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * {@code hawkes}: a Hawkes process in discrete time. Expected cases are imports plus Rt times the past cases weighted by the
 * generation interval, with negative-binomial noise and, on daily data, an effect of the weekday. The logarithm of Rt is a
 * random walk with a damped trend. How fast it moves and how noisy the counts are is learnt from the data, by averaging over
 * a grid of values with their likelihoods.
 */
public final class Hawkes extends LocalForecaster<HawkesFit> {
    private static final Setting<GenerationInterval> INTERVAL = Setting.of(
            "interval",
            "5,3",
            "the generation interval",
            "its mean and deviation in days, such as 4.7,2.9, or its probabilities from day 0",
            GenerationInterval::parse);
    private static final Setting<Double> IMPORTS =
            Setting.ofNumber("imports", -1, -1, 1e15, "cases a day from outside; -1 estimates them");
    private static final Setting<Double> DAMPING =
            Setting.ofNumber("damping", 0.9, 0, 0.999, "share of Rt's trend that is left after a day");
    private static final Setting<Double> REVERSION = Setting.ofNumber(
            "reversion", 0.05, 0, 1, "share of the way to 1 that Rt goes each day of a forecast, in logarithms");
    private static final Setting<Boolean> WEEKDAYS =
            Setting.ofFlag("weekdays", true, "estimate an effect for each day of the week");
    private static final Setting<Integer> HISTORY =
            Setting.ofInteger("history", 84, 4, 100_000, "most steps to learn from");

    private static final int FEWEST_VALUES = 4;
    private static final double[] DAILY_LEVEL_NOISE = {0.002, 0.015, 0.04, 0.08};
    private static final double[] DAILY_TREND_NOISE = {0.0003, 0.003, 0.008};
    private static final double[] SIZES = {1, 2, 4, 8, 16, 32, 64, 128, 400, 2_000, 20_000};
    private static final double[] DAILY_IMPORTS = {0.02, 0.2, 1, 4};
    private static final double[] NOTHING = {};

    /** Beliefs whose log-likelihood is this far below the best carry no weight worth keeping. */
    private static final double NEGLIGIBLE = 5;

    private final GenerationInterval interval;

    private Hawkes(Settings settings) {
        super("hawkes", settings);
        interval = settings.get(INTERVAL);
    }

    /** Returns the forecaster with a generation interval of mean 5 days and deviation 3. */
    public static Hawkes defaults() {
        return new Hawkes(Settings.of(INTERVAL, IMPORTS, DAMPING, REVERSION, WEEKDAYS, HISTORY));
    }

    /** Sets the generation interval. Forecasts depend on it little, and Rt a great deal. */
    public Hawkes withGenerationInterval(GenerationInterval other) {
        return with(
                INTERVAL.name(),
                Arrays.stream(other.probabilities()).mapToObj(NumberText::exact).collect(Collectors.joining(",")));
    }

    @Override
    public String description() {
        return "A renewal process with a drifting Rt, noisy counts and weekday effects. Needs " + FEWEST_VALUES
                + " counts.";
    }

    @Override
    public Hawkes with(String setting, String value) {
        return new Hawkes(settings().with(setting, value));
    }

    @Override
    public Hawkes withSeed(long seed) {
        return with(Setting.SEED.name(), Long.toString(seed));
    }

    @Override
    protected HawkesFit fitLocation(Location location, long seed) {
        TimeSeries all = Requirements.counts(location, FEWEST_VALUES);
        int days = all.frequency().days();
        int history = settings().get(HISTORY);
        double[] weights = interval.byStep(all.frequency());
        TimeSeries counts = all.from(all.date(all.size() - history - weights.length));
        double[] weekdays = settings().get(WEEKDAYS)
                ? WeekdayEffects.estimate(counts.values(), counts.start(), days)
                : DoubleArrays.fill(7, day -> 1);
        double damping = Math.pow(settings().get(DAMPING), days);
        double stated = settings().get(IMPORTS);
        TrendFilter.Dynamics typical = dynamics(DAILY_LEVEL_NOISE[1], DAILY_TREND_NOISE[1], damping, 16, days);
        // Imports can only be told from transmission where cases are few, so each tenfold rise has to earn its place.
        Renewal renewal = (stated >= 0 ? DoubleStream.of(Math.max(1e-9, stated)) : Arrays.stream(DAILY_IMPORTS))
                .mapToObj(imports -> new Renewal(counts, weights, weekdays, imports * days))
                .map(candidate -> Map.entry(
                        candidate,
                        new TrendFilter(candidate, history)
                                        .run(typical, NOTHING, NOTHING)
                                        .evidence()
                                - 0.5 * Math.log(candidate.imports)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        return new HawkesFit(
                location.name(),
                renewal,
                history,
                beliefs(new TrendFilter(renewal, history), damping, days),
                Math.pow(1 - settings().get(REVERSION), days),
                location.population().orElse(Bounds.LARGEST_COUNT),
                seed);
    }

    private static TrendFilter.Dynamics dynamics(
            double levelNoise, double trendNoise, double damping, double size, int days) {
        return new TrendFilter.Dynamics(
                levelNoise * Math.sqrt(days) * (days > 1 ? 1.5 : 1), trendNoise * days, damping, size);
    }

    /** For each way that Rt can move, climbs to the likeliest size and takes those around it. */
    private static List<TrendFilter.Belief> beliefs(TrendFilter filter, double damping, int days) {
        List<TrendFilter.Belief> beliefs = new ArrayList<>();
        int start = SIZES.length / 2;
        for (double levelNoise : DAILY_LEVEL_NOISE) {
            for (double trendNoise : DAILY_TREND_NOISE) {
                double highest = Double.NEGATIVE_INFINITY;
                int from = start;
                for (int direction = -1; direction <= 1; direction += 2) {
                    for (int i = direction < 0 ? from : from + 1; i >= 0 && i < SIZES.length; i += direction) {
                        TrendFilter.Belief belief =
                                filter.run(dynamics(levelNoise, trendNoise, damping, SIZES[i], days), NOTHING, NOTHING);
                        beliefs.add(belief);
                        start = belief.evidence() > highest ? i : start;
                        highest = Math.max(highest, belief.evidence());
                        if (belief.evidence() < highest - NEGLIGIBLE / 2) {
                            break;
                        }
                    }
                }
            }
        }
        beliefs.sort(Comparator.comparingDouble(belief -> -belief.evidence()));
        double best = beliefs.get(0).evidence();
        return beliefs.stream()
                .takeWhile(belief -> belief.evidence() >= best - NEGLIGIBLE)
                .toList();
    }
}
