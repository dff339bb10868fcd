package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Distribution;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.TimeSeries;
import dev.epitide.metrics.Score;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HubFileTest {
    @ParameterizedTest
    @CsvSource({"baseline", "ensemble"})
    void wisOfRealFilesMatchesTheContestsTasks(String model) {
        List<Prediction> predictions = HubFile.read(
                        SharedData.path("reference/2025-01-18-FluSight-" + model + ".csv"), warning -> {})
                .byModel()
                .get("FluSight-" + model);
        List<Map<String, String>> tasks = SharedData.rows("contests/flu-2024-25/tasks.csv");
        assertThat(predictions).hasSize(12).allSatisfy(prediction -> {
            Map<String, String> task = tasks.stream()
                    .filter(row -> row.get("reference_date").equals("2025-01-18")
                            && row.get("location").equals(prediction.location())
                            && row.get("target_end_date")
                                    .equals(prediction.date().toString()))
                    .findFirst()
                    .orElseThrow();
            Score score = Score.of(prediction, Double.parseDouble(task.get("observed")));
            assertThat(score.wis().total()).isCloseTo(Double.parseDouble(task.get(model + "_wis")), within(1e-5));
            assertThat(score.logWis()).isCloseTo(Double.parseDouble(task.get(model + "_log_wis")), within(1e-5));
        });
    }

    @Test
    void submissionsHaveFluSightsNameColumnsAndWholeCounts(@TempDir Path folder) throws IOException {
        Forecast forecast = Flat.defaults()
                .fit(Panel.of("01", TimeSeries.weekly(LocalDate.of(2024, 1, 6), 5, 9, 2)))
                .forecast(4);
        HubFile file =
                HubFile.of(forecast.predictions()).withTarget("wk inc flu hosp").inWholeNumbers();
        assertThat(file.submit(folder, "team-flat")).containsExactly(folder.resolve("2024-01-27-team-flat.csv"));
        List<String> lines = Files.readAllLines(folder.resolve("2024-01-27-team-flat.csv"));
        assertThat(lines)
                .hasSize(1 + 4 * 23)
                .startsWith("reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value")
                .contains("2024-01-27,wk inc flu hosp,3,2024-02-17,01,quantile,0.5,2");
        assertThat(lines.subList(1, lines.size())).allMatch(line -> line.matches(".*,0\\.\\d{1,3},\\d+"));
        assertThat(HubFile.read(folder, warning -> {}).byModel().get("team-flat"))
                .isEqualTo(file.byModel().get("model"));
    }

    @Test
    void crossedQuantilesAreLeftOutWithAWarning(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), """
                location,value,reference_date,horizon,target_end_date,output_type,output_type_id
                A,5,2024-01-06,0,2024-01-06,quantile,0.25
                A,4,2024-01-06,0,2024-01-06,quantile,0.75
                B,4,2024-01-06,0,2024-01-06,quantile,0.5
                """);
        List<String> warnings = new ArrayList<>();
        assertThat(HubFile.read(file, warnings::add).byModel().get("a"))
                .extracting(Prediction::location)
                .containsExactly("B");
        assertThat(warnings).singleElement().asString().contains("1 forecast", "row 2");
    }

    @Test
    void whatIsNotAQuantileAheadIsCountedAndTheEndLevelsAreNoFault(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), """
      Location;Value;Reference date;Horizon;Target end date;Output type;Output type id
      A;0;2024/01/06;0;2024/01/06;quantile;0
      A;4,5;2024/01/06;0;2024/01/06;Quantile;50%
      A;9;2024/01/06;0;2024/01/06;quantile;1
      A;4;2024/01/06;-1;2023/12/30;quantile;0,5
      A;4;2024/01/06;NA;NA;quantile;0,5
      A;4;2024/01/06;0;2024/01/06;sample;1
      """);
        List<String> warnings = new ArrayList<>();
        assertThat(HubFile.read(file, warnings::add).byModel().get("a"))
                .extracting(Prediction::distribution)
                .containsExactly(Distribution.ofQuantiles(new double[] {0.5}, new double[] {4.5}));
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains(
                        "2 at the level 0 or 1",
                        "1 of the type sample",
                        "1 with a negative horizon",
                        "1 with no horizon");
    }
}
