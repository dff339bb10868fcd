package dev.epitide.pointprocess;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.LocalForecaster;
import dev.epitide.core.Location;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * {@code rpp}, the reinforced Poisson process (Liu, Cao, Shen, Huang and Cheng). Cases arrive at the rate {@code L f(t) (m +
 * cases so far)}, where f is a log-normal density and t counts from the start of a recent window. By default it combines
 * the windows of 4 to 15 steps, allows for overdispersion, and has a prior on how fast growth decays.
 */
public final class ReinforcedPoisson extends LocalForecaster<ReinforcedPoissonFit> {
    private static final int SHORTEST = 4;
    private static final int LONGEST = 15;
    private static final int VALIDATION_STEPS = 3;

    private static final Pattern WINDOWS = Pattern.compile("combine|search|[2-9]|[1-9]\\d{1,3}");
    private static final Setting<String> WINDOW = Setting.of(
            "window",
            "combine",
            "combine the windows of 4 to 15 steps, search among them on the last 3 steps, or fix one",
            "combine, search, or a number of steps from 2 to 9999",
            text -> {
                if (!WINDOWS.matcher(text).matches()) {
                    throw new IllegalArgumentException(text);
                }
                return text;
            });
    private static final Setting<String> TIMING = Setting.ofChoice(
            "timing", "when in its step a case is taken to occur; the paper uses the end", "middle", "end");
    private static final Setting<Double> INITIAL =
            Setting.ofNumber("initial", 20, 1e-3, 1e12, "m, to which the cases before the window are added");
    private static final Setting<Boolean> OVERDISPERSION =
            Setting.ofFlag("overdispersion", true, "allow for counts that vary more than Poisson ones");
    private static final Setting<Boolean> PRIOR =
            Setting.ofFlag("prior", true, "use the prior on the decay; false is plain maximum likelihood");
    private static final Setting<Double> DECAY =
            Setting.ofNumber("decay", 0.05, -1, 1, "prior mean of the daily rate at which growth per case falls");
    private static final Setting<Double> DECAY_DEVIATION =
            Setting.ofNumber("decay-deviation", 0.03, 1e-4, 100, "its prior standard deviation");

    private ReinforcedPoisson(Settings settings) {
        super("rpp", settings);
    }

    /** Returns the forecaster with its default settings. */
    public static ReinforcedPoisson defaults() {
        return new ReinforcedPoisson(
                Settings.of(WINDOW, TIMING, INITIAL, OVERDISPERSION, PRIOR, DECAY, DECAY_DEVIATION));
    }

    /** Returns the forecaster as plain maximum likelihood, with Poisson noise and no prior. */
    public static ReinforcedPoisson maximumLikelihood() {
        return defaults().with(PRIOR.name(), "false").with(OVERDISPERSION.name(), "false");
    }

    @Override
    public String description() {
        return "A reinforced Poisson process: growth that fades along a log-normal (Liu and others). Needs " + SHORTEST
                + " counts.";
    }

    @Override
    public ReinforcedPoisson with(String setting, String value) {
        return new ReinforcedPoisson(settings().with(setting, value));
    }

    @Override
    public ReinforcedPoisson withSeed(long seed) {
        return with(Setting.SEED.name(), Long.toString(seed));
    }

    private WindowFit.Prior prior(Frequency frequency) {
        return settings().get(PRIOR)
                ? new WindowFit.Prior(
                        settings().get(DECAY) * frequency.days(), settings().get(DECAY_DEVIATION) * frequency.days())
                : WindowFit.Prior.NONE;
    }

    /**
     * Fits the exact times of cases in one window. Its forecasts are daily.
     *
     * @param first the window's first day
     * @param days its length
     * @param times the time of each case, in days from the start of the first day, above 0 and at most {@code days}
     */
    public ReinforcedPoissonFit fitEvents(LocalDate first, int days, double... times) {
        if (times.length < SHORTEST || !Arrays.stream(times).allMatch(time -> time > 0 && time <= days)) {
            throw new InputException("There are " + Phrases.count(times.length, "event time") + ". Give at least "
                    + SHORTEST + ", all above 0 and at most " + days + ".");
        }
        double[] counts = new double[days];
        Arrays.stream(times).forEach(time -> counts[(int) Math.ceil(time) - 1]++);
        ReinforcedPoissonFit.Data data = new ReinforcedPoissonFit.Data(
                "",
                TimeSeries.daily(first, counts),
                Arrays.stream(times).boxed().toList(),
                settings().get(INITIAL),
                0.5,
                1,
                Bounds.LARGEST_COUNT);
        return ReinforcedPoissonFit.of(
                data, List.of(days), prior(Frequency.DAILY), settings().get(Setting.SEED));
    }

    @Override
    protected ReinforcedPoissonFit fitLocation(Location location, long seed) {
        TimeSeries counts = Requirements.counts(location, SHORTEST);
        String window = settings().get(WINDOW);
        List<Integer> windows = switch (window) {
            case "combine" -> candidates(counts.size());
            case "search" -> List.of(search(location, seed));
            default -> List.of(Math.min(counts.size(), Integer.parseInt(window)));
        };
        return fit(location, windows, seed);
    }

    private static List<Integer> candidates(int size) {
        return IntStream.rangeClosed(SHORTEST, Math.min(LONGEST, size)).boxed().toList();
    }

    private int search(Location location, long seed) {
        TimeSeries counts = Requirements.counts(location, SHORTEST + VALIDATION_STEPS);
        Location before = location.mapSeries(series -> series.until(counts.date(counts.size() - 1 - VALIDATION_STEPS)));
        double[] held = DoubleArrays.last(counts.values(), VALIDATION_STEPS);
        return candidates(counts.size() - VALIDATION_STEPS).stream()
                .min(Comparator.comparingDouble(window -> {
                    double[] expected = fit(before, List.of(window), seed)
                            .expected(VALIDATION_STEPS)
                            .values();
                    return DoubleArrays.sum(
                            DoubleArrays.fill(held.length, step -> Math.abs(held[step] - expected[step])));
                }))
                .orElseThrow();
    }

    private ReinforcedPoissonFit fit(Location location, List<Integer> windows, long seed) {
        TimeSeries counts = location.target();
        TimeSeries recent = counts.from(counts.date(counts.size() - Collections.max(windows)));
        TimeSeries totals = counts.toRunningTotal().trimmed();
        double before = settings().get(INITIAL)
                + Math.max(0, totals.value(totals.size() - 1) - DoubleArrays.sum(recent.values()));
        double dispersion =
                settings().get(OVERDISPERSION) ? dispersion(DoubleArrays.last(counts.values(), LONGEST)) : 1;
        return ReinforcedPoissonFit.of(
                new ReinforcedPoissonFit.Data(
                        location.name(),
                        recent,
                        List.of(),
                        before,
                        settings().get(TIMING).equals("end") ? 1 : 0.5,
                        dispersion,
                        location.population().orElse(Bounds.LARGEST_COUNT)),
                windows,
                prior(counts.frequency()),
                seed);
    }

    /** Returns variance over mean, from how far each count's root lies from its neighbours'. For Poisson counts it is 1. */
    private static double dispersion(double[] counts) {
        double[] roots = DoubleArrays.fill(counts.length, i -> 2 * Math.sqrt(counts[i] + 0.375));
        double dispersion = DoubleArrays.mean(DoubleArrays.fill(
                roots.length - 2, i -> Math.pow(roots[i] - 2 * roots[i + 1] + roots[i + 2], 2) / 6));
        return dispersion > 1 ? dispersion : 1;
    }
}
