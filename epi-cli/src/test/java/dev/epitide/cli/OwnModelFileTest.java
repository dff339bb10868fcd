package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model that is a text file, from the table to the forecast, the draws, the saved file and its update. */
class OwnModelFileTest {
    private static final Path MODELS = SharedData.root().resolve("examples/models");
    private static final Path LOCKDOWN = MODELS.resolve("lockdown.model");
    private static final Path DATA = MODELS.resolve("lockdown.csv");
    private static final String QUICK = "--set swarms=1 --set sampling=60";

    @TempDir
    Path folder;

    @Test
    void itsSeriesAreReadFittedForecastAndUpdated() throws IOException {
        Path saved = folder.resolve("saved.epi");
        Path draws = folder.resolve("draws.csv");
        assertThat(CommandRun.of(
                                "fit",
                                DATA,
                                "--until 2024-03-01 --model",
                                LOCKDOWN,
                                QUICK,
                                "--save",
                                saved,
                                "--draws",
                                draws)
                        .rows())
                .extracting(row -> row.get("parameter"))
                .contains("fatality", "lag", "AIC", "R-hat of beta");
        assertThat(Files.readAllLines(draws))
                .hasSizeGreaterThan(1_000)
                .first()
                .isEqualTo("location,draw,beta,cut,day,fatality,lag,R0");

        String ahead = "--series deaths --horizon 2";
        CommandRun updated = CommandRun.of("forecast", DATA, "--from 2024-03-02 --update", saved, ahead);
        assertThat(updated.rows())
                .isEqualTo(CommandRun.of("forecast", DATA, "--model", LOCKDOWN, QUICK, ahead)
                        .rows());
        assertThat(updated.rows())
                .extracting(row -> row.get("target"))
                .containsOnly("cases", "deaths")
                .hasSize(2 * 2 * 23);
    }

    @Test
    void aColumnOfAnotherNameIsAskedForAndAnySeriesCanBeTheTarget() throws IOException {
        Path renamed = Files.writeString(
                folder.resolve("data.csv"), Files.readString(DATA).replace("deaths", "Tote"));
        CommandRun run = CommandRun.of("fit", renamed, "--model", LOCKDOWN);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("--column deaths=COLUMN");
        assertThat(CommandRun.of("forecast", renamed, "--column deaths=Tote --target deaths --model", LOCKDOWN, QUICK)
                        .rows())
                .extracting(row -> row.get("target"))
                .containsOnly("deaths");
    }

    @Test
    void itsCovariateIsReadAndItIsNamedAfterItsFile() {
        assertThat(CommandRun.of(
                                "backtest",
                                MODELS.resolve("humidity.csv"),
                                "--origins 2 --model",
                                MODELS.resolve("humidity.model"),
                                QUICK)
                        .rows())
                .extracting(row -> row.get("model"))
                .containsExactly("humidity", "flat");
    }

    @Test
    void aSlipIsBadInputWithItsLine() throws IOException {
        Path model = Files.writeString(
                folder.resolve("own.txt"),
                "compartments S I\r\n\r\n# Contact\r\nS -> I: bta * S * I / N\r\nbeta = 1\r\n");
        CommandRun run = CommandRun.of("forecast", DATA, "--model", model);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("own.txt, line 4", "bta");
    }
}
