package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BulletinCommandTest {
    private static final String DATA = "data = '" + CommandRun.sample("sars-2003.csv") + "'\n";

    @TempDir
    Path folder;

    private CommandRun run(String settings, Object... options) throws IOException {
        return CommandRun.of(Stream.concat(
                        Stream.of("bulletin", Files.writeString(folder.resolve("b.toml"), settings)),
                        Arrays.stream(options))
                .toArray());
    }

    @Test
    void theExitCodeTellsFreshFromStaleFromRefused() throws IOException {
        String settings = DATA + "model = 'flat'\ntitle = 'SARS <b>'\ninterval = [8.4, 3.8]\n";
        assertThat(run(settings, "--until 2003-04-01").exit()).isZero();
        assertThat(folder.resolve("bulletins/2003-04-01/bulletin.html"))
                .content()
                .contains("<h1>SARS &lt;b&gt;</h1>")
                .doesNotContain("Rt assumes");
        assertThat(run(settings, "--until 2003-04-01").exit()).isEqualTo(3);
        assertThat(run(settings + "stale-after = 30", "--until 2003-04-02").exit())
                .isEqualTo(3);
        CommandRun refused = run(settings + "fail-on = 'no-season'", "--until 2003-04-08");
        assertThat(refused.exit()).isEqualTo(4);
        assertThat(refused.err()).contains("error: no-season: ");
        assertThat(folder.resolve("bulletins").toFile().list()).containsExactlyInAnyOrder("2003-04-01", "2003-04-02");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            titel = 'x'              | Did you mean "title"?
            title = 'x               | Unexpected end of line
            title = ['a', 'b']       | takes one value
            title = true             | takes text
            data = 'again.csv'       | previously defined
            horizon = 'four'         | is not an int
            horizon = 0              | The horizon is 0
            weekly = 'yes'           | true or false
            until = '1.4.2003'       | is not a date
            value = 'casez'          | no column "casez"
            key = ['age']            | no column "age"
            locations = 'none.csv'   | does not exist
            capacity = 'none.csv'    | neither a number nor a file
            model = 'autoo'          | Did you mean "auto"?
            set = { nothing = 1 }    | no setting "nothing"
            exclude = 'Macau=2003'   | no location "Macau"
            fail-on = ['leftout']    | Did you mean "left-out"?
            delay = '5,2'            | generation interval
            stale-after = -1         | 0 or more
            threads = 0              | 1 or more
            """)
    void aSlipIsReportedWithItsLine(String line, String cause) throws IOException {
        CommandRun run = run(DATA + "# A comment.\n" + line + "\nunit = 'cases'\n");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("b.toml, line 3", cause).doesNotContain("line 4");
        assertThat(folder.resolve("bulletins")).doesNotExist();
    }

    @Test
    void pathsAreRelativeToTheSettingsAndNoOutputLandsInTheData() throws IOException {
        Files.copy(
                CommandRun.sample("sars-2003.csv"),
                Files.createDirectory(folder.resolve("in")).resolve("sars.csv"));
        Files.writeString(folder.resolve("beds.csv"), "location,capacity\nHong Kong,10\n");
        String settings = "\uFEFFdata = 'in'\nmodel = 'flat'\nuntil = 2003-04-01\ncapacity = 'beds.csv'\n";
        assertThat(run(settings).out()).contains("Already over capacity: Hong Kong.");
        assertThat(run(settings + "out = 'in/bulletins'").err()).contains("line 5 (out)", "lies within the data");
        assertThat(run(settings + "related = 'in/sars.csv'").err()).contains("line 5: --related has no effect");
    }

    @Test
    void theShippedExampleRuns() {
        CommandRun run = CommandRun.of(
                "bulletin", SharedData.root().resolve("examples/bulletin/bulletin.toml"), "--out", folder);
        assertThat(run.exit()).as(run.err()).isZero();
        // The eleven regions' counts of that week add up to 641, and those of the week before to 581.
        assertThat(run.out())
                .startsWith("All locations: 641 cases in the week to 9 Feb, up about 10% on the week before.");
    }

    @Test
    void realReleasesGoFromAFirstFileOfSettingsToBulletins() throws IOException {
        Path shared = SharedData.path("bulletin");
        Path releases = Files.createDirectory(folder.resolve("releases"));
        Files.copy(shared.resolve("locations.csv"), folder.resolve("locations.csv"));
        Path settings = folder.resolve("bulletin.toml");
        String said = "";
        for (String date : List.of("2025-01-31", "2025-02-07")) {
            Files.copy(
                    shared.resolve("releases/admissions_" + date + ".csv"),
                    releases.resolve("admissions_" + date + ".csv"));
            assertThat(CommandRun.of("bulletin --init", releases, settings).exit())
                    .isEqualTo(said.isEmpty() ? 0 : 2);
            CommandRun run = CommandRun.of("bulletin", settings);
            assertThat(run.exit()).as(run.err()).isZero();
            assertThat(folder.resolve("bulletins/" + date + "/bulletin.html"))
                    .content()
                    .contains("Texas (influenza, all ages)")
                    .doesNotContain(folder.toString(), "epi check", " --");
            said = run.out();
        }
        assertThat(settings)
                .content()
                .contains(
                        "key = [\"disease\", \"age\"]\nlocations = \"locations.csv\"\ntotal = [\"age\", \"location\"]\n");
        // The sum is that of the release's rows for the week.
        assertThat(said)
                .startsWith("All locations (influenza, all ages): 13,059 admissions in the week to 1 Feb")
                .contains("Of 36 earlier forecasts");
        assertThat(run("data = 'releases'").err()).contains("key = [\"disease\", \"age\"]");
    }
}
