package dev.epitide.core.internal.derived;

import dev.epitide.core.Distribution;
import dev.epitide.core.Location;
import dev.epitide.core.Nowcast;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** One series from some date before the end of its data to the last that is asked for: nowcast or as reported, then forecast. */
public final class JoinedPaths {
    private final TimeSeries reported;
    private final Optional<SeriesForecast> nowcast;
    private final SeriesForecast forecast;
    private final int past;
    private final double maximum;
    private final long seed;
    private final Map<Integer, double[][]> drawn = new HashMap<>();

    /** Takes the number of steps before the forecast's first that are needed. */
    public JoinedPaths(Location location, Optional<Nowcast> learnt, SeriesForecast forecast, int past) {
        this.forecast = forecast;
        reported = location.target().trimmed();
        this.past = past;
        maximum = location.maximum().orElse(Double.POSITIVE_INFINITY);
        int known = Math.min(past, forecast.frequency().between(reported.start(), forecast.date(0)));
        nowcast = learnt.filter(own -> known > 0).map(own -> own.at(location.name(), known));
        seed = SeededRandom.seed(0, "outlook " + location.name());
    }

    private int step(LocalDate date) {
        return forecast.frequency().between(forecast.date(0), date);
    }

    /** Returns nothing for a date before the series starts. */
    public Optional<Distribution> distribution(LocalDate date, int paths) {
        int step = step(date);
        if (step >= 0) {
            return Optional.of(forecast.distribution(step));
        }
        if (date.isBefore(reported.start())) {
            return Optional.empty();
        }
        return nowcast.map(own -> own.distribution(own.horizon() + step))
                .or(() -> Optional.of(Distribution.ofSamples(DoubleArrays.column(paths(paths), past + step))));
    }

    /** Returns each path's values on some dates. Paths with the same number belong together, at all locations. */
    public Stream<double[]> paths(int count, List<LocalDate> dates) {
        int[] steps = dates.stream().mapToInt(date -> past + step(date)).toArray();
        return Arrays.stream(paths(count)).map(path -> DoubleArrays.fill(steps.length, i -> path[steps[i]]));
    }

    private double[][] paths(int count) {
        return drawn.computeIfAbsent(count, unseen -> {
            List<TimeSeries> ahead = forecast.paths(count);
            double[] next = DoubleArrays.fill(count, i -> ahead.get(i).value(0));
            List<TimeSeries> behind = nowcast.map(own -> matched(own, next)).orElse(List.of());
            double[][] paths = new double[count][past + forecast.horizon()];
            for (int step = -past; step < forecast.horizon(); step++) {
                LocalDate date = forecast.date(step);
                DoubleUnaryOperator unrevised = step < 0 && behind.isEmpty() ? unrevised(date) : value -> value;
                for (int i = 0; i < count; i++) {
                    paths[i][past + step] = step >= 0
                            ? ahead.get(i).value(step)
                            : behind.isEmpty()
                                    ? unrevised.applyAsDouble(next[i])
                                    : behind.get(i).value(date);
                }
            }
            return paths;
        });
    }

    /** A forecast's error holds that of its nowcast, so the two are correlated by the ratio of their spreads. */
    private List<TimeSeries> matched(SeriesForecast completed, double[] next) {
        int last = completed.horizon() - 1;
        int count = next.length;
        double ratio = spread(completed.distribution(last)) / spread(forecast.distribution(0));
        double together = ratio < 1 ? ratio : 1;
        SeededRandom random = new SeededRandom(seed);
        double[] scores = new double[count];
        int[] byNext = DoubleArrays.order(next);
        for (int rank = 0; rank < count; rank++) {
            scores[byNext[rank]] = together * Quantiles.ofStandardNormal((rank + 0.5) / count)
                    + Math.sqrt(1 - together * together) * random.normal();
        }
        List<TimeSeries> rising = completed.paths(count).stream()
                .sorted(Comparator.comparingDouble(path -> path.value(last)))
                .toList();
        TimeSeries[] matched = new TimeSeries[count];
        int[] byScore = DoubleArrays.order(scores);
        for (int rank = 0; rank < count; rank++) {
            matched[byScore[rank]] = rising.get(rank);
        }
        return List.of(matched);
    }

    private static double spread(Distribution values) {
        return values.quantile(0.9) - values.quantile(0.1);
    }

    /**
     * Returns a past value, given the path's first one ahead. A reported value stands. A missing one lies on the line between its neighbours,
     * with as much of the path's surprise as a random walk would have by then.
     */
    private DoubleUnaryOperator unrevised(LocalDate date) {
        double known = reported.value(date);
        if (!Double.isNaN(known) || date.isBefore(reported.start())) {
            return next -> Math.max(0, known);
        }
        TimeSeries before = reported.until(date).trimmed();
        TimeSeries after = reported.from(date).trimmed();
        double median = forecast.quantile(0, 0.5);
        int since = step(date) - step(before.end());
        int until = (after.size() == 0 ? 0 : step(after.start())) - step(date);
        double centre =
                (until * before.value(before.size() - 1) + since * (after.size() == 0 ? median : after.value(0)))
                        / (since + until);
        double share = Math.sqrt(Math.min(1, (double) since / -step(reported.end())));
        return next -> Bounds.clamp(centre + share * (next - median), 0, maximum);
    }

    public LocalDate firstAhead() {
        return forecast.date(0);
    }
}
