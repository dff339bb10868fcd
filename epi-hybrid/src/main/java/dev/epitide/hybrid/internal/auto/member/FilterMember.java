package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Frequency;
import dev.epitide.core.internal.model.SeriesFilter;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.smoothing.SeasonalSmoothing;
import dev.epitide.pointprocess.internal.endemic.EndemicEpidemicFilter;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** A member that is a {@link SeriesFilter}: it is fitted once to each series, and then forecasts from any origin. */
record FilterMember(
        String name,
        MemberRole role,
        boolean needsCounts,
        int fewestValues,
        BiFunction<double[], Frequency, SeriesFilter> method)
        implements FixedMember {
    static final FilterMember ETS = new FilterMember(
            "ets",
            MemberRole.ETS,
            false,
            SeasonalSmoothing.FEWEST_VALUES,
            (cases, frequency) -> new SeasonalSmoothing(cases, frequency, true));

    static final FilterMember HHH4 = new FilterMember(
            "hhh4",
            MemberRole.HHH4,
            true,
            EndemicEpidemicFilter.FEWEST_VALUES,
            (cases, frequency) -> new EndemicEpidemicFilter(cases, frequency, EndemicEpidemicFilter.Form.USUAL));

    @Override
    public boolean appliesTo(DataProfile data) {
        return data.counts() || !needsCounts;
    }

    @Override
    public IntFunction<OfSeries> on(TrainingHistory history) {
        return series -> {
            double[] cases = history.targets.get(series).values;
            if (DoubleArrays.observed(cases).length < fewestValues) {
                return (origins, steps, levels) -> Collections.nCopies(origins.length, NO_FORECAST);
            }
            SeriesFilter filter = method.apply(cases, history.frequency);
            return (origins, steps, levels) -> Arrays.stream(origins)
                    .mapToObj(origin -> Arrays.stream(filter.after(origin).quantiles(steps))
                            .map(quantiles -> logs(quantiles, levels))
                            .toArray(double[][]::new))
                    .toList();
        };
    }

    private static double[] logs(double[] quantiles, int[] levels) {
        double[] logs = new double[quantiles.length];
        for (int q : levels) {
            logs[q] = Math.log(1 + quantiles[q]);
        }
        return logs;
    }
}
