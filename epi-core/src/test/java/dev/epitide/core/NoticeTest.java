package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.reporting.Finding;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NoticeTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 1);
    private static final SeriesKey BRONX = SeriesKey.of("New York: Bronx");
    private static final Notice TOO_LONG = Notice.of(
            Kind.SUSPECT_DATA,
            "It has ",
            3,
            " odd rows",
            List.of(". Use ", Action.FROM),
            " or ",
            Action.WEEKS.as("Table.weeks(ISO)", "iso"),
            ".");

    @Test
    void remediesAreDataAndEachFrontEndWordsThem() {
        assertThat(TOO_LONG.message()).isEqualTo("It has 3 odd rows. Use Table.from(...) or Table.weeks(ISO).");
        assertThat(TOO_LONG.remedies())
                .containsExactly(
                        new Remedy(Action.FROM, List.of(), "Table.from(...)"),
                        new Remedy(Action.WEEKS, List.of("iso"), "Table.weeks(ISO)"));
        assertThat(TOO_LONG.worded(remedy -> remedy.action() + "" + remedy.arguments()))
                .hasToString("It has 3 odd rows. Use FROM[] or WEEKS[iso].");
    }

    @Test
    void aUsersTextThatLooksLikeARemedyStaysText() {
        Notice notice =
                Notice.of(Kind.UNKNOWN_NAME, "There is no Table.sum() {} %s.").at(SeriesKey.of("Panel.asReported()"));
        assertThat(notice.worded(remedy -> "changed").message())
                .isEqualTo("Panel.asReported(): There is no Table.sum() {} %s.");
        assertThat(notice.remedies()).isEmpty();
    }

    @Test
    void theKeyStartsTheMessageAndNotTheText() {
        Notice own = Notice.of(Kind.BACKLOG, "It jumped.")
                .between(DAY, DAY.plusDays(2))
                .at(BRONX)
                .from("lstm")
                .from("stack");
        assertThat(own.message()).isEqualTo("stack: lstm: New York: Bronx: It jumped.");
        assertThat(own.text()).isEqualTo("stack: lstm: It jumped.");
        assertThat(own.key()).contains(BRONX);
        assertThat(own.start()).contains(DAY);
        assertThat(own.end()).contains(DAY.plusDays(2));
        Notice leftOut = Notice.of(Kind.LEFT_OUT, "It is empty.").at(BRONX);
        assertThat(leftOut.message()).isEqualTo("New York: Bronx was left out. It is empty.");
        assertThat(leftOut.text()).isEqualTo("It was left out. It is empty.");
        assertThat(TOO_LONG.concerning(List.of(BRONX)).key()).isEmpty();
        assertThat(TOO_LONG.start()).isEmpty();
    }

    @Test
    void aQuotedNoticePassesOnItsData() {
        Remedy sum = Action.SUM.as(".sum()");
        Notice outer = Notice.of(
                Kind.FAILED_ROUNDS,
                "In the first, ",
                TOO_LONG.at(BRONX).between(DAY, DAY).suggesting(List.of(sum)));
        assertThat(outer.text()).isEqualTo("In the first, New York: Bronx: " + TOO_LONG.message());
        assertThat(outer.message()).startsWith(outer.text()).endsWith("add them:\n  .sum()");
        assertThat(outer.keys()).containsExactly(BRONX);
        assertThat(outer.remedies()).isEqualTo(TOO_LONG.remedies());
        assertThat(outer.suggestion()).containsExactly(sum);
        assertThat(outer.end()).contains(DAY);
    }

    @Test
    void itIsSavedWholeAndOldTextsAreOfAnUnknownKind() {
        List<Notice> notices = List.of(
                TOO_LONG.at(BRONX.with("age", "0-4"))
                        .between(DAY, DAY)
                        .from("seir")
                        .suggesting(TOO_LONG.remedies()),
                TOO_LONG);
        Snapshot saved = Snapshot.empty().withNotices("new", notices).withTexts("old", List.of("A: It jumped."));
        assertThat(saved.notices("new")).isEqualTo(notices);
        assertThat(saved.texts("new")).isEqualTo(Notice.messages(notices));
        assertThat(saved.notices("old")).containsExactly(Notice.of(Kind.UNKNOWN, "A: It jumped."));
        assertThat(Set.of(
                        TOO_LONG,
                        TOO_LONG.from("a"),
                        TOO_LONG.at(BRONX),
                        TOO_LONG.suggesting(TOO_LONG.remedies()),
                        Notice.of(Kind.UNKNOWN, TOO_LONG)))
                .hasSize(5);
    }

    @ParameterizedTest
    @EnumSource(Finding.Kind.class)
    void everyKindOfFindingIsAKindOfNotice(Finding.Kind kind) {
        Panel panel = Panel.of(BRONX.label(), TimeSeries.daily(DAY, 1, 2));
        assertThat(FindingNotices.of(
                        List.of(new Finding(BRONX.label(), kind, DAY, DAY.plusDays(1), 1, 2, "Seen.")), panel))
                .singleElement()
                .satisfies(notice -> {
                    assertThat(notice.kind().name()).isEqualTo(kind.name());
                    assertThat(notice.key()).contains(BRONX);
                    assertThat(notice.end()).contains(DAY.plusDays(1));
                });
    }

    @Test
    void aModelKeepsItsNoticesWithTheirKeysDatesAndRemedies() {
        double[] counts = DoubleArrays.fill(40, day -> day == 39 ? 1_000 : 100 + day % 3);
        Model model = Flat.defaults()
                .fit(Panel.of(
                        Location.of(BRONX.label(), TimeSeries.daily(DAY, counts)),
                        Location.of("New York", TimeSeries.daily(DAY))));
        assertThat(model.notices()).extracting(Notice::kind).containsExactly(Kind.BACKLOG, Kind.LEFT_OUT);
        Notice backlog = model.notices().get(0);
        assertThat(backlog.key()).contains(BRONX);
        assertThat(backlog.start()).contains(DAY.plusDays(39));
        assertThat(backlog.remedies()).extracting(Remedy::action).containsExactly(Action.FINDINGS, Action.AS_REPORTED);
        assertThat(model.notices().get(1).key()).contains(SeriesKey.of("New York"));
        assertThat(model.warnings()).isEqualTo(Notice.messages(model.notices()));
        assertThat(Forecasters.restore(model.snapshot()).notices()).isEqualTo(model.notices());
    }

    @Test
    void errorsHaveKindsToo() {
        assertThat(catchThrowableOfType(InputException.class, () -> Forecasters.named("falt"))
                        .notice())
                .satisfies(notice -> {
                    assertThat(notice.kind()).isEqualTo(Kind.UNKNOWN_NAME);
                    assertThat(notice.remedies())
                            .containsExactly(new Remedy(Action.RESPELL, List.of("flat"), "\"flat\""));
                });
        assertThat(catchThrowableOfType(
                                InputException.class, () -> Flat.defaults().fit(Panel.of("A", TimeSeries.daily(DAY))))
                        .notice())
                .satisfies(notice -> {
                    assertThat(notice.kind()).isEqualTo(Kind.TOO_FEW_VALUES);
                    assertThat(notice.keys()).containsExactly(SeriesKey.of("A"));
                });
        assertThat(new InputException("Plain.").notice()).isEqualTo(Notice.of(Kind.INVALID_INPUT, "Plain."));
    }
}
