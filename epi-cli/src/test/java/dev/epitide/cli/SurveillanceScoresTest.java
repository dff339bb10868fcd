package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scores alerts and the trend with the scripts beside the shared data, which alone may read its truth. They need Python 3. */
@Tag("replay")
class SurveillanceScoresTest {
    @TempDir
    Path folder;

    /** Returns the figures on the script's last line. */
    private Map<String, Double> score(String command, String options) throws IOException, InterruptedException {
        Path data = SharedData.path(command);
        Path results = folder.resolve("results.csv");
        assertThat(CommandRun.of(command, data.resolve("counts.csv"), options, "--out", results)
                        .exit())
                .isZero();
        Process script = new ProcessBuilder(
                        "python3",
                        data.resolve("../../score-" + command).toString(),
                        data.toString(),
                        results.toString())
                .redirectErrorStream(true)
                .start();
        List<String> lines = new String(script.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
        assertThat(script.waitFor()).as(lines.toString()).isZero();
        return Arrays.stream(lines.get(lines.size() - 1).split(" "))
                .map(figure -> figure.split("=", 2))
                .filter(sides -> sides.length == 2)
                .collect(Collectors.toMap(sides -> sides[0], sides -> Double.valueOf(sides[1])));
    }

    @Test
    void theDefaultFindsMoreOutbreaksThanFarrington() throws Exception {
        Map<String, Double> scores = score("alerts", "--last 52");
        assertThat(scores.get("made_found")).isGreaterThanOrEqualTo(0.63);
        assertThat(scores.get("real_found")).isGreaterThanOrEqualTo(0.30);
        assertThat(scores.get("made_false_alarms")).isLessThanOrEqualTo(0.01);
        assertThat(scores.get("real_false_alarms")).isLessThanOrEqualTo(0.033);
    }

    @Test
    void theTrendIsCloseAndCalibrated() throws Exception {
        Map<String, Double> scores = score("trend", "--interval 5,2.5 --delay 7,3");
        assertThat(scores.get("past_error")).isLessThanOrEqualTo(0.042);
        assertThat(scores.get("recent_error")).isLessThanOrEqualTo(0.082);
        assertThat(scores.get("past_coverage")).isBetween(0.92, 0.98);
        assertThat(scores.get("recent_coverage")).isBetween(0.92, 0.98);
    }
}
