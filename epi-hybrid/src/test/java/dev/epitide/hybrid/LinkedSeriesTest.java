package dev.epitide.hybrid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Estimate;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.metrics.Backtest;
import dev.epitide.metrics.Score;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code auto} makes of sources, leads, known covariates and siblings, on made series whose truth is known. */
class LinkedSeriesTest {
    private static final LocalDate DAY = LocalDate.of(2021, 1, 2);
    private static final Auto QUICK = Auto.defaults().without(Auto.Member.NEURAL, Auto.Member.HAWKES, Auto.Member.RPP);

    /** Logarithms that rise and fall in waves of some months, by steps of so many days. */
    private static double[] waves(SeededRandom random, int steps, int days) {
        double[] logs = new double[steps];
        double weeks = days / 7.0;
        double growth = 0;
        for (int t = 1; t < steps; t++) {
            growth += -weeks * (0.15 * growth + 0.04 * logs[t - 1]) + 0.1 * Math.sqrt(weeks) * random.normal();
            logs[t] = logs[t - 1] + weeks * growth;
        }
        return logs;
    }

    /** Each event is followed by itself: it counts with a chance, at a time within its day plus a gamma delay. */
    private static Location followed(
            String name, long seed, boolean stay, double mean, double deviation, IntToDoubleFunction chance) {
        SeededRandom random = new SeededRandom(seed);
        double[] source = Arrays.stream(waves(random, 460, 1))
                .map(log -> random.poisson((stay ? 60 : 1_000) * Math.exp(log)))
                .toArray();
        double[] target = new double[source.length];
        double shape = Math.pow(mean / deviation, 2);
        for (int day = 0; day < source.length; day++) {
            for (int event = 0; event < source[day]; event++) {
                if (random.uniform() < chance.applyAsDouble(day - 60)) {
                    int end = (int) (day + random.uniform() + random.gamma(shape) * mean / shape);
                    IntStream.range(stay ? day : end, Math.min(target.length, stay ? end : end + 1))
                            .forEach(t -> target[t]++);
                }
            }
        }
        return Location.of(name, TimeSeries.of(DAY, Frequency.DAILY, stay ? Measure.LEVEL : Measure.NEW_COUNTS, target))
                .following("source", TimeSeries.daily(DAY, source))
                .mapSeries(series -> series.from(DAY.plusDays(60)));
    }

    private static Panel places(int count, IntFunction<Location> place) {
        return Panel.of(IntStream.range(0, count).mapToObj(place).toList());
    }

    private static Stream<Estimate> estimates(Model model, String name) {
        return model.estimates().stream().filter(estimate -> estimate.name().equals(name));
    }

    private static double heldOutLogWis(Panel data, int horizon, int origins) {
        return Backtest.of(data, horizon).withOrigins(origins).withSpacing(horizon).run(QUICK).scores("auto").stream()
                .mapToDouble(Score::logWis)
                .average()
                .orElseThrow();
    }

    private static Panel alone(Panel linked) {
        return linked.mapLocations(own -> Location.of(own.name(), own.target()).withKey(own.key()));
    }

    /** Ten single series each, so that nothing is pooled. */
    @ParameterizedTest
    @CsvSource({
        "false,DAILY,18,9,0.03",
        "false,WEEKLY,18,9,0.03",
        "false,DAILY,6,4,0.1",
        "true,DAILY,9,7,1",
        "true,DAILY,16,10,0.3"
    })
    void theDelayAndTheRatioAreRecovered(
            boolean stay, Frequency frequency, double mean, double deviation, double ratio) {
        List<Model> models = IntStream.range(0, Integer.getInteger("epitide.recovery", 10))
                .mapToObj(seed -> Panel.of(followed("A", seed, stay, mean, deviation, day -> ratio)))
                .map(panel ->
                        QUICK.without(Auto.Member.LINEAR).fit(frequency == Frequency.WEEKLY ? panel.toWeekly() : panel))
                .toList();
        String delay = stay ? "stay after source" : "delay from source";
        Map.of("mean " + delay, mean, "standard deviation of " + delay, deviation, "ratio to source", ratio)
                .forEach((name, truth) -> {
                    List<Estimate> all = models.stream()
                            .flatMap(model -> estimates(model, name))
                            .toList();
                    long covered = all.stream()
                            .filter(own -> own.lower() <= truth && truth <= own.upper())
                            .count();
                    double error = all.stream()
                            .mapToDouble(own -> Math.abs(Math.log(own.value() / truth)))
                            .average()
                            .orElseThrow();
                    if (Integer.getInteger("epitide.recovery") != null) {
                        System.out.printf(
                                "%s %s %s: error %.3f, covered %d of %d%n",
                                frequency, name, truth, error, covered, all.size());
                    }
                    assertThat(covered).as(name).isGreaterThanOrEqualTo(8 * models.size() / 10);
                    assertThat(error).as(name).isLessThan(stay || name.startsWith("standard") ? 0.2 : 0.1);
                });
    }

    @Test
    void aRatioThatCollapsesIsFollowed() {
        Panel panel = places(
                        4,
                        place -> followed(
                                "L" + place,
                                place,
                                false,
                                18,
                                9,
                                day -> 0.05 * Math.exp(-Math.max(0, day - 300) / 60.0)))
                .toWeekly();
        assertThat(estimates(QUICK.fit(panel), "ratio to source")
                        .mapToDouble(Estimate::value)
                        .average()
                        .orElseThrow())
                .isBetween(0.01, 0.017);
        assertThat(heldOutLogWis(panel, 3, 5)).isLessThan(0.97 * heldOutLogWis(alone(panel), 3, 5));
    }

    @Test
    void aSourceThatHasNothingToDoWithTheTargetDoesLittleHarm() {
        Panel panel = places(
                        4,
                        place -> followed("L" + place, place, false, 18, 9, day -> 0.05)
                                .following(
                                        "source",
                                        followed("B", 50 + place, false, 18, 9, day -> 0)
                                                .source()
                                                .orElseThrow()
                                                .getValue()))
                .toWeekly();
        assertThat(heldOutLogWis(panel, 3, 5)).isLessThan(1.08 * heldOutLogWis(alone(panel), 3, 5));
    }

    @Test
    void aSavedModelFollowsItsSourceThroughAnUpdate() {
        Panel all = places(2, place -> followed("L" + place, place, true, 9, 7, day -> 1));
        Panel before = all.until(all.end().minusDays(5));
        Model model = QUICK.fit(before);
        Model loaded = Forecasters.restore(model.snapshot());
        assertThat(loaded.estimates()).isEqualTo(model.estimates());
        assertThat(loaded.update(before).forecast(10)).isEqualTo(model.forecast(10));
        assertThat(loaded.update(all.from(all.end().minusDays(4))).forecast(10))
                .isEqualTo(model.update(all).forecast(10));
        assertThat(QUICK.fit(all.from(all.end().minusDays(9))).warnings())
                .anyMatch(warning -> warning.startsWith("The source source has no recent values"));
    }

    /** Six places of 120 weeks. The target grows as the lead did two weeks before, until a week from which it does the opposite. */
    private static Panel led(int turn) {
        return places(6, place -> {
            SeededRandom random = new SeededRandom(place);
            double[] lead = waves(random, 122, 7);
            return Location.of(
                            "L" + place,
                            TimeSeries.weekly(
                                    DAY,
                                    DoubleArrays.fill(
                                            120,
                                            t -> random.poisson(
                                                    400 * Math.exp(t < turn ? lead[t] : 2 * lead[turn] - lead[t])))))
                    .withCovariate(
                            "visits",
                            TimeSeries.weekly(
                                    DAY, DoubleArrays.fill(120, t -> Math.exp(lead[t + 2] + 0.03 * random.normal()))))
                    .withCovariate("noise", TimeSeries.weekly(DAY, DoubleArrays.fill(120, t -> random.normal())));
        });
    }

    @Test
    void theFitSaysWhichLeadsCount() {
        Model model = QUICK.fit(led(120));
        assertThat(estimates(model, "visits is used").map(Estimate::value)).containsExactly(1.0);
        assertThat(estimates(model, "noise is used").map(Estimate::value)).containsExactly(0.0);
        assertThat(estimates(model, "error removed by visits alone at step 2")
                        .findFirst()
                        .orElseThrow()
                        .value())
                .isGreaterThan(0.5);
        assertThat(model.warnings()).anyMatch(warning -> warning.startsWith("The covariate noise has no effect"));
    }

    /** The ensemble's forecast of any series holds what it has learnt of the target's seasons. */
    @Test
    void aConstantIsNoLeadThoughItsForecastFollowsTheSeason() {
        Panel panel = places(6, place -> {
            SeededRandom random = new SeededRandom(place);
            return Location.of(
                            "L" + place,
                            TimeSeries.weekly(
                                    DAY,
                                    DoubleArrays.fill(
                                            190,
                                            t -> random.poisson(100
                                                    + 900 * Math.exp(9 * (Math.cos(t * 2 * Math.PI / 52.18) - 1))))))
                    .withCovariate("constant", TimeSeries.weekly(DAY, DoubleArrays.fill(190, t -> 5.5)));
        });
        Auto auto = Auto.defaults().without(Auto.Member.HAWKES, Auto.Member.YEARLY);
        assertThat(auto.fit(panel).forecast(4)).isEqualTo(auto.fit(alone(panel)).forecast(4));
    }

    @Test
    void aRelationThatTurnsRoundIsFollowed() {
        Panel panel = led(65);
        assertThat(heldOutLogWis(panel, 3, 4)).isLessThan(0.9 * heldOutLogWis(alone(panel), 3, 4));
    }

    @Test
    void aLeadFarBeyondItsRangeMovesTheForecastNoFurther() {
        Panel panel = led(120);
        DoubleFunction<double[]> medians = factor -> QUICK.fit(panel.mapLocations(own -> {
                    TimeSeries visits = own.covariates().get("visits");
                    return own.withCovariate(
                            "visits",
                            visits.withValues(DoubleArrays.fill(120, t -> visits.value(t) * (t == 119 ? factor : 1))));
                }))
                .forecast(4)
                .at("L0")
                .median()
                .values();
        double[] usual = medians.apply(1);
        double[] wild = medians.apply(100);
        assertThat(DoubleArrays.fill(4, step -> wild[step] / usual[step]))
                .satisfies(ratios -> assertThat(DoubleArrays.max(ratios)).isLessThan(3));
    }

    @Test
    void aKnownCovariateThatChangesGrowthIsSeenAhead() {
        Panel panel = places(6, place -> {
            SeededRandom random = new SeededRandom(place);
            double[] school =
                    DoubleArrays.fill(125, t -> new SeededRandom(1_000L * place + t / 3).uniform() < 0.5 ? 1 : 0);
            double[] logs = new double[120];
            Arrays.setAll(
                    logs, t -> t < 2 ? 0 : 0.9 * logs[t - 1] + 0.4 * (school[t - 1] - 0.5) + 0.03 * random.normal());
            return Location.of(
                            "L" + place,
                            TimeSeries.weekly(
                                    DAY, DoubleArrays.fill(120, t -> random.poisson(500 * Math.exp(logs[t])))))
                    .withKnown("school", TimeSeries.weekly(DAY, school));
        });
        assertThat(heldOutLogWis(panel, 3, 4)).isLessThan(0.6 * heldOutLogWis(alone(panel), 3, 4));
        assertThat(QUICK.forHorizon(8).fit(panel).warnings())
                .anyMatch(warning -> warning.startsWith("school is known only up to"));
    }

    /** Each place has its own waves, which reach its young a week before its old. */
    @Test
    void aSeriesLearnsFromItsSiblingAlsoAfterSaving() {
        Panel panel = places(12, s -> {
            double[] logs = waves(new SeededRandom(s / 2), 101, 7);
            SeededRandom random = new SeededRandom(50 + s);
            return Location.of(
                            "",
                            TimeSeries.weekly(
                                    DAY,
                                    DoubleArrays.fill(
                                            100,
                                            t -> random.poisson(
                                                    s % 2 == 0
                                                            ? 2_000 * Math.exp(logs[t + 1])
                                                            : 600 * Math.exp(logs[t])))))
                    .withKey(SeriesKey.of("L" + s / 2).with("age", s % 2 == 0 ? "young" : "old"));
        });
        ToDoubleFunction<Panel> ofOld =
                data -> Backtest.of(data, 2).withOrigins(6).withSpacing(2).run(QUICK).scores("auto").stream()
                        .filter(score -> score.prediction().location().endsWith("old"))
                        .mapToDouble(Score::logWis)
                        .average()
                        .orElseThrow();
        assertThat(ofOld.applyAsDouble(panel))
                .isLessThan(
                        0.95 * ofOld.applyAsDouble(panel.mapLocations(own -> own.withKey(SeriesKey.of(own.name())))));
        Model model = QUICK.fit(panel.withTotal("age"));
        Model loaded = Forecasters.restore(model.snapshot());
        assertThat(loaded.update(panel).forecast(4).at("L1 / all").paths(20))
                .isEqualTo(model.forecast(4).at("L1 / all").paths(20));
    }
}
