package dev.epitide.hybrid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Forecast;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.text.CommaList;
import dev.epitide.support.MadeReports;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A random habit on a random smooth series changes what {@code auto} expects of the next two weeks by little. */
class ReportingHabitsTest {
    private static final int SERIES = 12;
    private static final int DAYS = 112;

    /** Each location has its own level, trend and weekdays of reporting. */
    private static Panel panel(MadeReports.Habit... habits) {
        return Panel.of(IntStream.range(0, SERIES)
                .mapToObj(seed -> {
                    SeededRandom random = new SeededRandom(seed);
                    double[] counts = MadeReports.noisy(
                            MadeReports.smooth(DAYS, 50 * Math.pow(200, random.uniform()), 0.025, random), 200, random);
                    for (MadeReports.Habit habit : habits) {
                        counts = habit.apply(counts, random);
                    }
                    return Location.of("L" + seed, TimeSeries.daily(MadeReports.MONDAY, counts));
                })
                .toList());
    }

    private static double[] totals(Panel panel) {
        Forecast forecast = Auto.defaults().forHorizon(14).fit(panel).forecast(14);
        return forecast.locations().stream()
                .mapToDouble(name -> DoubleArrays.sum(forecast.at(name).median().values()))
                .toArray();
    }

    private static final double[] CLEAN = totals(panel());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "WEEKEND_ZEROS",
                "WEEKEND_GAPS",
                "TWICE_A_WEEK",
                "WEEKLY_ZEROS",
                "WEEKLY_GAPS",
                "FORTNIGHTLY",
                "BECOMES_WEEKLY",
                "REPORT_DAY_MOVES",
                "IRREGULAR",
                "HOLIDAY",
                "BACKLOG",
                "WITHDRAWAL",
                "WEEKEND_ZEROS,HOLIDAY",
                "TWICE_A_WEEK,BACKLOG",
                "WEEKEND_GAPS,BACKLOG,WITHDRAWAL"
            })
    void theNextTwoWeeksChangeByLittle(String habits) {
        double[] totals = totals(panel(
                CommaList.split(habits).stream().map(MadeReports.Habit::valueOf).toArray(MadeReports.Habit[]::new)));
        double[] changes = DoubleArrays.fill(SERIES, i -> Math.abs(Math.log(totals[i] / CLEAN[i])));
        // A fortnight's report is up to 13 days old, and so are the days that the next one starts with.
        boolean stale = habits.equals("FORTNIGHTLY");
        assertThat(Quantiles.of(changes, 0.5)).as("the median change").isLessThan(stale ? 0.2 : 0.1);
        // The made holiday loses its cases. Before a weekend, that looks like a report of four days in place of three.
        boolean misleading = habits.equals("WEEKEND_ZEROS,HOLIDAY");
        assertThat(DoubleArrays.max(changes)).as("the largest change").isLessThan(stale || misleading ? 0.5 : 0.35);
    }
}
