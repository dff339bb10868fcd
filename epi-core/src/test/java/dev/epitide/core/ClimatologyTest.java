package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class ClimatologyTest {
    private static final LocalDate DAY = LocalDate.of(2017, 1, 7);

    @Test
    void aWeekHasTheQuantilesOfFiveWeeksOfEachEarlierYear() {
        Model model = Climatology.defaults()
                .fit(Panel.of(
                                "A",
                                TimeSeries.weekly(
                                        DAY,
                                        DoubleArrays.fill(156, week -> 100.5 * Math.floorDiv(week, 52) + week % 52)))
                        .asReported());
        // Week 12 of the fourth year is 3.7 days early on the first year's calendar, which moves that year's five weeks
        // back by one.
        // The type 7 quantiles of 9..13, 110.5..114.5 and 211..215.
        assertThat(model.forecast(20).at("A").distribution(12).quantiles(0.1, 0.5, 0.9))
                .containsExactly(new double[] {10.4, 112.5, 213.6}, within(1e-9));
        assertThat(model.warnings()).isEmpty();
    }

    @Test
    void aMonthHasTheSameMonthOfEachEarlierYear() {
        TimeSeries months = TimeSeries.of(
                DAY,
                Frequency.MONTHLY,
                Measure.LEVEL,
                DoubleArrays.fill(60, month -> 100.5 * (month % 12) + Math.floorDiv(month, 12)));
        assertThat(Climatology.defaults()
                        .fit(Panel.of("A", months).asReported())
                        .forecast(24)
                        .at("A")
                        .distribution(14)
                        .quantiles(0.25, 0.5, 0.75))
                .containsExactly(202, 203, 204);
    }

    @Test
    void aShortHistoryIsNamed() {
        assertThat(Climatology.defaults()
                        .fit(Panel.of("A", TimeSeries.weekly(DAY, 4, 6, 5)))
                        .warnings())
                .singleElement()
                .asString()
                .contains("less than two years");
    }

    @Test
    void theWindowHasATypedMethod() {
        assertThat(Climatology.defaults().withWindow(30).settings().values())
                .isEqualTo(
                        Climatology.defaults().with("window", "30").settings().values())
                .containsEntry("window", "30");
    }
}
