package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NoticeSummaryTest {
    private static final SeriesKey OHIO = SeriesKey.of("39").with("age", "all").withLocationName("St. Clair");

    @Test
    void aSummaryHasTitlesAndNoPathOrRemedyAlsoOnceSaved() {
        Notice notice = Notice.of(
                Kind.SUSPECT_DATA,
                "/srv/in/a.csv: the values of ",
                List.of(OHIO),
                " fell by 2.5. Cut ",
                OHIO,
                " with ",
                Action.FROM,
                ". It may be real.");
        assertThat(notice.message())
                .isEqualTo(
                        "/srv/in/a.csv: the values of 39 / all fell by 2.5. Cut 39 / all with Table.from(...). It may be real.");
        assertThat(notice.inFile("/srv/in").message()).isEqualTo(notice.message());
        assertThat(notice.inFile("/srv/in").summary())
                .isEqualTo("The data: the values of St. Clair (all ages) fell by 2.5. It may be real.");
        assertThat(notice.inFile("/srv/i").summary()).startsWith("/srv/in/a.csv");
        assertThat(Notice.restore(notice.snapshot()).summary()).isEqualTo(notice.summary());
        assertThat(Notice.of(Kind.ASSUMPTION, Path.of("srv", "a.csv"), " was used.")
                        .summary())
                .isEqualTo("a.csv was used.");
    }

    @Test
    void aTitleSaysWhatIsAddedUp() {
        assertThat(SeriesKey.of("all")
                        .with("disease", "flu")
                        .with("Geschlecht", "all")
                        .title())
                .isEqualTo("All locations (flu, any Geschlecht)");
        assertThat(OHIO.withDisplayName("Everyone").title()).isEqualTo("Everyone");
        assertThat(SeriesKey.select(List.of(OHIO, SeriesKey.of("48")), List.of("st. clair")))
                .containsExactly(OHIO);
    }

    @Test
    void totalsAreThoseStatedAndThoseThatAddUp() {
        Function<String, Location> level = cells -> Location.of(
                cells.substring(0, 1),
                TimeSeries.weekly(
                        LocalDate.of(2024, 1, 6),
                        DoubleArrays.fill(9, week -> Double.parseDouble(cells.substring(1)))));
        assertThat(Panel.of(Stream.of("A10", "B20", "C30").map(level).toList()).totals())
                .isEqualTo(Map.of("C", List.of("A", "B")));
        Panel apart = Panel.of(Stream.of("A10", "B20", "C40").map(level).toList());
        assertThat(apart.totals()).isEmpty();
        assertThat(apart.withHierarchy(Map.of("A", "P", "B", "P", "P", "Q", "C", "Q"))
                        .totals()
                        .get("Q"))
                .containsExactlyInAnyOrder("A", "B", "C");
    }
}
