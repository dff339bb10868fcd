package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Forecast;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.HubFile;
import dev.epitide.io.Table;
import dev.epitide.metrics.Backtest;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Score;
import dev.epitide.support.SharedData;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replays the contests through the command line, and scores the file it writes against the hubs' own baselines. */
@Tag("replay")
class ContestTest {
    private record Result(double counts, double logs, double coverage50, double coverage95) {}

    private static Result replay(String contest, Path folder, Object... options) {
        Path data = SharedData.path("contests/" + contest);
        Path out = folder.resolve("forecasts.csv");
        Stream<Object> calendar = contest.startsWith("beds")
                ? Stream.of("--level --horizon 21")
                : contest.startsWith("endemic")
                        ? Stream.of("--horizon 8")
                        : Stream.of("--locations", data.resolve("locations.csv"), "--weekly --horizon 4");
        CommandRun.of(Stream.of(
                                Stream.<Object>of(
                                        "backtest",
                                        data.resolve("versions.csv"),
                                        "--rounds",
                                        data.resolve("rounds.csv"),
                                        "--out",
                                        out),
                                calendar,
                                Arrays.stream(options))
                        .flatMap(part -> part)
                        .toArray())
                .rows();
        Map<String, Prediction> predictions = HubFile.read(out, warning -> {}).byModel().get("forecasts").stream()
                .collect(Collectors.toMap(p -> p.referenceDate() + p.location() + p.horizon(), p -> p));
        return score(contest, predictions);
    }

    private static Result score(String contest, Map<String, Prediction> predictions) {
        List<Map<String, String>> tasks = SharedData.rows("contests/" + contest + "/tasks.csv");
        List<Score> scores = tasks.stream()
                .map(task -> Score.of(
                        predictions.get(task.get("reference_date") + task.get("location") + task.get("horizon")),
                        Double.parseDouble(task.get("observed"))))
                .toList();
        ToDoubleFunction<String> baseline = column -> tasks.stream()
                .mapToDouble(task -> Double.parseDouble(task.get(column)))
                .sum();
        DoubleUnaryOperator coverage = probability -> (double) scores.stream()
                        .filter(score -> score.covered(probability))
                        .count()
                / scores.size();
        return new Result(
                scores.stream().mapToDouble(score -> score.wis().total()).sum()
                        / baseline.applyAsDouble("baseline_wis"),
                scores.stream().mapToDouble(Score::logWis).sum() / baseline.applyAsDouble("baseline_log_wis"),
                coverage.applyAsDouble(0.5),
                coverage.applyAsDouble(0.95));
    }

    /** The limits lie just above the scores in docs/auto.md, and below those of the best entry on all but COVID-19's counts. Omicron lowers Europe's coverage in 2022. */
    @ParameterizedTest
    @CsvSource({
        "flu-2023-24,0.578,0.578,0.92",
        "flu-2024-25,0.527,0.497,0.92",
        "euro-covid-2021,0.745,0.523,0.92",
        "euro-covid-2022,0.678,0.572,0.88",
        "covid-2024-25,0.775,0.630,0.92"
    })
    void autoKeepsItsScoresInTheHubsSeasons(
            String contest, double counts, double logs, double coverage, @TempDir Path folder) {
        Result result = contest.startsWith("flu")
                ? replay(contest, folder, "--related", SharedData.path("contests/us-influenza-like-illness.csv"))
                : replay(contest, folder);
        assertThat(result.counts()).isLessThanOrEqualTo(counts);
        assertThat(result.logs()).isLessThanOrEqualTo(logs);
        assertThat(result.coverage50()).isBetween(0.41, 0.59);
        assertThat(result.coverage95()).isBetween(coverage, 0.975);
    }

    /** The best of R's hhh4 and statsforecast's ETS and Theta score 0.605 / 0.716 and 0.741 / 0.794. */
    @ParameterizedTest
    @CsvSource({"endemic-germany,0.612,0.67", "endemic-singapore,0.735,0.73"})
    void autoMatchesOrBeatsTheStandardMethodsOnEverydayDiseases(
            String contest, double counts, double logs, @TempDir Path folder) {
        Result result = replay(contest, folder);
        assertThat(result.counts()).isLessThan(counts);
        assertThat(result.logs()).isLessThan(logs);
        assertThat(result.coverage95()).isBetween(0.93, 0.985);
    }

    /** One linked contest for each kind of link, since each replay takes a minute or two. */
    @ParameterizedTest
    @CsvSource({"flu-2024-25-visits,--covariate visits,0.44,0.44", "beds-germany,--follows admissions,0.61,0.71"})
    void linkedSeriesImproveTheForecast(String contest, String link, double counts, double logs, @TempDir Path folder) {
        Result result = contest.startsWith("flu")
                ? replay(
                        contest,
                        folder,
                        "--value value",
                        link,
                        "--related",
                        SharedData.path("contests/us-influenza-like-illness.csv"))
                : replay(contest, folder, "--value value", link);
        assertThat(result.counts()).isLessThan(counts);
        assertThat(result.logs()).isLessThan(logs);
        assertThat(result.coverage95()).isBetween(0.92, 0.98);
    }

    /** The chains take most of the time and change little, so the parameters that do not drift are held at their best. */
    @ParameterizedTest
    @CsvSource({"flu-2024-25,0.80", "euro-covid-2021,1"})
    void seirDriftBeatsTheBaselineOnBothScales(String contest, double limit, @TempDir Path folder) {
        Result result = replay(contest, folder, "--model seir-drift --set sampling=0");
        assertThat(result.counts()).isLessThan(limit);
        assertThat(result.logs()).isLessThan(limit);
        assertThat(result.coverage95()).isBetween(0.88, 0.98);
    }

    @Test
    void rppsIntervalsHoldOnFlu(@TempDir Path folder) {
        assertThat(replay("flu-2024-25", folder, "--model rpp").coverage95()).isBetween(0.90, 0.98);
    }

    /** The contest's baseline is climatology, worked out apart from this library. */
    @Test
    void autoBeatsClimatologyOverASeason() {
        Path data = SharedData.path("contests/season-ili");
        Leaderboard board = Backtest.of(
                        Table.read(data.resolve("versions.csv")).toPanel().asReported(), 30)
                .withRounds(HubFile.readRounds(data.resolve("rounds.csv")))
                .run(Forecasters.named("auto"), Forecasters.named("climatology"));
        Function<String, Result> result = model -> score(
                "season-ili",
                board.predictions(model).stream()
                        .collect(Collectors.toMap(p -> p.referenceDate() + p.location() + p.horizon(), p -> p)));
        assertThat(result.apply("climatology").counts()).isCloseTo(1, within(0.01));
        assertThat(result.apply("auto").counts()).isLessThan(0.91);
        assertThat(result.apply("auto").logs()).isLessThan(0.90);
    }

    @ParameterizedTest
    @CsvSource({
        "flu-2023-24,--set from=2021-12-04",
        "flu-2024-25,--set from=2022-08-06 --set skip=2024-05-04..2024-11-02"
    })
    void flatScoresLikeFluSightsOwnBaseline(String contest, String dates, @TempDir Path folder) {
        Result result = replay(contest, folder, "--model flat --as-reported", dates);
        assertThat(result.counts()).isBetween(0.97, 1.03);
        assertThat(result.logs()).isBetween(0.97, 1.03);
    }

    /** The best entry scored 0.328 and 0.345, against the values as reported. */
    @Test
    void theNowcastOfGermanAdmissionsComesFirst() {
        Path data = SharedData.path("contests/germany-sari-nowcast-2024-25");
        Backtest backtest = Backtest.of(Table.read(data.resolve("versions.csv")).toPanel(), 1)
                .withRounds(HubFile.readRounds(data.resolve("rounds.csv")))
                .withNowcast(4);
        Map<String, Prediction> predictions = backtest.run(Forecasters.named("pinto")).predictions("pinto").stream()
                .collect(Collectors.toMap(p -> p.referenceDate() + p.location() + p.horizon(), p -> p));
        Result result = score("germany-sari-nowcast-2024-25", predictions);
        assertThat(result.counts()).isLessThan(0.328);
        assertThat(result.logs()).isLessThan(0.345);
        assertThat(result.coverage95()).isBetween(0.90, 0.98);
    }

    /** Fourteen origins, on every weekday twice. The sum of seven medians is compared with what was then reported. */
    @ParameterizedTest
    @CsvSource({"euro-covid-2022,0.24,0.055", "euro-covid-2021,0.189,0.029"})
    void aWeekOfRealDailyReportsIsForecastWell(String contest, double logError, double offTwofold) {
        Table table = Table.read(SharedData.path("contests/" + contest + "/versions.csv"))
                .onWarning(warning -> {});
        Panel all = table.toPanel();
        List<Double> errors = new ArrayList<>();
        for (int back = 0; back < 14; back++) {
            LocalDate origin = all.end().minusDays(14 + 15L * back);
            Forecast forecast = Forecasters.named("auto")
                    .forHorizon(7)
                    .fit(table.until(origin).toPanel())
                    .forecast(7);
            for (String location : forecast.locations()) {
                double[] weeks = DoubleArrays.fill(
                        2,
                        week -> DoubleArrays.sum(all.at(location)
                                .target()
                                .from(origin.plusDays(7L * week - 6))
                                .until(origin.plusWeeks(week))
                                .values()));
                if (Math.min(weeks[0], weeks[1]) >= 100) {
                    errors.add(Math.abs(Math.log(Math.max(
                                    1,
                                    DoubleArrays.sum(
                                            forecast.at(location).median().values()))
                            / weeks[1])));
                }
            }
        }
        assertThat(errors).hasSizeGreaterThan(400);
        assertThat(errors.stream().mapToDouble(error -> error).average().orElseThrow())
                .isLessThan(logError);
        assertThat(errors.stream().filter(error -> error > Math.log(2)).count() / (double) errors.size())
                .isLessThan(offTwofold);
    }
}
