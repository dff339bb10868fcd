package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeysAndNoticesTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);
    private static final Panel AGES = Panel.of(
            Location.of("", TimeSeries.weekly(DAY, 4))
                    .withKey(SeriesKey.of("A / B").with("age", "=0-4").withDisplayName("<Infants>")),
            Location.of("All", TimeSeries.weekly(DAY, 9)));

    private static Table table(String text) {
        return Table.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "t.csv");
    }

    private static String csv(ResultTable table) throws IOException {
        StringWriter text = new StringWriter();
        table.writeCsv(text);
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ",as_of"})
    void severalLocationColumnsAreNamedPartsOfOneLabel(String versions) throws IOException {
        String published = versions.isEmpty() ? "" : ",2024-01-08";
        Panel panel = table("state,county,date,cases" + versions + "\nA / B,C,2024-01-06,1" + published
                        + "\nOhio,,2024-01-06,2" + published)
                .location("state", "county")
                .toPanel();
        assertThat(panel.keys().get(0).locationParts()).isEqualTo(Map.of("state", "A / B", "county", "C"));
        assertThat(csv(ResultTable.values(panel)))
                .isEqualTo("location,date,value\nA / B / C,2024-01-06,1\nOhio,2024-01-06,2\n");
    }

    @Test
    void everyDimensionIsAColumnOfTheResults() throws IOException {
        assertThat(csv(ResultTable.values(AGES).withKeys(AGES.keys())))
                .isEqualTo("location,age,date,value\nA / B,'=0-4,2024-01-06,4\nAll,,2024-01-06,9\n");
        Model model = Flat.defaults().fit(AGES);
        Forecast forecast = model.forecast(1);
        for (ResultTable results : List.of(
                ResultTable.forecast(forecast),
                ResultTable.peaks(forecast),
                ResultTable.milestones(forecast, 5),
                ResultTable.summary(forecast, true),
                ResultTable.estimates(model, AGES))) {
            assertThat(ResultJson.of(results).toString()).contains("\"location\":\"A / B\",\"age\":\"=0-4\"");
        }
        assertThatThrownBy(() -> ResultTable.values(AGES.only("All")
                        .mapLocations(own -> own.withKey(own.key().with("date", "x")))))
                .hasMessageContaining("has a column date of its own");
    }

    @Test
    void aReportShowsTheDisplayNameAndPutsANoticeWithItsOwnSeries() throws IOException {
        StringWriter page = new StringWriter();
        Report.titled("t").withData(AGES).writeTo(page);
        assertThat(page.toString()).contains("&lt;Infants&gt;</a>");
        page = new StringWriter();
        Panel boroughs = Panel.of(
                Location.of("New York", TimeSeries.weekly(DAY, 4)),
                Location.of("New York: Bronx", TimeSeries.weekly(DAY)));
        Report.titled("t")
                .withData(boroughs)
                .withModel(Flat.defaults().fit(boroughs))
                .writeTo(page);
        assertThat(page.toString().split("<tr", -1))
                .filteredOn(row -> row.contains("doubts\">left out"))
                .singleElement()
                .asString()
                .contains("New York: Bronx</a>");
    }

    @Test
    void aTablesWarningsHaveKindsAndRemediesInJson() {
        List<Notice> notices = new ArrayList<>();
        table("date,n\n2024-01-01,9\n2024-01-01,9").onNotice(notices::add).toPanel();
        assertThat(ResultJson.of()
                        .withNotices(notices)
                        .withRemedyWording(remedy -> "the Add button")
                        .toString()
                        .replace('"', '\''))
                .endsWith(
                        "'notices':[{'kind':'rows-combined','location':null,'message':'t.csv: 1 duplicate value counted once, first in row 3. To add duplicates up, use the Add button.',"
                                + "'locations':[],'start':null,'end':null,'remedies':[{'action':'sum','arguments':[]}]}]}\n");
    }

    @Test
    void aRefusalNamesItsSeriesItsDateAndWhatWouldReadIt() {
        Notice notice = catchThrowableOfType(
                        InputException.class,
                        () -> table("location,date,n\nA,2024-01-06,9\nA,2024-01-06,8")
                                .toPanel())
                .notice();
        assertThat(notice.kind()).isEqualTo(Kind.AMBIGUOUS_TABLE);
        assertThat(notice.keys()).containsExactly(SeriesKey.of("A"));
        assertThat(notice.start()).contains(DAY);
        assertThat(notice.suggestion()).extracting(Remedy::action).containsExactly(Action.SUM);
    }

    @Test
    void aTableThatIsNamedNoticesKeepsThatKey() {
        assertThat(ResultJson.of(
                        ResultTable.of(List.of("a"), List.of(List.of("b"))).named("notices")))
                .hasToString("{\"format\":1,\"warnings\":[],\"notices\":[{\"a\":\"b\"}]}\n");
    }
}
