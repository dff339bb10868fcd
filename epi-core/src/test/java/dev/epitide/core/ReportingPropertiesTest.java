package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.reporting.Repair;
import dev.epitide.support.MadeReports;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded properties of the reporting layer. docs/reporting.md states the rates that these measure. */
class ReportingPropertiesTest {
    private static final int SEEDS = 200;
    private static final double[] WEEKDAYS = {1.2, 1.25, 1.15, 1.1, 1.1, 0.7, 0.5};

    @ParameterizedTest
    @EnumSource(MadeReports.Habit.class)
    void spreadingKeepsTheTotalOfAllThatIsNotSetAside(MadeReports.Habit habit) {
        for (int seed = 0; seed < 40; seed++) {
            SeededRandom random = new SeededRandom(seed);
            double[] reported = habit.apply(
                    MadeReports.noisy(
                            MadeReports.smooth(100, Math.pow(3_000, random.uniform()) + 5, 0.04, random), 50, random),
                    random);
            Panel panel = MadeReports.daily(reported).without(Repair.ONE_OFF_EVENTS);
            double[] repaired = Reporting.of(panel).repaired().at("A").target().values();
            assertThat(DoubleArrays.sum(repaired))
                    .as("seed %d", seed)
                    .isEqualTo(DoubleArrays.sum(DoubleArrays.nonNegative(reported)));
            assertThat(DoubleArrays.allWhole(repaired)).isTrue();
            assertThat(panel.at("A").target().values()).as("the user's panel").containsExactly(reported);
        }
    }

    /** The series have 120 days, half of them with a weekly rhythm, or 60 weeks, at levels from 0.3 to 5,000. */
    @ParameterizedTest
    @CsvSource({
        "DAILY,1e9,0.003",
        "DAILY,50,0.005",
        "DAILY,10,0.015",
        "DAILY,3,0.05",
        "WEEKLY,1e9,0.003",
        "WEEKLY,50,0.005",
        "WEEKLY,10,0.015",
        "WEEKLY,3,0.05"
    })
    void aCleanSeriesSeldomGetsAFinding(Frequency frequency, double size, double most) {
        boolean daily = frequency == Frequency.DAILY;
        long alarms = IntStream.range(0, 1_000)
                .filter(seed -> {
                    SeededRandom random = new SeededRandom(seed);
                    double[] means = MadeReports.smooth(
                            daily ? 120 : 60,
                            0.3 * Math.pow(5_000 / 0.3, random.uniform()),
                            daily ? 0.05 : 0.25,
                            random);
                    double[] counts = MadeReports.noisy(
                            DoubleArrays.fill(
                                    means.length, t -> means[t] * (daily && seed % 2 == 0 ? WEEKDAYS[t % 7] : 1)),
                            size,
                            random);
                    return !Reporting.of(Panel.of(
                                    "A", TimeSeries.of(MadeReports.MONDAY, frequency, Measure.NEW_COUNTS, counts)))
                            .findings()
                            .isEmpty();
                })
                .count();

        assertThat(alarms / 1_000.0).isLessThanOrEqualTo(most);
    }

    /** A repair must not carry the future into the past, where a model that tries itself at earlier origins would find it. */
    @ParameterizedTest
    @EnumSource(names = {"WEEKEND_ZEROS", "TWICE_A_WEEK", "WEEKLY_GAPS"})
    void theSpreadOfAReportDoesNotDependOnLaterOnes(MadeReports.Habit habit) {
        for (int seed = 0; seed < 20; seed++) {
            SeededRandom random = new SeededRandom(seed);
            Panel panel = MadeReports.daily(
                    habit.apply(MadeReports.noisy(MadeReports.smooth(120, 2_000, 0.03, random), 500, random), random));
            TimeSeries earlier = Reporting.of(panel.until(MadeReports.MONDAY.plusDays(90)))
                    .repaired()
                    .at("A")
                    .target()
                    .trimmed();
            assertThat(Reporting.of(panel).repaired().at("A").target().until(earlier.end()))
                    .isEqualTo(earlier);
        }
    }

    /** Returns a short series of any calendar and measure, in which gaps, zeros, jumps and negative values are common. */
    private static Panel awkward(SeededRandom random) {
        Frequency frequency = List.of(Frequency.values()).get(random.below(3));
        Measure measure = List.of(Measure.values()).get(random.below(3));
        double level = Math.pow(10, random.below(6) - 1);
        double unit = random.below(4) == 0 ? 0.37 : 1;
        double gaps = Math.pow(random.uniform(), 2);
        double zeros = Math.pow(random.uniform(), 2);
        int steps = 1 + random.below(random.below(2) == 0 ? 8 : 90);
        VersionedPanel.Builder versions = VersionedPanel.builder("cases", frequency, measure);
        for (String location : List.of("A", "B")) {
            double total = 0;
            for (int step = random.below(steps); step < steps; step++) {
                double value = random.uniform() < zeros
                        ? 0
                        : unit
                                * random.negativeBinomial(level, 5)
                                * (random.below(15) == 0 ? 10 * (random.below(3) - 1) : 1);
                total = Math.max(0, total + value);
                double shown = random.uniform() < gaps ? Double.NaN : measure == Measure.RUNNING_TOTAL ? total : value;
                LocalDate date = frequency.plus(MadeReports.MONDAY, step);
                versions.add(
                        location,
                        date,
                        date,
                        measure == Measure.RUNNING_TOTAL
                                ? shown - value
                                : unit * Math.floor(shown / unit * random.uniform()));
                versions.add(location, date, frequency.plus(date, random.below(3)), shown);
            }
        }
        Panel panel = versions.build().latest();
        panel = random.below(2) == 0 ? panel : Panel.of(panel.locations());
        return random.below(3) == 0 ? panel.withMaximum(30 * level) : panel;
    }

    @Test
    void anyMixOfFaultsGivesAnOrderedBoundedForecastOrARefusal() {
        int forecasts = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Panel panel = awkward(new SeededRandom(seed));
            Model model;
            try {
                model = Flat.defaults().fit(panel);
            } catch (InputException refusal) {
                assertThat(refusal).as("seed %d", seed).hasMessageStartingWith("flat cannot fit");
                continue;
            }
            forecasts++;
            List<Prediction> predictions = new ArrayList<>(model.forecast(3).predictions());
            double most = panel.locations().get(0).maximum().orElse(1e13);
            for (Prediction prediction : predictions) {
                assertThat(prediction.distribution().quantile(0.01))
                        .as("seed %d", seed)
                        .isNotNegative();
                assertThat(prediction.distribution().quantile(0.99))
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(most);
            }
            assertThat(Forecasters.restore(model.snapshot()).forecast(3).predictions())
                    .as("seed %d", seed)
                    .isEqualTo(predictions);
            Nowcast.learn(panel)
                    .ifPresent(nowcast -> assertThat(nowcast.predictions(1))
                            .allMatch(prediction -> prediction.date().equals(panel.end())));
        }
        assertThat(forecasts).isGreaterThan(SEEDS / 2);
    }
}
