package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkedCommandsTest {
    private static final LocalDate DAY = LocalDate.of(2023, 1, 2);

    @TempDir
    Path folder;

    private Path table(String name, String headings, int rows, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                headings + "\n" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n")) + "\n");
    }

    /** Two places by two ages, over 30 days. */
    private Path admissions() throws IOException {
        return table(
                "admissions.csv",
                "date,location,age,admissions,deaths,population",
                120,
                i -> DAY.plusDays(i / 4) + (i % 4 < 2 ? ",A" : ",B") + (i % 2 == 0 ? ",old," : ",young,")
                        + (20 + i * 7 % 5) + "," + i % 3 + "," + (i % 2 == 0 ? 1_000 : 3_000));
    }

    @Test
    void aFolderOfReleasesGivesCoherentNowcastForecasts() {
        CommandRun run = CommandRun.of(
                "forecast",
                SharedData.path("bulletin/releases"),
                "--location state --key disease --key age --total location --total age --holidays US --nowcast 2 --samples 20");
        List<Map<String, String>> rows = run.rows();
        Map<List<String>, Double> samples = rows.stream()
                .filter(row -> row.get("output_type").equals("sample"))
                .collect(Collectors.toMap(
                        row -> Stream.of("location", "age", "disease", "horizon", "output_type_id")
                                .map(row::get)
                                .toList(),
                        row -> Double.valueOf(row.get("value"))));
        assertThat(samples).hasSize(7 * 3 * 3 * 4 * 20);
        Map<List<String>, Double> sums = new HashMap<>();
        samples.forEach((key, value) -> {
            if (!key.contains("all")) {
                Stream.of(List.of("all", key.get(1)), List.of(key.get(0), "all"), List.of("all", "all"))
                        .forEach(total -> sums.merge(
                                Stream.concat(total.stream(), key.stream().skip(2))
                                        .toList(),
                                value,
                                Double::sum));
            }
        });
        assertThat(samples).containsAllEntriesOf(sums);
        assertThat(rows)
                .anyMatch(row ->
                        row.get("horizon").equals("-1") && row.get("location").equals("all"));
        assertThat(run.err()).contains("late reports");
    }

    @Test
    void showPrintsOneLocationOfTheWholeFitAndOnlySaysWhatItCosts() throws IOException {
        Object[] command = {
            "forecast", admissions(), "--key age --value admissions --horizon 2 --set without=neural,hawkes,rpp"
        };
        Function<String, CommandRun> run = more ->
                CommandRun.of(Stream.concat(Stream.of(command), Stream.of(more)).toArray());
        assertThat(run.apply("--show b").rows())
                .isEqualTo(run.apply("").rows().stream()
                        .filter(row -> row.get("location").equals("B"))
                        .toList());
        assertThat(run.apply("--only B").err()).contains("--only leaves auto").contains("--show");
        assertThat(run.apply("--show C").err()).contains("There is no location \"C\"");
    }

    @Test
    void ratesAreForEachSeriesOwnPeople() throws IOException {
        String options = "--key age --value admissions --total age --total location --show all";
        assertThat(CommandRun.of("read", admissions(), options, "--per 1000 --until", DAY.toString())
                        .rows())
                .map(row -> row.get("age") + " " + row.get("value"))
                .containsExactlyInAnyOrder("old 22", "young 7.166666666666666", "all 10.875");
        double[] counts = CommandRun.of("forecast", admissions(), options, "--where age=old --model flat --horizon 1")
                .medians();
        assertThat(CommandRun.of(
                                "forecast", admissions(), options, "--where age=old --model flat --horizon 1 --per 100")
                        .medians()[0])
                .isCloseTo(counts[0] / 20, within(0.03));
    }

    @Test
    void bedsFollowFromAStayAndTakeTheCapacity() throws IOException {
        Path report = folder.resolve("report.html");
        CommandRun run = CommandRun.of(
                "forecast",
                admissions(),
                "--key age --value admissions --total age --model flat --horizon 3 --stay 5,3 --capacity 150 --peak --samples 2 --report",
                report);
        assertThat(run.rows().stream()
                        .filter(row -> row.get("target").equals("beds")
                                && row.get("output_type_id").equals("0.5")
                                && row.get("horizon").equals("0")))
                .hasSize(6)
                .allSatisfy(row -> assertThat(Double.parseDouble(row.get("value")))
                        .isCloseTo(row.get("age").equals("all") ? 220 : 110, within(8.0)));
        assertThat(run.err())
                .containsPattern("A +all +beds +2023")
                .containsPattern("(?m)^A +all +2023.* 1$")
                .containsPattern("(?m)^A +old +2023.* 0(\\.0\\d*)?$");
        assertThat(report).content().contains("A / all / beds");
        assertThat(CommandRun.of("forecast", admissions(), "--stay 5").err()).contains("as in --stay 7,5");
    }

    @Test
    void aKeyedBacktestIsScoredAgainFromItsFile() throws IOException {
        Path file = folder.resolve("flat.csv");
        String options = "--key age --value admissions --value deaths --total age";
        CommandRun backtest = CommandRun.of(
                "backtest",
                admissions(),
                options,
                "--model flat --horizon 2 --origins 2 --by location --show A --out",
                file);
        assertThat(backtest.rows())
                .hasSize(6)
                .allMatch(row -> row.get("location").equals("A") && row.containsKey("target"));
        assertThat(CommandRun.of("score", file, "--truth", admissions(), options, "--by location")
                        .rows())
                .map(row -> row.get("age") + row.get("target"))
                .containsExactlyInAnyOrderElementsOf(backtest.rows().stream()
                        .map(row -> row.get("age") + row.get("target"))
                        .toList());
    }

    @Test
    void rtDoesNotTakeChristmasForATurningPoint() {
        Function<String, Double> rt = more -> {
            List<Map<String, String>> rows = CommandRun.of(
                            "rt",
                            SharedData.path("more-files/germany-flu-by-age.tsv"),
                            "--weeks iso --value Fallzahl --location Region --where Altersgruppe=00+ --until 2024-12-29 --show Deutschland",
                            more)
                    .rows();
            return Double.valueOf(rows.get(rows.size() - 1).get("median"));
        };
        assertThat(rt.apply("--as-reported")).isLessThan(0.85);
        assertThat(rt.apply("--holidays DE")).isGreaterThan(1);
        assertThat(rt.apply("")).isGreaterThan(1);
    }

    /** Nobody leaves X but on a day that the covariate marks, when half do. */
    @ParameterizedTest
    @CsvSource({"holiday,--holidays", "closed,--known closed"})
    void aCompartmentalRateFollowsWhatIsKnownAhead(String covariate, String option) throws IOException {
        Path model = Files.writeString(
                folder.resolve("leaving.model"),
                "compartments X Y\nX -> Y: rate * marked * X\nmarked = covariate " + covariate
                        + "\nrate in 0..2\nstart Y = 0\nobserve value = level X\n");
        Path days = table("days.csv", "date", 4, i -> DAY.plusDays(5 + 6L * i).toString());
        Path data = table(
                "data.csv",
                "date,value,closed",
                30,
                day -> DAY.plusDays(day) + "," + (day > 20 ? "" : 8_000 >> ((day + 1) / 6)) + ","
                        + (day % 6 == 5 ? 1 : 0));
        double[] medians = CommandRun.of(
                        "forecast",
                        data,
                        "--model",
                        model,
                        "--population 8000 --until",
                        DAY.plusDays(20).toString(),
                        "--horizon 4 --as-reported",
                        option,
                        covariate.equals("holiday") ? days : "")
                .medians();
        assertThat(medians).containsExactly(new double[] {1_000, 1_000, 500, 500}, within(40.0));
    }

    @Test
    void aLeadMayComeInAFileOfItsOwn() throws IOException {
        Path sewage = table(
                "sewage.csv",
                "date,location,level",
                8,
                i -> DAY.plusDays(3 + 7L * (i / 2)) + (i % 2 == 0 ? ",A," : ",B,") + (1.5 + i));
        assertThat(CommandRun.of(
                                "fit",
                                admissions(),
                                "--key age --value admissions --set without=neural,hawkes,rpp --covariate",
                                "water=" + sewage)
                        .err())
                .contains("The covariate water has no effect");
    }

    @ParameterizedTest
    @CsvSource({
        "--key sex,sex",
        "--key age --total sex,There is no key",
        "--key age --covariate sewage,sewage",
        "--key age --follows cases,cases",
        "--key age --known school,school",
        "--key age --holidays XY,no holiday calendar",
        "--key age --holidays absent.csv,absent.csv"
    })
    void whatDoesNotExistIsAClearError(String options, String named) throws IOException {
        CommandRun run = CommandRun.of("forecast", admissions(), "--value admissions", options);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(named);
    }
}
