package dev.epitide.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.support.SharedData;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExponentialSmoothingTest {
    private static final LocalDate DAY = LocalDate.of(2015, 1, 3);

    /** The medians are those of {@code stlf(y, lambda = 0)} in R's forecast 8.20, whose season is smoothed otherwise. */
    @ParameterizedTest
    @CsvSource({"4, 935", "13, 752", "26, 1780", "30, 1794"})
    void sixYearsOfCampylobacterGiveAboutTheForecastOfR(int weeks, double median) {
        assertThat(ExponentialSmoothing.defaults()
                        .fit(SharedData.sixGermanYears("campylobacter"))
                        .forecast(weeks)
                        .at("A")
                        .quantile(weeks - 1, 0.5))
                .isCloseTo(median, withinPercentage(15));
    }

    /** Poisson counts around 100 have the 95% interval 81 to 120. The log scale and Student's t each move the upper end by 2 or 3. */
    @Test
    void countingNoiseAloneGivesItsOwnInterval() {
        SeededRandom random = new SeededRandom(1);
        SeriesForecast forecast = ExponentialSmoothing.defaults()
                .fit(Panel.of("A", TimeSeries.weekly(DAY, DoubleArrays.fill(300, t -> random.poisson(100)))))
                .forecast(8)
                .at("A");
        assertThat(forecast.distribution(7).quantiles(0.025, 0.975))
                .containsExactly(new double[] {81, 120}, within(6.0));
    }

    @Test
    void theSeasonCanBeTurnedOff() {
        Panel months = Panel.of(
                "A",
                TimeSeries.of(
                        DAY,
                        Frequency.MONTHLY,
                        Measure.LEVEL,
                        DoubleArrays.fill(72, t -> t % 12 == 3 ? 300 : 200 + t % 5)));
        assertThat(ExponentialSmoothing.defaults()
                        .fit(months)
                        .forecast(4)
                        .at("A")
                        .quantile(3, 0.5))
                .isCloseTo(300, withinPercentage(5));
        assertThat(ExponentialSmoothing.defaults()
                        .withSeason(false)
                        .fit(months)
                        .forecast(4)
                        .at("A")
                        .quantile(3, 0.5))
                .isLessThan(225);
    }
}
