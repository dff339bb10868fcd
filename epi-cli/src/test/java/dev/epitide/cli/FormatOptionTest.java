package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatOptionTest {
    private static final Path SARS = CommandRun.sample("sars-2003.csv");

    @TempDir
    Path folder;

    private static JsonNode json(CommandRun run) throws IOException {
        assertThat(run.exit()).as(run.err()).isZero();
        return new ObjectMapper().readTree(run.out());
    }

    @ParameterizedTest
    @CsvSource({
        "values, read",
        "forecast, forecast --model flat --samples 2",
        "estimates, fit --model hawkes",
        "leaderboard, backtest --model hawkes --origins 2 --by horizon",
        "scores, backtest --model hawkes --origins 2 --by task",
        "differences, backtest --model hawkes --origins 2 --compare hawkes flat",
        "rt, rt"
    })
    void jsonHasTheCellsOfTheCsv(String key, String command) throws IOException {
        List<Map<String, String>> csv = CommandRun.of(command, SARS).rows();
        JsonNode rows =
                json(CommandRun.with("", true, command, SARS, "--format json")).get(key);
        assertThat(rows).isNotEmpty().hasSize(csv.size());
        for (int i = 0; i < csv.size(); i++) {
            JsonNode row = rows.get(i);
            assertThat(row).hasSize(csv.get(i).size());
            csv.get(i).forEach((heading, cell) -> {
                if (cell.matches("-?[\\d.]+")) {
                    assertThat(row.get(heading).doubleValue()).isEqualTo(Double.parseDouble(cell));
                } else {
                    assertThat(row.get(heading).textValue()).isEqualTo(cell.isEmpty() ? null : cell);
                }
            });
        }
    }

    @Test
    void aForecastsJsonHoldsItsOtherAnswersAndItsWarnings() throws IOException {
        JsonNode all = json(CommandRun.with(
                "date,n\n2024-01-06,7\n2024-01-13,7\n2024-01-13,7\n2024-01-20,7\n",
                false,
                "forecast - --model flat --peak --capacity 1000 --format json"));
        assertThat(all.at("/peaks/0").fieldNames())
                .toIterable()
                .containsExactly(
                        "location",
                        "peak_date",
                        "peak_date_lower_50",
                        "peak_date_upper_50",
                        "peak_date_lower_95",
                        "peak_date_upper_95",
                        "peak",
                        "peak_lower_50",
                        "peak_upper_50",
                        "peak_lower_95",
                        "peak_upper_95",
                        "peak_so_far",
                        "peak_so_far_date",
                        "chance_of_higher");
        assertThat(all.at("/milestones/0/capacity").intValue()).isEqualTo(1000);
        assertThat(all.at("/milestones/0/chance_of_passing").isNumber()).isTrue();
        assertThat(all.get("warnings").toString()).contains("1 duplicate value", "--sum");
        assertThat(all.at("/model/name").asText()).isEqualTo("flat");
    }

    @Test
    void aFilesNameChoosesItsFormatAndEachCanBeScoredOrCombined() throws IOException {
        String forecast = "forecast --model flat --until 2003-04-01 --out";
        for (String name : List.of("a.csv", "b.parquet", "c.json")) {
            assertThat(CommandRun.of(forecast, folder.resolve(name), SARS).exit())
                    .isZero();
        }
        assertThat(Files.readAllBytes(folder.resolve("b.parquet"))).startsWith("PAR1".getBytes(StandardCharsets.UTF_8));
        assertThat(CommandRun.of("score", folder.resolve("b.parquet"), "--truth", SARS)
                        .number("model", "b", "wis"))
                .isEqualTo(CommandRun.of("score", folder.resolve("a.csv"), "--truth", SARS)
                        .number("model", "a", "wis"));
        assertThat(json(CommandRun.of(
                                "ensemble", folder.resolve("a.csv"), folder.resolve("b.parquet"), "--format json"))
                        .get("forecast"))
                .isEqualTo(new ObjectMapper()
                        .readTree(folder.resolve("c.json").toFile())
                        .get("forecast"));
    }

    @Test
    void theOtherCommandsAnswerInJsonToo() throws IOException {
        assertThat(json(CommandRun.of("models flat --format json"))
                        .at("/models/0/model")
                        .asText())
                .isEqualTo("flat");
        assertThat(json(CommandRun.with(
                                "date,n\n2024-01-06,70\n2024-01-13,-9\n2024-01-20,75\n",
                                false,
                                "check - --format json"))
                        .at("/findings/0/kind")
                        .asText())
                .isEqualTo("withdrawal");
        CommandRun refused = CommandRun.of(
                "validate", SharedData.root().resolve("examples/hubs/southern-germany"), SARS, "--format json");
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(new ObjectMapper()
                        .readTree(refused.out())
                        .at("/faults/0/rule")
                        .asText())
                .isEqualTo("path");
    }

    @Test
    void aTerminalGetsCsvIfItAsksAndNeverParquet() {
        assertThat(CommandRun.with("", true, "rt --format csv", SARS).out()).startsWith("location,window_start");
        CommandRun parquet = CommandRun.with("", true, "rt --format parquet", SARS);
        assertThat(parquet.out()).isEmpty();
        assertThat(parquet.err()).contains("Send it to a file");
        assertThat(CommandRun.of("rt --format parquet", SARS).out())
                .startsWith("PAR1")
                .endsWith("PAR1");
    }
}
