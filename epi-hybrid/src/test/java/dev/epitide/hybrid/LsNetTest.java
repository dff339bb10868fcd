package dev.epitide.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Milestones;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.support.SharedData;
import java.time.LocalDate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LsNetTest {
    @ParameterizedTest
    @CsvSource({"Yunnan,48583000,153", "Shanghai,28241400,263", "Shaanxi,38762100,239"})
    @Tag("replay")
    void peaksNearThePublishedFigureForEverySeed(String province, double population, double published) {
        Panel data = Panel.of(SharedData.location(
                                "papers/china-2020-lsnet.csv",
                                province,
                                "confirmed",
                                "recovered",
                                "deaths",
                                "suspected")
                        .withActiveCases())
                .withPopulation(population)
                .until(LocalDate.of(2020, 2, 5));
        assertThat(LongStream.rangeClosed(1, 5)
                        .mapToObj(seed -> Milestones.of(LsNet.defaults()
                                        .withOrigins(0)
                                        .withSeed(seed)
                                        .fit(data)
                                        .forecast(52)
                                        .at(province)
                                        .median())
                                .peakSize())
                        .toList())
                .allSatisfy(peak -> assertThat(peak).isCloseTo(published, withinPercentage(15)));
    }

    @Test
    void withoutSuspectedCountsTheExposedAreTheNextWeeksCases() {
        TimeSeries cases = TimeSeries.daily(LocalDate.of(2024, 1, 1), DoubleArrays.fill(12, day -> day + 1));
        LsNetFit fit = LsNet.defaults()
                .withNetworks(1)
                .withOrigins(0)
                .fit(Panel.of("A", cases).withPopulation(1e6))
                .at("A");
        assertThat(fit.exposed().value(0)).isCloseTo(2 + 3 + 4 + 5 + 6 + 7 + 8, within(1e-9));
        assertThat(fit.exposed().value(11)).isCloseTo(7 * 11, within(1e-9));
        assertThat(fit.exposedTransmissionRate(5).end()).isEqualTo(cases.date(16));
        assertThat(fit.warnings()).singleElement().asString().contains("estimated");
    }

    @Test
    void monthsAreRefused() {
        Panel months = Panel.of(
                        "A",
                        TimeSeries.of(
                                LocalDate.of(2024, 1, 1),
                                Frequency.MONTHLY,
                                Measure.NEW_COUNTS,
                                DoubleArrays.fill(30, month -> 100 + month)))
                .withPopulation(1e6);
        assertThatThrownBy(() -> LsNet.defaults().fit(months))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Give days or weeks");
    }
}
