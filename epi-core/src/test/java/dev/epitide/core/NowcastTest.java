package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.reporting.Finding;
import dev.epitide.core.reporting.Repair;
import dev.epitide.support.MadeReports;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NowcastTest {
    private static final LocalDate START = MadeReports.MONDAY;

    /** Publishes each week's value of 1,000 times a share, given the week and its age, up to week 40. */
    private static Panel weekly(Measure measure, DoubleBinaryOperator share) {
        VersionedPanel.Builder versions = VersionedPanel.builder("cases", Frequency.WEEKLY, measure);
        for (int published = 0; published <= 40; published++) {
            double total = 0;
            for (int week = 0; week <= published; week++) {
                total = (measure == Measure.RUNNING_TOTAL ? total : 0)
                        + Math.rint(1_000 * share.applyAsDouble(week, published - week));
                versions.add(
                        "A", START.plusWeeks(week), START.plusWeeks(published).plusDays(3), total);
            }
        }
        return versions.build().latest();
    }

    private static double late(double week, double age) {
        return age == 0 ? 0.4 : age == 1 ? 0.8 : 1;
    }

    /** Thins Poisson counts by a daily chance of being reported, which is lower at weekends and differs by location. */
    private static VersionedPanel daily(double level, int locations, int days, double lastChance, SeededRandom random) {
        VersionedPanel.Builder versions = VersionedPanel.builder("cases", Frequency.DAILY, Measure.NEW_COUNTS);
        for (int location = 0; location < locations; location++) {
            double[] means = MadeReports.smooth(days, level, 0.05, random);
            for (int day = 0; day < days; day++) {
                double left = means[day] * random.gamma(30) / 30;
                double in = 0;
                for (int delay = 0; delay < 40; delay++) {
                    double chance = (0.3 + (lastChance - 0.3) * day / days)
                            * (0.7 + 0.3 * (location % 3))
                            * ((day + delay) % 7 > 4 ? 0.3 : 1);
                    in += random.poisson(left * chance);
                    left *= 1 - chance;
                    versions.add("L" + location, START.plusDays(day), START.plusDays(day + delay), in);
                }
            }
        }
        return versions.build();
    }

    @Test
    void aPopulationBoundsCountsAndNotRates() {
        VersionedPanel.Builder rates = VersionedPanel.builder("rate", Frequency.WEEKLY, Measure.NEW_COUNTS);
        for (int week = 0; week <= 40; week++) {
            double rate = week == 40 ? 200.5 : 100.25;
            rates.add("A", START.plusWeeks(week), START.plusWeeks(week), rate);
            rates.add("B", START.plusWeeks(week), START.plusWeeks(week), Math.floor(rate));
            if (week < 40) {
                rates.add("A", START.plusWeeks(week), START.plusWeeks(week + 1), 2 * rate);
                rates.add("B", START.plusWeeks(week), START.plusWeeks(week + 1), 2 * Math.floor(rate));
            }
        }
        Panel panel = rates.build().latest().mapLocations(location -> location.withPopulation(300));
        assertThat(Nowcast.of(panel).at("A", 1).quantile(0, 0.5)).isBetween(301.0, 401.0);
        // Rates that happen to be whole are rates all the same.
        assertThat(Nowcast.of(panel).at("B", 1).quantile(0, 0.5)).isBetween(301.0, 401.0);
    }

    @Test
    void aSteadyDelayIsUndoneForTheNowcastAndForEveryModel() {
        Panel panel = weekly(Measure.NEW_COUNTS, NowcastTest::late);
        Nowcast nowcast = Nowcast.of(panel);
        assertThat(nowcast.openSteps()).isEqualTo(2);
        assertThat(nowcast.completeness("A", 0)).isCloseTo(0.4, within(1e-3));
        assertThat(nowcast.at("A", 3).median().values()).containsExactly(1_000, 1_000, 1_000);
        assertThat(nowcast.predictions(2))
                .extracting(Prediction::horizon, Prediction::date)
                .containsExactly(tuple(-2, START.plusWeeks(39)), tuple(-1, START.plusWeeks(40)));
        Model model = Flat.defaults().fit(panel);
        assertThat(model.forecast(1).at("A").quantile(0, 0.5)).isEqualTo(1_000);
        assertThat(model.findings())
                .singleElement()
                .extracting(Finding::kind, Finding::before, Finding::after)
                .containsExactly(Finding.Kind.LATE_REPORTS, 400.0, 1_000.0);
        assertThat(Flat.defaults().fit(panel.asReported()).forecast(1).at("A").quantile(0, 0.5))
                .isEqualTo(400);
    }

    @Test
    void aRunningTotalTakesInAllItsLateCases() {
        Panel panel = weekly(Measure.RUNNING_TOTAL, NowcastTest::late);
        assertThat(Nowcast.of(panel).at("A", 1).median().values()).containsExactly(41_000);
        assertThat(Flat.defaults().fit(panel).forecast(2).at("A").median().values())
                .containsExactly(42_000, 43_000);
    }

    @Test
    void valuesThatAreRevisedDownAreLowered() {
        assertThat(Nowcast.of(weekly(Measure.NEW_COUNTS, (week, age) -> age == 0 ? 1.25 : 1))
                        .at("A", 1)
                        .quantile(0, 0.5))
                .isCloseTo(1_000, within(5.0));
    }

    @Test
    void aChangeInTheDelaysIsFollowed() {
        assertThat(Nowcast.of(weekly(Measure.NEW_COUNTS, (week, age) -> age > 0 ? 1 : week < 32 ? 0.8 : 0.5))
                        .at("A", 1)
                        .quantile(0, 0.5))
                .isCloseTo(1_000, within(30.0));
        assertThat(Nowcast.of(weekly(Measure.NEW_COUNTS, (week, age) -> age > 0 ? 1 : 0.9 - 0.01 * week))
                        .at("A", 1)
                        .quantile(0, 0.5))
                .isCloseTo(1_000, within(15.0));
    }

    @Test
    void dataThatWasCutAtAnOlderDateHasSettled() {
        Panel cut = weekly(Measure.NEW_COUNTS, NowcastTest::late).until(START.plusWeeks(30));
        assertThat(Nowcast.of(cut).at("A", 2).median().values()).containsExactly(1_000, 1_000);
        assertThat(Reporting.of(cut).findings()).isEmpty();
    }

    @Test
    void theDoubtAboutTheLatestValueWidensTheForecast() {
        Panel noisy = weekly(
                Measure.NEW_COUNTS,
                (week, age) -> age > 0 ? 1 : 0.5 * Math.exp(0.3 * new SeededRandom((long) week).normal()));
        Distribution next = Flat.defaults().fit(noisy).forecast(1).at("A").distribution(0);
        Distribution nowcast = Nowcast.of(noisy).at("A", 1).distribution(0);
        assertThat(next.quantile(0.84) - next.quantile(0.16))
                .isGreaterThan(0.9 * (nowcast.quantile(0.84) - nowcast.quantile(0.16)))
                .isGreaterThan(100);
    }

    @ParameterizedTest
    @CsvSource({"5,0.3,0.93,0.1", "200,0.3,0.92,0.03", "200,0.2,0.88,0.06"})
    void intervalsHoldWhatIsReportedLater(double level, double lastChance, double leastCoverage, double mostBias) {
        int covered = 0;
        double medians = 0;
        double outcomes = 0;
        for (int seed = 0; seed < 7; seed++) {
            VersionedPanel versions = daily(level, 6, 100 + seed, lastChance, new SeededRandom(seed));
            Panel known = versions.asOf(START.plusDays(99 + seed));
            Panel truth = versions.latest();
            for (Prediction prediction : Nowcast.of(known).predictions(7)) {
                double outcome = truth.at(prediction.location()).target().value(prediction.date());
                Distribution values = prediction.distribution();
                covered += values.quantile(0.025) <= outcome && outcome <= values.quantile(0.975) ? 1 : 0;
                medians += values.median();
                outcomes += outcome;
                assertThat(values.quantile(0.01))
                        .as("no case is ever withdrawn")
                        .isGreaterThanOrEqualTo(
                                known.at(prediction.location()).target().value(prediction.date()));
            }
        }
        assertThat(covered / (7.0 * 6 * 7)).isBetween(leastCoverage, 0.999);
        assertThat(medians / outcomes).isCloseTo(1, within(mostBias));
    }

    @Test
    void withNoVersionsTheErrorSaysHowToGiveThem() {
        assertThatThrownBy(() -> Nowcast.of(MadeReports.daily(1, 2, 3)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("as_of", "Table.reported(...)");
        assertThatThrownBy(() -> Nowcast.of(weekly(Measure.NEW_COUNTS, NowcastTest::late))
                        .at("A", 42))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 1 to 41");
    }

    /** Reports take four days or more, so nothing is in yet of the last days, and the first versions have nothing to learn from. */
    @ParameterizedTest
    @ValueSource(doubles = {0.7, 3, 40})
    void aYoungOutbreakIsCompletedWithinReason(double daily) {
        int covered = 0;
        for (int seed = 0; seed < 20; seed++) {
            SeededRandom random = new SeededRandom(seed);
            VersionedPanel.Builder versions = VersionedPanel.builder("cases", Frequency.DAILY, Measure.NEW_COUNTS);
            double[] truth = new double[18];
            for (int day = 0; day < truth.length; day++) {
                for (int delay = 0; delay < 9; delay++) {
                    truth[day] += delay < 4 ? 0 : random.poisson(daily * Math.exp(0.05 * day) / 5);
                    versions.add("A", START.plusDays(day), START.plusDays(day + delay), truth[day]);
                }
            }
            Nowcast nowcast = Nowcast.of(versions.build().asOf(START.plusDays(17)));
            SeriesForecast last = nowcast.at("A", 7);
            for (int step = 0; step < 7; step++) {
                assertThat(last.quantile(step, 0.975)).isLessThan(10 * (DoubleArrays.max(truth) + 2));
                covered +=
                        last.quantile(step, 0.025) <= truth[11 + step] && truth[11 + step] <= last.quantile(step, 0.975)
                                ? 1
                                : 0;
            }
            assertThat(nowcast.notices()).hasSize(daily < 10 ? 1 : 0);
        }
        assertThat(covered / 140.0).isGreaterThan(0.9);
    }

    @Test
    void aPanelWithOtherValuesOrBoundsLearnsItsOwnNowcast() {
        Panel panel = weekly(Measure.NEW_COUNTS, NowcastTest::late);
        assertThat(Nowcast.of(panel).at("A", 1).quantile(0, 0.5)).isBetween(950.0, 1_050.0);
        assertThat(Nowcast.of(panel.without(Repair.ANNUAL_DIPS))).isSameAs(Nowcast.of(panel));
        Panel doubled = panel.mapSeries(series -> series.withValues(
                Arrays.stream(series.values()).map(value -> 2 * value).toArray()));
        assertThat(Nowcast.of(doubled).at("A", 1).quantile(0, 0.5)).isBetween(1_900.0, 2_100.0);
        assertThat(Nowcast.of(panel.mapLocations(location -> location.withPopulation(1_000)))
                        .at("A", 1)
                        .quantile(0, 0.99))
                .isLessThanOrEqualTo(1_000);
    }
}
