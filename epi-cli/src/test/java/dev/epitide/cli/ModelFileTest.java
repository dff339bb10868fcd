package dev.epitide.cli;

import static dev.epitide.compartmental.Rate.parameter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.compartmental.CompartmentalForecaster;
import dev.epitide.compartmental.CompartmentalModel;
import dev.epitide.compartmental.Rate;
import dev.epitide.compartmental.Scenario;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Frequency;
import dev.epitide.core.Model;
import dev.epitide.core.SharedData;
import dev.epitide.core.internal.text.Sha256;
import dev.epitide.io.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The files under models/format-N were saved by the release that introduced that format, each beside the forecast it then
 * gave. They never change: every later release must open them. -Depitide.writeFixtures=true adds those that are missing.
 */
class ModelFileTest {
    private static final Path FIXTURES = SharedData.root().resolve("epi-cli/src/test/resources/models");
    private static final String OWN = "user-built";

    @TempDir
    Path folder;

    private static Forecaster forecaster(String name) {
        CompartmentalModel own = CompartmentalModel.builder("S", "I", "R")
                .infection("S", "I", parameter("beta").times(parameter("season")), "I")
                .flow("I", "R", Rate.constant(0.2))
                .fit("beta", 0, 1)
                .vary("season", day -> day < 52 ? 1 : 0.5)
                .build();
        return name.equals(OWN)
                ? CompartmentalForecaster.of(OWN, own).with("reporting", "fit")
                : ContractTest.quick(name);
    }

    private static Model small(String name) {
        Forecaster forecaster = forecaster(name);
        for (Map.Entry<String, String> setting : Map.of(
                        "units", "2", "networks", "1", "sampling", name.equals("sir") ? "40" : "0")
                .entrySet()) {
            forecaster = forecaster.settings().values().containsKey(setting.getKey())
                    ? forecaster.with(setting.getKey(), setting.getValue())
                    : forecaster;
        }
        return forecaster.fit(ContractTest.outbreak(Frequency.DAILY, "A"));
    }

    private static double[] digest(Model model) {
        return model.forecast(4).predictions().stream()
                .flatMapToDouble(
                        prediction -> Arrays.stream(prediction.distribution().quantiles(0.05, 0.5, 0.95)))
                .toArray();
    }

    static Stream<String> names() {
        return Stream.concat(ContractTest.names(), Stream.of(OWN));
    }

    @ParameterizedTest
    @MethodSource("names")
    void theFirstFormatStillOpensAndForecastsTheSame(String name) throws IOException {
        Path file = FIXTURES.resolve("format-1/" + name + ".epi");
        Path expected = file.resolveSibling(name + ".txt");
        if (Boolean.getBoolean("epitide.writeFixtures") && !Files.exists(file)) {
            Model model = small(name);
            Files.createDirectories(file.getParent());
            ModelFile.save(model, file);
            Files.write(
                    expected,
                    Arrays.stream(digest(model)).mapToObj(Double::toString).toList());
        }
        Model loaded = ModelFile.load(file);
        assertThat(loaded.provenance().model()).isEqualTo(name);
        assertThat(digest(loaded))
                .containsExactly(
                        Files.readAllLines(expected).stream()
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-6));
    }

    @Test
    void theReleasedFilesAreUnchanged() throws IOException {
        List<String> sums = Files.readAllLines(FIXTURES.resolveSibling("release-0.1.0/model-files.sha256"));
        assertThat(sums).hasSize(34).allSatisfy(line -> {
            String[] sumAndName = line.split(" +", 2);
            assertThat(Sha256.of(Files.readString(FIXTURES.resolve(sumAndName[1]))))
                    .as(sumAndName[1])
                    .isEqualTo(sumAndName[0]);
        });
    }

    @Test
    void aUsersFunctionOfTimeAndScenariosSurviveSaving() {
        Model model = small(OWN);
        ModelFile.save(model, folder.resolve("own.epi"));
        Model loaded = ModelFile.load(folder.resolve("own.epi"));
        Scenario scenario = Scenario.parse("scale beta 1.5 from 2023-03-01");
        assertThat(loaded.forecast(300)).isEqualTo(model.forecast(300));
        assertThat(scenario.compare(loaded, 30)).isEqualTo(scenario.compare(model, 30));
    }

    @Test
    void damagedAndNewerFilesGetClearErrors() throws IOException {
        String good = Files.readString(FIXTURES.resolve("format-1/flat.epi"));
        String foreign =
                good.substring(good.indexOf('\n') + 1).replace("\"kind\":\"flat\"", "\"kind\":\"java.lang.Runtime\"");
        Map<String, String> cases = Map.of(
                good.substring(0, good.length() / 2),
                "cut short",
                good.replace("\"lag\":0", "\"lag\":1"),
                "altered",
                good.replace("epitide-model 1 ", "epitide-model 2 "),
                "newer release",
                "date,cases\n",
                "not a model file",
                "",
                "not a model file",
                "epitide-model 1 " + Sha256.of(foreign) + "\n" + foreign,
                "No module here can open");
        for (Map.Entry<String, String> each : cases.entrySet()) {
            CommandRun run =
                    CommandRun.of("forecast --load", Files.writeString(folder.resolve("bad.epi"), each.getKey()));
            assertThat(run.exit()).isEqualTo(2);
            assertThat(run.err()).contains("bad.epi", each.getValue());
        }
    }
}
