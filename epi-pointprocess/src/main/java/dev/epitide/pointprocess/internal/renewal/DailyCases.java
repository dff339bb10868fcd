package dev.epitide.pointprocess.internal.renewal;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.reporting.Spreading;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** A location's counts by day. A report of several days is shared out at the growth that its neighbours show. */
final class DailyCases {
    /** Shorter reports keep the even shares that they were given. */
    private static final int FEWEST_DAYS = 4;

    private static final double CUSHION_CASES = 2;

    /** A report, by its first and last day. */
    private record Stretch(int first, int last, double cases) {
        int days() {
            return last - first + 1;
        }
    }

    final LocalDate start;

    /** Missing where unknown. */
    final double[] cases;

    /** The days on which a report ends, or would if it were known. */
    final int[] ends;

    /** Takes a location whose target is new counts, with known values at both ends. */
    DailyCases(Location given) {
        Location location = withoutDoubtfulStart(given);
        TimeSeries series = location.target();
        double[] weights = location.weights();
        start = series.date(-1).plusDays(1);
        IntUnaryOperator lastDay = step -> Frequency.DAILY.between(start, series.date(step));
        cases = DoubleArrays.missing(lastDay.applyAsInt(series.size() - 1) + 1);
        List<Stretch> reports = new ArrayList<>();
        double sum = 0;
        for (int step = 0, from = 0; step < series.size(); step++) {
            sum += series.value(step);
            if (weights[step] == 1 || location.endsReport(series.date(step)) || step == series.size() - 1) {
                reports.add(new Stretch(from, lastDay.applyAsInt(step), sum));
                from = lastDay.applyAsInt(step) + 1;
                sum = 0;
            }
        }
        for (int r = 0; r < reports.size(); r++) {
            Stretch report = reports.get(r);
            double growth = report.days() < FEWEST_DAYS
                    ? Double.NaN
                    : DoubleArrays.mean(new double[] {growth(reports, r), growth(reports, r + 1)});
            Spreading.spread(report.cases, Double.isNaN(growth) ? 0 : growth, false, cases, report.first, report.last);
        }
        ends = reports.stream().mapToInt(Stretch::last).toArray();
    }

    /** How far back a first report reaches is a guess, and a wrong one would look like a change in Rt. */
    private static Location withoutDoubtfulStart(Location location) {
        TimeSeries series = location.target();
        int span = (int) Math.rint(1 / location.weights()[0]);
        return span == 1 || span >= series.size()
                ? location
                : location.mapSeries(own -> own.from(series.date(span)).trimmed());
    }

    /** Returns the daily growth up to a report from the one before it, or {@code NaN} if either is unknown. */
    private static double growth(List<Stretch> reports, int r) {
        if (r == 0 || r == reports.size() || Double.isNaN(reports.get(r - 1).cases + reports.get(r).cases)) {
            return Double.NaN;
        }
        Stretch before = reports.get(r - 1);
        return Spreading.growth(
                before.cases,
                before.days(),
                reports.get(r).cases,
                reports.get(r).days(),
                CUSHION_CASES);
    }
}
