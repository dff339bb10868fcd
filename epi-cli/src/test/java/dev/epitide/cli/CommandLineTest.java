package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.support.SharedData;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    private static final Path SARS = CommandRun.sample("sars-2003.csv");

    @Test
    void forecastsHubeiWithSeird() {
        double[] medians = CommandRun.of(
                        "forecast",
                        SharedData.path("papers/china-2020.csv"),
                        "--only Hubei --until 2020-02-19 --model seird --population 59170000 --horizon 60")
                .medians();
        assertThat(medians).hasSize(60);
        assertThat(medians[0]).isCloseTo(48_730, withinPercentage(10));
    }

    @Test
    void fitPrintsIntervalsAndTheFlatBaseline() {
        CommandRun run = CommandRun.of("fit", SARS, "--model sir --population 6700000 --set gamma=0.12");
        assertThat(run.number("parameter", "R0", "estimate"))
                .isBetween(run.number("parameter", "R0", "lower_95"), run.number("parameter", "R0", "upper_95"))
                .isCloseTo(run.number("parameter", "beta", "estimate") / 0.12, withinPercentage(0.01));
        assertThat(run.out()).contains("in-sample MAE of flat");
    }

    @Test
    void scoringABacktestsFileGivesItsLeaderboard(@TempDir Path folder) {
        Path file = folder.resolve("logistic.csv");
        CommandRun backtest = CommandRun.of(
                "backtest", SARS, "--until 2003-04-20 --model logistic --origins 3 --horizon 7 --out", file);
        CommandRun score = CommandRun.of("score", file, "--truth", SARS);
        assertThat(backtest.rows()).extracting(row -> row.get("model")).containsExactlyInAnyOrder("logistic", "flat");
        assertThat(score.number("model", "logistic", "relative_wis"))
                .isCloseTo(backtest.number("model", "logistic", "relative_wis"), withinPercentage(2));
    }

    @Test
    void aTerminalGetsATableAndAPipeAHubFile() {
        String table = "date,cases\n2024-01-01,7\n2024-01-02,7\n";
        assertThat(CommandRun.with(table, true, "forecast - --model flat --horizon 1")
                        .out())
                .isEqualTo("""
                location  date        median  50% interval  95% interval
                cases     2024-01-03       7  5 to 9        2 to 13
                """);
        assertThat(CommandRun.with(table, false, "forecast - --model flat --horizon 1")
                        .medians())
                .containsExactly(7);
    }

    @Test
    void aSavedModelForecastsTheSame(@TempDir Path folder) {
        Path file = folder.resolve("model.epi");
        String first =
                CommandRun.of("forecast", SARS, "--model logistic --save", file).out();
        assertThat(CommandRun.of("forecast --load", file).out()).isNotEmpty().isEqualTo(first);
    }

    @Test
    void rtMatchesEpiEstim() {
        List<Map<String, String>> ours = CommandRun.of(
                        "rt",
                        SharedData.path("reference/rt-incidence.csv"),
                        "--interval",
                        SharedData.path("reference/rt-serial-interval.csv"))
                .rows();
        List<Map<String, String>> expected = SharedData.rows("reference/rt-expected.csv");
        assertThat(ours).hasSameSizeAs(expected);
        for (int i = 0; i < ours.size(); i++) {
            assertThat(ours.get(i).get("window_start"))
                    .isEqualTo(LocalDate.of(2009, 4, 26)
                            .plusDays(Long.parseLong(expected.get(i).get("window_start")))
                            .toString());
            for (String column : List.of("mean", "sd", "q025", "q975")) {
                assertThat(Double.parseDouble(ours.get(i).get(column)))
                        .isCloseTo(Double.parseDouble(expected.get(i).get(column)), within(1e-6));
            }
        }
    }

    @Test
    void modelsListsEveryModelAndExplainsSettings() {
        assertThat(CommandRun.of("models").out().lines())
                .containsAll(Forecasters.all().stream().map(Forecaster::name).toList());
        assertThat(CommandRun.of("models seird").out()).contains("--set shielding=0..0.2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --model sri                        | Choose from:
            --model sir                        | --population
            --model sir --population 10        | more than the population
            --model sir --population NaN       | Give a number of people
            --model flat --horizon 0           | from 1 to 1000
            --model flat --horizon 2000000000  | from 1 to 1000
            --model flat --set gamma=1         | no setting "gamma"
            --model sir --set gamma=-1         | none negative
            --model flat --until 2003-13-01    | not a date
            --model flat --until 1999-01-01    | no rows between
            --model flat --only Macau          | Hong Kong
            --model flat --totals              | needs --cumulative
            --model flat --out missing/f.csv   | does not exist
            --model flat --capacity NaN        | finite number
            --model flat --encoding nope       | not an encoding
            --model flat --frobnicate          | no option "--frobnicate"
            """)
    void badInputExitsWithTwoAndNoStackTrace(String options, String message) {
        CommandRun run = CommandRun.of("forecast", SARS, options);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message).doesNotContain("Exception", "\tat ");
    }
}
