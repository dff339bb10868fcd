package dev.epitide.io;

import static dev.epitide.io.MadeHub.FIRST;
import static dev.epitide.io.MadeHub.QUARTILES;
import static dev.epitide.io.MadeHub.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.InputException;
import dev.epitide.metrics.Difference;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HubScoresTest {
    private static final String HEADINGS =
            "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n";

    @TempDir
    Path folder;

    private MadeHub hub(int rounds, String outputs, double truth) {
        return MadeHub.usual(folder, rounds, entry("cases", "continuous", "USUAL", outputs))
                .table(
                        "target-data/time-series.csv",
                        "date,location,observation",
                        rounds + 1,
                        i -> FIRST.plusWeeks(i) + ",01," + truth);
    }

    /** Takes pairs of an id and a value. */
    private static String rows(int round, int horizon, String type, Object... cells) {
        return IntStream.range(0, cells.length / 2)
                .mapToObj(i ->
                        FIRST.plusWeeks(round) + ",cases," + horizon + "," + FIRST.plusWeeks((long) round + horizon)
                                + ",01," + type + "," + cells[2 * i] + "," + cells[2 * i + 1] + "\n")
                .collect(Collectors.joining());
    }

    private static String quartiles(int round, double median, double reach) {
        return rows(round, 0, "quantile", 0.25, median - reach, 0.5, median, 0.75, median + reach);
    }

    private static Map<String, Double> of(HubScores scores, String model, String type) {
        return scores.rows().stream()
                .filter(row -> row.model().equals(model) && row.outputType().equals(type))
                .findFirst()
                .orElseThrow()
                .scores();
    }

    @Test
    void furtherLevelsChangeNothingAndMissingOnesAreNotRewarded() {
        MadeHub hub = hub(1, QUARTILES.replace("0.75]", "0.75], 'optional': [0, 0.01, 0.99, 1]"), 10);
        hub.output(FIRST, "a-baseline", HEADINGS + quartiles(0, 12, 4));
        hub.output(
                FIRST,
                "a-more",
                HEADINGS + quartiles(0, 12, 4) + rows(0, 0, "quantile", 0, 0, 0.01, 1, 0.99, 30, 1, 99));
        hub.output(FIRST, "a-fewer", HEADINGS + rows(0, 0, "quantile", 0.5, 10));
        HubScores scores = hub.open().score();
        // Pinball losses of 0.5, 1 and 1.5.
        assertThat(of(scores, "a-more", "quantile"))
                .containsEntry("wis", 2.0)
                .containsEntry("relative_wis", 1.0)
                .containsEntry("coverage_50", 1.0)
                .doesNotContainKey("coverage_95");
        assertThat(scores.rows()).hasSize(2);
        assertThat(String.join("\n", hub.warnings))
                .contains("the 3 in common", "levels 0 and 1", "a-fewer.csv: left out 1 row");
    }

    @Test
    void aPerfectBaselineGivesNoRatioAndAnUnclearOneIsNamed() {
        MadeHub hub = hub(1, QUARTILES, 0.3);
        hub.output(FIRST, "a-baseline", HEADINGS + quartiles(0, 0.1 + 0.2, 0));
        hub.output(FIRST, "a-baseline_2", HEADINGS + quartiles(0, 0.4, 0));
        hub.output(FIRST, "a-team", HEADINGS + quartiles(0, 0.6, 0));
        HubScores scores = hub.open().score();
        assertThat(of(scores, "a-team", "quantile")).doesNotContainKey("relative_wis");
        assertThat(String.join("\n", scores.warnings()))
                .contains("could each be the baseline", "relative to a-baseline.", "scores 0");
        Map<String, Double> team = of(scores.withBaseline("a-baseline_2"), "a-team", "quantile");
        assertThat(team.get("relative_wis")).isCloseTo(3, within(1e-9));
        assertThat(team.get("log_wis")).isCloseTo(Math.log(0.603 / 0.303), within(1e-9));
    }

    @Test
    void everyOutputTypeHasItsScore() {
        String plain = "{'output_type_id': {'required': null}, 'value': {}}";
        MadeHub hub = hub(
                1,
                "'mean': " + plain + ", 'median': " + plain
                        + ", 'cdf': {'output_type_id': {'optional': [5, 10, 20]}, 'value': {}},"
                        + "'sample': {'output_type_id_params': {}, 'value': {}}",
                10);
        hub.output(
                FIRST,
                "a-b",
                HEADINGS
                        + rows(0, 0, "mean", "NA", 13)
                        + rows(0, 0, "median", "", 8)
                        + rows(0, 0, "cdf", 5, 0.1, 10, 0.6, 20, 1)
                        + rows(0, 0, "sample", "x", 10, "y", 13)
                        + rows(0, 1, "sample", "y", 14, "x", 10));
        HubScores scores = hub.open().score();
        assertThat(of(scores, "a-b", "mean"))
                .containsEntry("squared_error", 9.0)
                .containsEntry("bias", 1.0);
        assertThat(of(scores, "a-b", "median")).containsEntry("mae", 2.0).containsEntry("bias", -1.0);
        assertThat(of(scores, "a-b", "cdf").get("rps")).isCloseTo(0.01 + 0.16, within(1e-12));
        // One path is right and the other 3 and 4 off, so 5 away. Each score is a quarter of the distance.
        assertThat(of(scores, "a-b", "sample")).containsEntry("crps", 3.5 / 4).containsEntry("energy", 5.0 / 4);
        assertThat(scores.rows("horizon"))
                .filteredOn(row -> row.outputType().equals("sample"))
                .extracting(row -> row.group() + " " + row.scores().get("crps"))
                .containsExactly("[0] 0.75", "[1] 1.0");
    }

    @Test
    void aSteadyLeadIsSureAndOneThatComesAndGoesIsNot() {
        MadeHub hub = hub(24, QUARTILES, 100);
        for (int round = 0; round < 24; round++) {
            LocalDate date = FIRST.plusWeeks(round);
            hub.output(date, "a-baseline", HEADINGS + quartiles(round, 110, 0));
            hub.output(date, "a-steady", HEADINGS + quartiles(round, 108 + round % 2, 0));
            hub.output(date, "a-streaky", HEADINGS + quartiles(round, round < 12 ? 102 : 115, 0));
        }
        HubScores scores = hub.open().score();
        Difference steady = scores.compare("a-steady", "a-baseline").get(0).difference();
        Difference streaky = scores.compare("a-streaky", "a-baseline").get(0).difference();
        assertThat(new double[] {steady.ratio(), streaky.ratio(), steady.rounds()})
                .containsExactly(new double[] {0.85, 0.85, 24}, within(1e-9));
        assertThat(steady.upper()).isLessThan(0.9);
        assertThat(streaky.pValue()).isGreaterThan(0.2);
        assertThat(of(scores, "a-streaky", "quantile").get("upper_95")).isCloseTo(streaky.upper(), within(1e-9));
    }

    @Test
    void whatIsLeftOutIsSaid() {
        MadeHub hub = hub(3, QUARTILES, 10)
                .table(
                        "target-data/time-series.csv",
                        "date,location,observation",
                        2,
                        i -> FIRST.plusWeeks(i) + ",01,10");
        hub.output(FIRST, "a-b", HEADINGS + quartiles(0, 12, 4));
        hub.output(FIRST.plusWeeks(1), "a-b", HEADINGS + quartiles(1, 12, -4));
        hub.output(FIRST.plusWeeks(2), "a-b", HEADINGS + quartiles(2, 12, 4));
        hub.output(FIRST.plusDays(1), "a-b", HEADINGS);
        hub.output(FIRST, "a-c", "");
        assertThat(hub.open().score().rows())
                .singleElement()
                .extracting(HubScores.Row::tasks)
                .isEqualTo(1);
        assertThat(String.join("\n", hub.warnings))
                .contains(
                        "1 forecast of a-b",
                        "(target_end_date 2030-01-19)",
                        "no round \"2030-01-06\"",
                        "a-c.csv is empty");
        assertThatThrownBy(
                        () -> hub.open().where("reference_date", "2030-01-19").score())
                .hasMessageContaining("Nothing can be scored");
    }

    @Test
    void oneMembersSlipDoesNotSpoilAnEnsemble() throws IOException {
        MadeHub hub = hub(2, QUARTILES, 10);
        hub.output(FIRST, "a-b", HEADINGS + quartiles(0, 10, 1));
        hub.output(FIRST, "a-c", HEADINGS + quartiles(0, 20, 1));
        hub.output(FIRST, "a-crossed", HEADINGS + quartiles(0, 90, -1));
        hub.output(FIRST, "a-misdated", HEADINGS + quartiles(0, 90, 1).replace(",0,", ",1,"));
        Path file = HubEnsemble.by((members, weights) -> members.get(members.size() - 1))
                .of(hub.open(), FIRST.toString())
                .write(folder, "a-all");
        assertThat(MadeHub.rows(file)).extracting(row -> row.get("value")).containsExactly("19", "20", "21");
        assertThat(String.join("\n", hub.warnings)).contains("those of a-crossed", "a-misdated.csv: rows whose date");
    }

    @Test
    void classesThatAreNotTheHubsAreNotScored() {
        String once = "'reference_date': " + MadeHub.dates(FIRST, 7, 1) + ", 'location': {'optional': ['01']}";
        String bins = "'pmf': {'output_type_id': {'required': ['low', 'high']}, 'value': {}}";
        MadeHub hub = MadeHub.usual(
                        folder,
                        1,
                        entry("cases", "continuous", "USUAL", bins),
                        entry("peak cases", "continuous", once, bins))
                .table(
                        "target-data/time-series.csv",
                        "date,location,observation",
                        3,
                        i -> FIRST.plusWeeks(i) + ",01,10")
                .json(
                        "t.json",
                        "{'cases': {'classes': ['few', 'many'], 'thresholds': [5]}, 'peak cases': {'season': ['2030-01-05', '2030-01-19']}}");
        String own = rows(0, 0, "pmf", "low", 0.5, "high", 0.5);
        hub.output(FIRST, "a-b", HEADINGS + own + own.replace("cases,0,2030-01-05", "peak cases,NA,NA"));
        assertThatThrownBy(() -> hub.open().thresholds(folder.resolve("t.json")).score())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("and not few, many")
                .hasMessageContaining("cannot be worked out as pmf");
    }
}
