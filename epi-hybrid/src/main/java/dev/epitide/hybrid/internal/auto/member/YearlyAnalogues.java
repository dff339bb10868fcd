package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The method of analogues (Lorenz 1969): earlier years as they went on from this time of year, each also shifted by some weeks and scaled
 * to the present. The scale of the last weeks fades into half that of the last year. A year counts more if it is recent, little shifted,
 * and rose and fell as the last weeks did. It forecasts from the latest origin alone.
 */
record YearlyAnalogues() implements FixedMember {
    private static final String NAME = "yearly analogues";

    private static final double SHIFT_WEEKS = 3;
    private static final double HALF_LIFE_YEARS = 4;
    private static final double MATCHED_WEEKS = 12;
    private static final double FADING_WEEKS = 12;
    private static final double LASTING_SHARE = 0.5;

    /** A few years do not show all that a year can do. */
    private static final double WIDENING = 1.15;

    /** The index that stands for the present, and how far the present lies above it, over the last weeks and the last year. */
    private record Analogue(int index, double prior, double mismatch, double lately, double overYear) {}

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean appliesTo(DataProfile data) {
        return data.targetYears() >= YearlySeries.FEWEST_YEARS;
    }

    @Override
    public MemberRole role() {
        return MemberRole.YEARLY_ANALOGUES;
    }

    @Override
    public IntFunction<OfSeries> on(TrainingHistory history) {
        return place -> (origins, steps, levels) -> Arrays.stream(origins)
                .mapToObj(origin -> YearlySeries.of(history.targets.get(place))
                        .filter(series -> origin == history.targets.get(place).last())
                        .map(series -> forecast(series, steps))
                        .orElse(NO_FORECAST))
                .toList();
    }

    private static double[][] forecast(YearlySeries series, int[] steps) {
        Analogue[] analogues = analogues(series);
        double usual = Quantiles.of(
                Arrays.stream(analogues).mapToDouble(Analogue::mismatch).toArray(), 0.5);
        double[] weights = DoubleArrays.fill(
                analogues.length, a -> analogues[a].prior() * likeness(analogues[a].mismatch() / usual));
        return Arrays.stream(steps)
                .mapToObj(step -> {
                    int ahead = series.periodsTo(step);
                    double fresh = Math.exp(-ahead * series.weeksPerPeriod() / FADING_WEEKS);
                    WeightedQuantiles values = new WeightedQuantiles(DoubleArrays.fill(
                            analogues.length,
                            a -> series.at(analogues[a].index() + ahead)
                                    + fresh * analogues[a].lately()
                                    + (1 - fresh) * LASTING_SHARE * analogues[a].overYear()));
                    double[] quantiles = values.isEmpty()
                            ? new WeightedQuantiles(series.logs).under(t -> 1)
                            : values.under(a -> weights[a]);
                    return series.toForecast(
                            HorizonGrid.stretched(quantiles, WIDENING), series.last(), ahead, HorizonGrid.allLevels());
                })
                .toArray(double[][]::new);
    }

    /** Takes a mismatch over the usual one, which may be unknown. No analogue is ruled out. */
    private static double likeness(double mismatch) {
        return Math.exp(-0.5 * (Double.isNaN(mismatch) ? 1 : Math.min(20, mismatch)));
    }

    private static Analogue[] analogues(YearlySeries series) {
        int now = series.last();
        int most = (int) (3 * SHIFT_WEEKS / series.weeksPerPeriod());
        int lately = (int) Math.ceil(3 / series.weeksPerPeriod());
        int matched = (int) Math.round(MATCHED_WEEKS / series.weeksPerPeriod());
        List<Analogue> analogues = new ArrayList<>();
        for (int years = 1; years <= now / series.year + 1; years++) {
            for (int shift = -most; shift <= most; shift++) {
                int then = (int) Math.round(now - years * series.year) + shift;
                if (then < 0) {
                    continue;
                }
                double[] gaps = DoubleArrays.fill(matched, back -> series.at(now - back) - series.at(then - back));
                double gap = DoubleArrays.mean(gaps);
                analogues.add(new Analogue(
                        then,
                        Math.exp(-0.5 * Math.pow(shift * series.weeksPerPeriod() / SHIFT_WEEKS, 2))
                                * Math.pow(0.5, years / HALF_LIFE_YEARS),
                        DoubleArrays.mean(DoubleArrays.fill(matched, back -> (gaps[back] - gap) * (gaps[back] - gap))),
                        rise(series, then, lately),
                        rise(series, then, (int) series.year)));
            }
        }
        return analogues.toArray(Analogue[]::new);
    }

    /** Returns by how much the mean of some periods has risen since an index, or 0 if that is unknown. */
    private static double rise(YearlySeries series, int then, int periods) {
        double rise = DoubleArrays.mean(series.logs, series.last() + 1 - periods, series.last() + 1)
                - DoubleArrays.mean(series.logs, then + 1 - periods, then + 1);
        return Double.isNaN(rise) ? 0 : rise;
    }
}
