package dev.epitide.io.internal.chart;

import dev.epitide.core.Comparison;
import dev.epitide.core.Distribution;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Prediction;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of a location's values over time. */
public final class Plots {
    private static final int FEWEST_DAYS = 60;
    private static final int FEWEST_LONGER_STEPS = 30;
    private static final int WEEKS_BEFORE_TOTALS = 12;
    private static final int STEPS_BEFORE_REPLAY = 12;
    private static final String SET_ASIDE = "Set aside";
    private static final double YEAR_DAYS = 365.25;

    /**
     * What is known of a location beside its reports.
     *
     * @param repaired as new counts or a level
     * @param years the most earlier years to show
     * @param capacity {@code NaN} if there is none
     */
    public record Context(Optional<TimeSeries> repaired, Optional<SeriesForecast> nowcast, int years, double capacity) {
        static final Context NONE = new Context(Optional.empty(), Optional.empty(), 0, Double.NaN);
    }

    private Plots() {}

    public static int stepsBefore(SeriesForecast forecast) {
        return Math.max(
                forecast.frequency() == Frequency.DAILY ? FEWEST_DAYS : FEWEST_LONGER_STEPS, 2 * forecast.horizon());
    }

    public static Plot forecast(TimeSeries history, SeriesForecast forecast) {
        return forecast(history, forecast, stepsBefore(forecast), Context.NONE);
    }

    /** Shows so many steps of the history. */
    public static Plot forecast(TimeSeries history, SeriesForecast forecast, int steps, Context context) {
        LocalDate first = forecast.date(-steps);
        LocalDate last = forecast.date(forecast.horizon() - 1);
        TimeSeries shown = history.from(first).until(last);
        boolean totals = history.measure() == Measure.RUNNING_TOTAL;
        List<ChartLayer> layers = new ArrayList<>();
        context.repaired()
                .filter(repaired -> !totals)
                .ifPresent(repaired -> layers.addAll(earlierYears(repaired, first, last, context.years())));
        if (!Double.isNaN(context.capacity())) {
            layers.add(capacity(shown, forecast, context.capacity()));
        }
        ChartLayer reported = ChartLayer.line("Reported", Style.OBSERVED, shown);
        layers.add(reported);
        layers.addAll(repairs(shown, totals ? Optional.empty() : context.repaired(), context.nowcast()));
        // A backlog that was set aside is not where the forecast comes from, and should not squeeze the rest of the
        // picture.
        ChartLayer trusted = context.repaired()
                .filter(repaired -> !totals)
                .map(repaired -> ChartLayer.line(
                        "",
                        Style.OBSERVED,
                        shown.withValues(DoubleArrays.fill(
                                shown.size(), i -> isSetAside(repaired, shown.date(i)) ? Double.NaN : shown.value(i)))))
                .orElse(reported);
        ChartLayer latest = context.nowcast().isPresent() ? layers.get(layers.size() - 1) : trusted;
        ChartLayer fan = ChartLayer.fan("Forecast", Style.FORECAST, steps(forecast), true);
        // A line from an earlier value would cross the steps that were reported after it, such as a weekend's zeros.
        layers.add(latest.lastBefore(fan) < reported.lastBefore(fan) ? fan : fan.joinedTo(latest));
        return Plot.ofDates(
                "Forecast with intervals",
                layers,
                layers.stream()
                        .filter(layer -> layer.kind() != ChartLayer.Kind.RINGS)
                        .map(layer -> layer.style() == Style.OBSERVED ? trusted : layer)
                        .toList());
    }

    private static ChartLayer capacity(TimeSeries shown, SeriesForecast forecast, double value) {
        return ChartLayer.rule(
                "Capacity",
                ChartLayer.day(shown.size() == 0 ? forecast.date(0) : shown.start()),
                ChartLayer.day(forecast.date(forecast.horizon() - 1)),
                value,
                value);
    }

    /** Shows daily counts and their forecast as weekly totals. */
    public static Plot weeklyForecast(TimeSeries history, SeriesForecast forecast) {
        Plot plot = forecast(history, forecast, Math.max(WEEKS_BEFORE_TOTALS, 2 * forecast.horizon()), Context.NONE);
        return new Plot("Forecast of weekly totals", plot.ticks(), false, plot.top(), plot.layers());
    }

    public static boolean marksValuesSetAside(Plot plot) {
        return plot.layers().stream()
                .anyMatch(layer ->
                        layer.kind() == ChartLayer.Kind.RINGS && layer.label().equals(SET_ASIDE));
    }

    private static boolean isSetAside(TimeSeries repaired, LocalDate date) {
        return !date.isAfter(repaired.end()) && Double.isNaN(repaired.value(date));
    }

    /** Shows a history, and at most so many steps of a forecast with its 50% interval, which a small picture has room for. */
    public static Plot brief(TimeSeries history, SeriesForecast forecast, int steps) {
        ChartLayer reported = ChartLayer.line("", Style.OBSERVED, history);
        ChartLayer fan = ChartLayer.fan("", Style.FORECAST, steps(forecast).headMap(forecast.date(steps)), true)
                .joinedTo(reported);
        return new Plot(
                "", new TreeMap<>(), false, Math.max(reported.likelyTop(), fan.likelyTop()), List.of(reported, fan));
    }

    /** Shows new counts or a level, and what was made of them. */
    public static Plot reporting(TimeSeries reported, Optional<TimeSeries> repaired, Optional<SeriesForecast> nowcast) {
        List<ChartLayer> layers = new ArrayList<>(List.of(ChartLayer.line("Reported", Style.OBSERVED, reported)));
        layers.addAll(repairs(reported, repaired, nowcast));
        return Plot.ofDates("Reported against repaired values", layers);
    }

    /** Repairs are drawn where they differ from the reports, and a step to either side. The nowcast comes last. */
    private static List<ChartLayer> repairs(
            TimeSeries shown, Optional<TimeSeries> repaired, Optional<SeriesForecast> nowcast) {
        List<ChartLayer> layers = new ArrayList<>();
        LocalDate open = nowcast.map(own -> own.date(0)).orElse(LocalDate.MAX);
        repaired.ifPresent(own -> {
            IntPredicate differs = i -> i >= 0
                    && i < shown.size()
                    && shown.date(i).isBefore(open)
                    && !Double.isNaN(own.value(shown.date(i)))
                    && own.value(shown.date(i)) != shown.value(i);
            layers.add(ChartLayer.line(
                    "Repaired",
                    Style.REPAIRED,
                    shown.withValues(DoubleArrays.fill(
                                    shown.size(),
                                    i -> differs.test(i - 1) || differs.test(i) || differs.test(i + 1)
                                            ? own.value(shown.date(i))
                                            : Double.NaN))
                            .trimmed()));
            layers.add(ChartLayer.line(
                            SET_ASIDE,
                            Style.GOLD,
                            shown.withValues(DoubleArrays.fill(
                                            shown.size(),
                                            i -> shown.date(i).isBefore(open) && isSetAside(own, shown.date(i))
                                                    ? shown.value(i)
                                                    : Double.NaN))
                                    .trimmed())
                    .asRings());
        });
        nowcast.ifPresent(own -> layers.add(ChartLayer.fan("Nowcast", Style.NOWCAST, steps(own), true)
                .joinedTo(ChartLayer.line("", Style.OBSERVED, shown))));
        return layers;
    }

    /** Each is moved by whole weeks or months, and days are averaged over their week, so that the shape of a season shows. */
    private static List<ChartLayer> earlierYears(TimeSeries known, LocalDate first, LocalDate last, int most) {
        Frequency frequency = known.frequency();
        int size = frequency.between(first, last) + 1;
        int around = frequency == Frequency.DAILY ? 3 : 0;
        List<ChartLayer> layers = new ArrayList<>();
        for (int years = most; years > 0; years--) {
            long back = frequency == Frequency.MONTHLY
                    ? 12L * years
                    : Math.round(YEAR_DAYS * years / 7) * (7 / frequency.days());
            double[] values = DoubleArrays.fill(size, i -> {
                LocalDate date = frequency.plus(first, i - back);
                return date.isAfter(known.end())
                        ? Double.NaN
                        : DoubleArrays.mean(
                                DoubleArrays.fill(2 * around + 1, k -> known.value(frequency.plus(date, k - around))));
            });
            layers.add(ChartLayer.line(
                            Phrases.count(years, "year") + " earlier",
                            Style.EARLIER,
                            TimeSeries.of(first, frequency, known.measure(), values)
                                    .trimmed())
                    .under("Earlier years"));
        }
        return layers;
    }

    public static Plot peakDates(SeriesForecast forecast, SortedMap<LocalDate, Double> chances) {
        double[] values = DoubleArrays.fill(forecast.horizon(), step -> chances.getOrDefault(forecast.date(step), 0.0));
        return new Plot(
                "When the highest value comes",
                new TreeMap<>(),
                true,
                DoubleArrays.max(values),
                List.of(new ChartLayer(
                        ChartLayer.Kind.BARS,
                        "Chance",
                        "Chance that the highest value comes on this date",
                        Style.FORECAST,
                        DoubleArrays.fill(values.length, step -> ChartLayer.day(forecast.date(step))),
                        List.of(values),
                        0)));
    }

    public static Plot fit(TimeSeries observed, TimeSeries fitted) {
        TimeSeries shown = (fitted.measure() == Measure.NEW_COUNTS ? observed.toNewCounts() : observed)
                .from(fitted.start())
                .until(fitted.end());
        return Plot.ofDates(
                "Fitted against observed",
                List.of(
                        ChartLayer.line("Reported", Style.OBSERVED, shown),
                        ChartLayer.line("Fitted", Style.REPAIRED, fitted)));
    }

    /** Takes a capacity, or {@code NaN}. */
    public static Plot scenarios(TimeSeries history, List<Comparison> comparisons, double capacity) {
        requireSome(comparisons);
        SeriesForecast baseline = comparisons.get(0).baseline();
        ChartLayer reported = ChartLayer.line(
                "Reported",
                Style.OBSERVED,
                history.from(baseline.date(-stepsBefore(baseline))).until(baseline.date(baseline.horizon() - 1)));
        List<ChartLayer> layers = new ArrayList<>(List.of(
                reported,
                ChartLayer.fan("No action", Style.NO_ACTION, steps(baseline), false)
                        .joinedTo(reported)));
        for (int i = 0; i < comparisons.size(); i++) {
            layers.add(ChartLayer.fan(
                            comparisons.get(i).name(),
                            Style.nth(i),
                            steps(comparisons.get(i).intervention()),
                            false)
                    .joinedTo(reported));
        }
        if (!Double.isNaN(capacity)) {
            layers.add(0, capacity(history.from(baseline.date(-stepsBefore(baseline))), baseline, capacity));
        }
        return Plot.ofDates("Scenarios", layers);
    }

    /** The fans are not joined to the line, which is the data as it was later and not as the model saw it. It takes words that name the model. */
    public static Plot replay(TimeSeries truth, List<Prediction> predictions, String by) {
        requireSome(predictions);
        List<SortedMap<LocalDate, Distribution>> rounds = new ArrayList<>();
        predictions.stream()
                .collect(Collectors.groupingBy(
                        Prediction::referenceDate,
                        TreeMap::new,
                        Collectors.toMap(
                                Prediction::date, Prediction::distribution, (one, other) -> one, TreeMap::new)))
                .values()
                .forEach(round -> {
                    if (rounds.isEmpty()
                            || round.firstKey()
                                    .isAfter(rounds.get(rounds.size() - 1).lastKey())) {
                        rounds.add(round);
                    }
                });
        TimeSeries shown = truth.from(truth.frequency().plus(rounds.get(0).firstKey(), -STEPS_BEFORE_REPLAY))
                .until(rounds.get(rounds.size() - 1).lastKey());
        return Plot.ofDates(
                "Past forecasts" + by + " against what happened",
                Stream.concat(
                                Stream.of(ChartLayer.line("What happened", Style.OBSERVED, shown)),
                                rounds.stream()
                                        .map(round -> ChartLayer.fan("Forecast" + by, Style.FORECAST, round, true)))
                        .toList());
    }

    public static Plot reproductionNumber(List<RtEstimate> estimates) {
        requireSome(estimates);
        Function<ToDoubleFunction<RtEstimate>, double[]> column =
                part -> estimates.stream().mapToDouble(part).toArray();
        double[] days = column.apply(rt -> ChartLayer.day(rt.end()));
        double[] upper = column.apply(RtEstimate::upper);
        double usualTop = Quantiles.of(upper, 0.95);
        return new Plot(
                "Reproduction number",
                new TreeMap<>(),
                false,
                Double.isNaN(usualTop) ? 2 : Bounds.clamp(usualTop, 2, 10),
                List.of(
                        ChartLayer.rule("", days[0], days[days.length - 1], 1, 1),
                        new ChartLayer(
                                ChartLayer.Kind.FAN,
                                "Rt",
                                "Rt",
                                Style.FORECAST,
                                days,
                                List.of(column.apply(RtEstimate::mean), column.apply(RtEstimate::lower), upper),
                                0)));
    }

    static void requireSome(List<?> items) {
        if (items.isEmpty()) {
            throw new InputException("There is nothing to draw. Give at least one item.");
        }
    }

    private static SortedMap<LocalDate, Distribution> steps(SeriesForecast forecast) {
        return IntStream.range(0, forecast.horizon())
                .boxed()
                .collect(Collectors.toMap(forecast::date, forecast::distribution, (one, other) -> one, TreeMap::new));
    }
}
