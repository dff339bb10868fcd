package dev.epitide.surveillance.internal.trend;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.delay.DelayNodes;
import dev.epitide.surveillance.internal.series.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Estimates every day of a series of any length. It fits windows that overlap, from the last back, and fades each into the next. So the time is linear in
 * the length, and the noise, the weekdays and the roughness of Rt may all change over the years.
 */
public final class TrendSmoother {
    public static final int LONGEST_HORIZON_DAYS = ReportModel.LONGEST_HORIZON_DAYS;
    public static final int FEWEST_REPORTS = 4;

    /** A day has an estimate only if so many cases were reported around it. With fewer, it would mostly repeat the prior. */
    public static final int FEWEST_CASES = 10;

    private static final int WINDOW_DAYS = 182;

    /** The fade takes the middle third of the overlap. Before it one window lacks the past, and after it the other lacks the later reports. */
    private static final int OVERLAP_DAYS = 63;

    private static final int LEAST_NEARBY_DAYS = 21;

    private TrendSmoother() {}

    /** Returns the days around a report in which {@link #FEWEST_CASES} are needed: three weeks, or two generations. */
    public static int nearbyDays(DelayNodes interval) {
        return Math.max(LEAST_NEARBY_DAYS, (int) Math.round(2 * interval.mean()));
    }

    /** Returns an estimate for each day of the data and the horizon that the data says enough of. */
    public static List<Optional<DayEstimate>> of(TrendData data, int horizon, double delayError) {
        List<Optional<DayEstimate>> all = new ArrayList<>(Collections.nCopies(data.days() + horizon, Optional.empty()));
        int delay = (int) Math.round(Vectors.dot(data.delay(), DoubleArrays.fill(data.delay().length, day -> day)));
        int from = data.days();
        for (int to = data.days(); from > 0; to = Math.min(to - 1, from + OVERLAP_DAYS + delay)) {
            int later = from;
            from = Math.max(0, to - WINDOW_DAYS - delay);
            TrendData window = data.between(from, to);
            if (window.counts().size() < FEWEST_REPORTS || window.cases(0, window.days()) < FEWEST_CASES) {
                continue;
            }
            List<DayEstimate> own = WindowPosterior.of(window, to == data.days() ? horizon : 0, delayError);
            for (int day = from; day < from + own.size(); day++) {
                DayEstimate estimate = own.get(day - from);
                double share = Bounds.clamp(3.0 * (day - later) / OVERLAP_DAYS - 1, 0, 1);
                all.set(
                        day,
                        all.get(day).map(next -> estimate.toward(next, share)).or(() -> Optional.of(estimate)));
            }
        }
        int nearby = Math.min(data.days(), nearbyDays(data.interval()));
        for (int day = 0; day < all.size(); day++) {
            int first = (int) Bounds.clamp(day + delay - nearby / 2.0, 0, data.days() - nearby);
            if (data.cases(first, first + nearby) < FEWEST_CASES) {
                all.set(day, Optional.empty());
            }
        }
        return all;
    }
}
