package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.Settings;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkedTablesTest {
    private static final LocalDate WEEK = LocalDate.of(2024, 1, 6);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Eight weeks, in which each row's @ is the date and # the number of the week. */
    private Table table(String headings, String... rows) throws IOException {
        return Table.read(write(
                        "data.csv",
                        headings + "\n"
                                + IntStream.range(0, 8)
                                        .boxed()
                                        .flatMap(week -> Stream.of(rows)
                                                .map(row -> row.replace(
                                                                        "@",
                                                                        WEEK.plusWeeks(week)
                                                                                .toString())
                                                                .replace("#", week.toString())
                                                        + "\n"))
                                        .collect(Collectors.joining())))
                .onWarning(warnings::add);
    }

    @Test
    void aSlipInAKeyIsReportedAndRenamesNothing() throws IOException {
        Panel panel = Table.read(write("slips.csv", """
                        date,state,disease,n
                        2024-01-06,ca,rsv,1
                        2024-01-13,CA,RSV,2
                        2024-01-20,CA,RSV,3
                        2024-01-13,CA.,RSV,4
                        2024-01-20,CA.,RSV,5
                        """))
                .onWarning(warnings::add)
                .location("state")
                .key("disease")
                .toPanel();
        assertThat(panel.keys()).extracting(SeriesKey::label).containsExactly("CA / RSV", "CA. / RSV");
        assertThat(warnings)
                .anyMatch(text -> text.contains("\"rsv\" as \"RSV\"") && text.contains("\"ca\" as \"CA\""))
                .anyMatch(text -> text.contains("last sign") && text.contains("\"CA.\""));
    }

    private static String csv(ResultTable table) throws IOException {
        StringWriter out = new StringWriter();
        table.writeCsv(out);
        return out.toString();
    }

    @Test
    void keysAndTargetsBecomeColumnsAndReadBack() throws IOException {
        Panel panel = table("date,state,age,cases,deaths", "@,Ohio,Old,2#,#", "@,OHIO,young,1#,0", "@,Utah,old,3#,1")
                .key("AGE")
                .values(List.of("cases", "deaths"))
                .total("state")
                .toPanel();
        assertThat(panel.at("all / Old / cases").target().value(1)).isEqualTo(52);
        assertThat(csv(ResultTable.values(panel)))
                .startsWith("location,age,target,date,value\nOhio,Old,cases,2024-01-06,20\n");
        Forecast forecast = Flat.defaults().fit(panel).forecast(1);
        Path file = folder.resolve("2024-03-02-team-model.csv");
        HubFile.of(forecast.predictions()).withKeys(forecast.keys()).submit(folder, "team-model");
        assertThat(Files.readAllLines(file))
                .startsWith(
                        "reference_date,target,horizon,target_end_date,location,age,output_type,output_type_id,value")
                .contains("2024-03-02,deaths,0,2024-03-02,Ohio,Old,quantile,0.5,7");
        assertThat(
                        HubFile.readWithKeys(file, List.of("age", "target"), notice -> {})
                                .byModel()
                                .get("team-model")
                                .stream()
                                .map(Prediction::location))
                .containsExactlyInAnyOrderElementsOf(forecast.locations());
    }

    @Test
    void aKeyWorksBesideLocationsOrDatesAsHeadingsAndInAListOfCases() throws IOException {
        assertThat(table("date,age,Ohio,Utah", "@,old,1#,2#", "@,young,3#,4#")
                        .key("age")
                        .only("utah")
                        .toPanel()
                        .keys())
                .map(SeriesKey::label)
                .containsExactly("Utah / old", "Utah / young");
        assertThat(Table.read(write("wide.csv", "state,age,2024-01-06,2024-01-13\nOhio,old,1,2\nOhio,young,3,4\n"))
                        .key("age")
                        .total("age")
                        .toPanel()
                        .at("Ohio / all")
                        .target()
                        .values())
                .containsExactly(4, 6);
        assertThat(table("date,sex", "@,f", "@,f", "@,m")
                        .count()
                        .key("sex")
                        .total("sex")
                        .toPanel()
                        .at("cases / all")
                        .target()
                        .value(WEEK))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"Total,0-17,18+", "00+,0-17,18+", "All ages,children,adults", "Germany,Bayern,Berlin"})
    void theTablesOwnTotalIsKnownByItsLabel(String total, String first, String second) throws IOException {
        Panel panel = table(
                        "date,location,group,n",
                        "@,A," + total + ",20#",
                        "@,A," + first + ",5#",
                        "@,A," + second + ",7#")
                .key("group")
                .total("group")
                .toPanel();
        assertThat(panel.at("A / all").target().value(0)).isEqualTo(200);
        assertThat(panel.at("A / other").target().value(0)).isEqualTo(80);
    }

    @Test
    void whatWouldBeCountedTwiceOrDoesNotExistIsRefused() throws IOException {
        Table table = table("date,location,age,n,m", "@,A,0-17,5#,1", "@,A,0-4,2#,1", "@,A,18+,7#,1")
                .value("n");
        assertThatThrownBy(() -> table.key("age").total("age").toPanel()).hasMessageContaining("bands that overlap");
        assertThatThrownBy(() -> table.key("sex").toPanel())
                .hasMessageContaining("sex")
                .hasMessageContaining("age");
        assertThatThrownBy(() -> table.key("age").total("m").toPanel()).hasMessageContaining("is no key");
        assertThatThrownBy(() -> table.key("age").follows("cases").toPanel()).hasMessageContaining("cases");
        assertThatThrownBy(() -> table.key("age").follows("n").toPanel())
                .hasMessageContaining("both the values and their source");
        assertThatThrownBy(() -> table.key("n").toPanel()).hasMessageContaining("both the values and a key");
        assertThatThrownBy(() -> table("date,location,age,n", "@,A,old,5", "@,A,,6")
                        .key("age")
                        .toPanel())
                .hasMessageContaining("row 3: the key \"age\" is empty");
    }

    @Test
    void aSourceIsCountedAndWhatIsKnownOutlastsTheCut() throws IOException {
        Location place = table("date,location,deaths,cases,school", "@,A,1#,1#0,#")
                .value("deaths")
                .follows("cases")
                .known("school")
                .cumulative()
                .until(WEEK.plusWeeks(4))
                .toPanel()
                .at("A");
        assertThat(place.target().end()).isEqualTo(WEEK.plusWeeks(4));
        assertThat(place.source().orElseThrow().getValue().values()).containsExactly(Double.NaN, 10, 10, 10, 10);
        assertThat(place.known().get("school").values()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    }

    @Test
    void whatIsKnownMayLieAfterItsVersion() throws IOException {
        String rows = IntStream.range(0, 6)
                .boxed()
                .flatMap(version -> IntStream.range(0, 14 + version)
                        .mapToObj(week -> "A," + WEEK.plusWeeks(week) + ","
                                + WEEK.plusWeeks(9L + version).plusDays(3) + ","
                                + (week < 10 + version ? 50 + week % 3 : "") + "," + version + "\n"))
                .collect(Collectors.joining());
        Panel panel = Table.read(write("data.csv", "location,date,as_of,n,heat\n" + rows))
                .value("n")
                .known("heat")
                .onWarning(warnings::add)
                .toPanel();
        assertThat(panel.end()).isEqualTo(WEEK.plusWeeks(14));
        assertThat(panel.versions()
                        .orElseThrow()
                        .asOf(WEEK.plusWeeks(11))
                        .at("A")
                        .known()
                        .get("heat")
                        .value(WEEK.plusWeeks(14)))
                .isEqualTo(1);
        assertThat(warnings).isEmpty();
    }

    @Test
    void holidaysPopulationsAndCapacitiesMayDifferBySeries() throws IOException {
        Panel panel = table("date,location,age,n", "@,A,old,5", "@,A,young,6", "@,B,old,7")
                .key("age")
                .holidays(write("days.csv", "date,name,location\n2024-01-01,New Year,\n2024-02-12,Carnival,a\n"))
                .locations(write("people.csv", "location,age,population\nA,old,100\nA,young,300\nB,,50\n"))
                .total("age")
                .toPanel();
        assertThat(panel.at("A / old").holidays().orElseThrow().names().values())
                .containsExactly("New Year", "Carnival");
        assertThat(panel.at("B / old").holidays().orElseThrow().names()).hasSize(1);
        assertThat(panel.at("A / all").population()).hasValue(400);
        assertThat(Table.readCapacities(write("beds.csv", "location,age,capacity\nA,,9\nA,all,20\n"), panel.keys()))
                .isEqualTo(Map.of("A / old", 9.0, "A / young", 9.0, "A / all", 20.0));
        assertThat(table("date,n", "@,5")
                        .holidays(write("plain.csv", "date\n2024-01-01\n2024-02-12\n"))
                        .toPanel()
                        .at("n")
                        .holidays()
                        .orElseThrow()
                        .names())
                .hasSize(2);
    }

    /** Records what each fit is given. */
    private record Spy(List<Panel> seen) implements Forecaster {
        @Override
        public String name() {
            return "spy";
        }

        @Override
        public String description() {
            return name();
        }

        @Override
        public Settings settings() {
            return Settings.of();
        }

        @Override
        public Forecaster with(String setting, String value) {
            return this;
        }

        @Override
        public boolean readsCovariates() {
            return true;
        }

        @Override
        public Model fit(Panel panel, Execution execution) {
            seen.add(panel);
            return Flat.defaults().fit(panel);
        }
    }

    @Test
    void aHubsTargetsLeadEachOtherAsTheyStoodForTheRound() {
        MadeHub hub = MadeHub.usual(
                folder,
                1,
                MadeHub.entry("cases", "continuous", "USUAL", MadeHub.QUARTILES),
                MadeHub.entry("visits", "continuous", "USUAL", MadeHub.QUARTILES));
        hub.table(
                "target-data/time-series.csv",
                "target,location,date,as_of,observation",
                40,
                i -> (i % 2 == 0 ? "cases" : "visits") + ",01," + MadeHub.FIRST.minusWeeks(10L - i / 4)
                        + (i % 4 < 2 ? ",2030-01-02," + (50 + i % 2) : ",2030-01-09,5000"));
        Spy spy = new Spy(new ArrayList<>());
        hub.open()
                .covariate(
                        "sewage",
                        Panel.of(
                                "01", TimeSeries.daily(MadeHub.FIRST.minusDays(69), DoubleArrays.fill(90, day -> day))))
                .forecast(MadeHub.FIRST.toString(), spy);
        assertThat(spy.seen()).hasSize(2);
        Map<String, TimeSeries> leads = spy.seen().get(0).at("01").covariates();
        assertThat(leads.get("visits").values()).hasSize(10).containsOnly(51);
        assertThat(leads.get("sewage").end()).isEqualTo(MadeHub.FIRST.minusWeeks(1));
        assertThat(spy.seen().get(1).at("01").covariates()).containsOnlyKeys("cases", "sewage");
    }
}
