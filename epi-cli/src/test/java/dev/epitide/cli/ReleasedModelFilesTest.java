package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.compartmental.CompartmentalForecaster;
import dev.epitide.compartmental.CompartmentalModel;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Frequency;
import dev.epitide.core.Holidays;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.text.Sha256;
import dev.epitide.io.ModelFile;
import dev.epitide.io.Table;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The files under models/format-N were saved by the release that introduced that format, each beside the forecast it then
 * gave. They never change: every later release must open them. -Depitide.writeFixtures=true adds those that are missing.
 */
class ReleasedModelFilesTest {
    private static final Path FIXTURES = SharedData.root().resolve("epi-cli/src/test/resources/models");
    private static final int FORMAT = 3;
    private static final String OWN = "user-built";
    private static final LocalDate START = LocalDate.of(2024, 1, 1);

    private static double[] digest(Model model) {
        return model.forecast(4).predictions().stream()
                .flatMapToDouble(
                        prediction -> Arrays.stream(prediction.distribution().quantiles(0.05, 0.5, 0.95)))
                .toArray();
    }

    /** What format 2 added: a calendar, a doubt and a bound, the worth of spread values, totals that were rebuilt, months, what auto has learnt, a model from a text, and the past errors of rpp. Format 3 added keys, notices, the list of stages and the links between series. */
    private static final Map<String, Supplier<Model>> LATER_FORMATS = Map.of(
            "auto-linked",
            () -> Forecasters.named("auto").with("without", "neural").fit(linked()),
            "auto-backlog",
            () -> Forecasters.named("auto").fit(twiceAWeek(900).withMaximum(1_000)),
            "auto-seasons",
            () -> Forecasters.named("auto")
                    .fit(Panel.of(
                                    "A",
                                    TimeSeries.of(
                                            START,
                                            Frequency.MONTHLY,
                                            Measure.NEW_COUNTS,
                                            IntStream.range(0, 40)
                                                    .mapToDouble(month -> Math.rint(200
                                                            + 150 * Math.cos(month * Math.PI / 6)
                                                            + 9 * (month % 5)))
                                                    .toArray()))
                            .withHierarchy(Map.of("A", "All"))),
            "written-lockdown",
            () -> CompartmentalForecaster.of(
                            "written",
                            CompartmentalModel.read(SharedData.root().resolve("examples/models/lockdown.model")))
                    .withSampling(20)
                    .fit(Table.read(SharedData.root().resolve("examples/models/lockdown.csv"))
                            .series("cases", Measure.NEW_COUNTS)
                            .series("deaths", Measure.NEW_COUNTS)
                            .toPanel()),
            "logistic-stages",
            () -> Forecasters.named("logistic")
                    .fit(twiceAWeek(900)
                            .mapSeries(TimeSeries::toRunningTotal)
                            .withPopulation(1e5)
                            .mapLocations(location -> location.withKey(
                                    SeriesKey.of("A").with("age", "65+").withDisplayName("The old")))),
            "auto-months",
            () -> Forecasters.named("auto")
                    .fit(Panel.of(
                                    "A",
                                    TimeSeries.of(
                                            START, Frequency.MONTHLY, Measure.NEW_COUNTS, 12, 30, 85, 190, 340, 410))
                            .withMaximum(900)),
            "rpp-calibrated",
            () -> Forecasters.named("rpp").fit(twiceAWeek(120)),
            "hawkes-calendar",
            () -> Forecasters.named("hawkes").fit(twiceAWeek(120)),
            "sir-totals",
            () -> Forecasters.named("sir")
                    .fit(twiceAWeek(120).mapSeries(TimeSeries::toRunningTotal).withPopulation(1e5)),
            "sir-months",
            () -> Forecasters.named("sir")
                    .fit(Panel.of(
                                    "A",
                                    TimeSeries.of(
                                            START,
                                            Frequency.MONTHLY,
                                            Measure.NEW_COUNTS,
                                            12,
                                            30,
                                            85,
                                            190,
                                            340,
                                            410,
                                            330,
                                            200))
                            .withPopulation(1e4)));

    /** Two places by two ages, with crossed totals, a source, a known covariate and holidays. */
    private static Panel linked() {
        Holidays holidays = Holidays.of(
                IntStream.range(0, 6).mapToObj(i -> START.plusWeeks(7L * i + 4)).toList());
        IntToDoubleFunction wave = week -> 300 + 200 * Math.sin(week / 5.0) + week * 7 % 11;
        return Panel.of(IntStream.range(0, 4)
                        .mapToObj(s -> Location.of(
                                        "",
                                        TimeSeries.weekly(
                                                START,
                                                IntStream.range(0, 30)
                                                        .mapToDouble(week -> Math.rint(wave.applyAsDouble(week - 2)
                                                                / (s + 2)
                                                                * (week % 7 == 4 ? 0.7 : 1)))
                                                        .toArray()))
                                .withKey(SeriesKey.of(s < 2 ? "A" : "B").with("age", s % 2 == 0 ? "young" : "old"))
                                .following(
                                        "cases",
                                        TimeSeries.weekly(
                                                START,
                                                IntStream.range(0, 30)
                                                        .mapToDouble(wave)
                                                        .map(Math::rint)
                                                        .toArray()))
                                .withKnown(
                                        "school",
                                        TimeSeries.weekly(
                                                START,
                                                IntStream.range(0, 36)
                                                        .mapToDouble(week -> week % 6 < 4 ? 1 : 0)
                                                        .toArray())))
                        .toList())
                .withHolidays(holidays)
                .withTotal("location")
                .withTotal("age");
    }

    private static Panel twiceAWeek(double last) {
        return Panel.of(
                "A",
                TimeSeries.daily(
                        START,
                        IntStream.range(0, 57)
                                .mapToDouble(
                                        day -> day == 56 ? last : day % 7 == 0 ? 60 + day : day % 7 == 3 ? 45 + day : 0)
                                .toArray()));
    }

    static Stream<String> names() {
        return Stream.of(
                        Forecasters.all().stream().map(Forecaster::name),
                        Stream.of(OWN),
                        LATER_FORMATS.keySet().stream().sorted())
                .flatMap(names -> names);
    }

    @ParameterizedTest
    @MethodSource("names")
    void aSavedFileStillOpensAndForecastsTheSame(String name) throws IOException {
        Path file = IntStream.rangeClosed(1, FORMAT)
                .mapToObj(format -> FIXTURES.resolve("format-" + format + "/" + name + ".epi"))
                .filter(Files::exists)
                .findFirst()
                .orElse(FIXTURES.resolve("format-" + FORMAT + "/" + name + ".epi"));
        Path expected = file.resolveSibling(name + ".txt");
        if (Boolean.getBoolean("epitide.writeFixtures") && !Files.exists(file)) {
            Model model = LATER_FORMATS
                    .getOrDefault(
                            name,
                            () -> Forecasters.named(name)
                                    .fit(Table.read(CommandRun.sample("sars-2003.csv"))
                                            .population(6.7e6)
                                            .toPanel()))
                    .get();
            Files.createDirectories(file.getParent());
            ModelFile.save(model, file);
            Files.write(
                    expected,
                    Arrays.stream(digest(model)).mapToObj(Double::toString).toList());
        }
        Model loaded = ModelFile.load(file);
        assertThat(loaded.provenance().model())
                .isEqualTo(LATER_FORMATS.containsKey(name) ? name.substring(0, name.indexOf('-')) : name);
        assertThat(digest(loaded))
                .containsExactly(
                        Files.readAllLines(expected).stream()
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.1.0, 34", "0.2.0, 18"})
    void theReleasedFilesAreUnchanged(String release, int files) throws IOException {
        List<String> sums = Files.readAllLines(FIXTURES.resolveSibling("release-" + release + "/model-files.sha256"));
        assertThat(sums).hasSize(files).allSatisfy(line -> {
            String[] sumAndName = line.split(" +", 2);
            assertThat(Sha256.of(Files.readString(FIXTURES.resolve(sumAndName[1]))))
                    .as(sumAndName[1])
                    .isEqualTo(sumAndName[0]);
        });
    }

    @Test
    void aFileKeepsItsNoticesAndThoseOfOlderFormatsAreOfAnUnknownKind() {
        assertThat(ModelFile.load(FIXTURES.resolve("format-2/auto-backlog.epi")).notices())
                .isNotEmpty()
                .allMatch(notice -> notice.kind() == Notice.Kind.UNKNOWN);
        CommandRun run = CommandRun.of(
                "forecast --horizon 1 --format json --load", FIXTURES.resolve("format-3/logistic-stages.epi"));
        assertThat(run.out())
                .contains("{\"kind\":\"backlog\",\"location\":\"A / 65+\"", "\"location\":\"A\",\"age\":\"65+\"");
        assertThat(run.err()).contains("--as-reported turns them off");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "format-1/sir",
                "format-1/lstm",
                "format-2/auto-backlog",
                "format-2/sir-totals",
                "format-2/sir-months"
            })
    void anOlderFileThatIsSavedAgainForecastsTheSame(String name, @TempDir Path folder) {
        Model old = ModelFile.load(FIXTURES.resolve(name + ".epi"));
        ModelFile.save(old, folder.resolve("new.epi"));
        assertThat(ModelFile.load(folder.resolve("new.epi")).forecast(9)).isEqualTo(old.forecast(9));
    }

    @Test
    void aDamagedFileIsBadInput(@TempDir Path folder) throws IOException {
        CommandRun run = CommandRun.of("forecast --load", Files.writeString(folder.resolve("bad.epi"), "date,cases\n"));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("bad.epi", "not a model file", "written by --save.");
    }

    @Test
    void aSavedAutoStillGoesForward() {
        Model updated = ModelFile.load(FIXTURES.resolve("format-2/auto-seasons.epi"))
                .update(Panel.of("A", TimeSeries.of(START.plusMonths(40), Frequency.MONTHLY, Measure.NEW_COUNTS, 125)));
        // The made series is at its lowest two months on, with 50 and a wobble of up to 36.
        assertThat(updated.forecast(2).at("All").quantile(1, 0.5)).isBetween(45.0, 95.0);
    }
}
