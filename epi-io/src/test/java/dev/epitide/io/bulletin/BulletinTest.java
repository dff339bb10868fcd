package dev.epitide.io.bulletin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Climatology;
import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.LengthOfStay;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.Table;
import dev.epitide.io.TableBuilder;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The model is flat, whose median is the last value, so every change is known beforehand. */
class BulletinTest {
    private static final LocalDate FIRST = LocalDate.of(2024, 1, 6);
    private static final Bulletin FLAT = Bulletin.titled("Flu").withForecaster(Flat.defaults());

    @TempDir
    Path folder;

    /** North has 20 weeks of about 100 and then some further values. South always has about 50. */
    private static Panel weeks(double... last) {
        int size = 20 + last.length;
        return Panel.of(
                        Location.of(
                                "North",
                                "cases",
                                TimeSeries.weekly(
                                        FIRST,
                                        DoubleArrays.fill(
                                                size, week -> week < 20 ? 96 + week * 7 % 9 : last[week - 20]))),
                        Location.of(
                                "South",
                                "cases",
                                TimeSeries.weekly(
                                        FIRST, DoubleArrays.fill(size, week -> week < 20 ? 47 + week * 5 % 7 : 50))))
                .asReported();
    }

    private static String read(Bulletin.Result result, String file) throws IOException {
        return Files.readString(result.page().orElseThrow().resolveSibling(file));
    }

    private static Map<Path, String> contents(Path root) throws IOException {
        Map<Path, String> all = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.toList()) {
                all.put(root.relativize(file), Files.isRegularFile(file) ? Files.readString(file) : "");
            }
        }
        return all;
    }

    @Test
    void aChangeIsSplitIntoRevisionsSurpriseAndRefit() throws IOException {
        FLAT.publish(weeks(100), folder);
        Bulletin.Result second = FLAT.publish(weeks(110, 125), folder);
        assertThat(second.page()).contains(folder.resolve("2024-06-01/bulletin.html"));
        assertThat(read(second, "changes.csv"))
                .startsWith("location,date,before,revisions,surprise,refit,now\nNorth,2024-06-08,100,10,15,0,125\n")
                .contains("South,2024-06-22,50,0,0,0,50\n")
                .hasLineCount(7);
        assertThat(second.sentences())
                .anyMatch(
                        sentence -> sentence.startsWith(
                                "North: 125 cases in the week to 1 Jun, up about 14% on the week before. The forecast for the week to 8 Jun is 125 "))
                .contains(
                        "Since the bulletin of 25 May, the forecast for North in the week to 8 Jun has risen from 100 to 125. The largest part of that comes from the newest reports.");
    }

    @Test
    void anotherModelShowsAsTheRefit() throws IOException {
        Panel data = Table.read(SharedData.root().resolve("examples/data/flu-southern-germany.csv"))
                .only("Stuttgart")
                .toPanel()
                .asReported();
        FLAT.publish(data.until(LocalDate.of(2008, 2, 2)), folder);
        Bulletin.Result second =
                FLAT.withForecaster(Climatology.defaults()).publish(data.until(LocalDate.of(2008, 2, 9)), folder);
        long median = Math.round(Climatology.defaults()
                .fit(data.until(LocalDate.of(2008, 2, 9)))
                .forecast(4)
                .at("Stuttgart")
                .quantile(0, 0.5));
        assertThat(read(second, "changes.csv"))
                .contains("Stuttgart,2008-02-16,151,0,-3," + (median - 148) + "," + median + "\n");
    }

    @Test
    void theTrackRecordScoresWhatWasPublishedAndCountsNoTotal() throws IOException {
        FLAT.publish(weeks(100).withTotal("location"), folder);
        FLAT.publish(weeks(100, 100).withTotal("location"), folder);
        Bulletin.Result third = FLAT.publish(weeks(100, 100, 160).withTotal("location"), folder);
        // Six forecasts have outcomes. Two of them missed by 60, far outside their intervals, and four were exact.
        assertThat(third.sentences())
                .contains(
                        "Of 6 earlier forecasts that can now be checked, 67% had the outcome within the 95% interval. Their error was 100% of that of assuming no change.");
        assertThat(read(third, "track_record.csv")).containsPattern("\nall,bulletin,6,1,1,([^,]*,){5}20,");
    }

    @Test
    void dailyCountsAreComparedAndScoredByTheWeek() throws IOException {
        IntFunction<Panel> days =
                size -> Panel.of("A", TimeSeries.daily(FIRST, DoubleArrays.fill(size, day -> day < 70 ? 100 : 120)))
                        .asReported();
        FLAT.publish(days.apply(70), folder);
        Bulletin.Result second = FLAT.publish(days.apply(77), folder);
        assertThat(read(second, "changes.csv")).containsPattern("\nA,2024-03-29,700,0,1[34]\\d,0,8[34]\\d\n$");
        assertThat(read(second, "track_record.csv")).containsPattern("\nall,bulletin,1,1,1,([^,]*,){5}140,");
    }

    @Test
    void itSaysWhichStatesHaveChanged() throws IOException {
        Bulletin limited = FLAT.withCapacities(Map.of("North", 200.0));
        limited.publish(weeks(100), folder);
        Bulletin.Result surge = limited.publish(weeks(100, 400), folder);
        assertThat(surge.sentences()).contains("Already over capacity: North.", "Unusually high of late: North.");
        assertThat(read(surge, "bulletin.html")).contains("Alert raised: <a href=\"#1\">North", "Capacity passed: <a");
        assertThat(read(limited.publish(weeks(100, 400, 100).only("North"), folder), "bulletin.html"))
                .contains(
                        "Alert ended: North.", "Capacity no longer exceeded: North.", "No longer in the data: South.");
    }

    @Test
    void theSameDataGivesTheSameBytesAnywhereAndOnAnyNumberOfThreads() throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(3);
        try {
            for (Panel data : List.of(weeks(100), weeks(110, 125))) {
                FLAT.withNotices(List.of(Notice.of(Kind.SUSPECT_DATA, "/one/a.csv looks odd.")
                                .inFile("/one/a.csv")))
                        .publish(data, folder.resolve("one"));
                FLAT.withNotices(List.of(
                                Notice.of(Kind.SUSPECT_DATA, "b.csv looks odd.").inFile("b.csv")))
                        .publish(data, folder.resolve("other/deep"), Execution.on(pool));
            }
        } finally {
            pool.shutdown();
        }
        assertThat(contents(folder.resolve("one")))
                .hasSize(1 + 2 * 15)
                .isEqualTo(contents(folder.resolve("other/deep")));
    }

    @Test
    void noFolderIsEverChanged() throws IOException {
        assertThat(FLAT.publish(weeks(100), folder).isStale()).isFalse();
        Map<Path, String> first = contents(folder);
        Bulletin.Result again = FLAT.publish(weeks(100), folder);
        assertThat(List.of(again.isStale(), again.wasWritten())).containsExactly(true, false);
        assertThat(contents(folder)).isEqualTo(first);

        assertThat(FLAT.publish(weeks(104), folder).page()).contains(folder.resolve("2024-05-25-2/bulletin.html"));
        Bulletin.Result next = FLAT.publish(weeks(104, 104), folder);
        assertThat(read(next, "changes.csv")).contains("North,2024-06-08,104,0,0,0,104\n");
        // An earlier week that is made again knows nothing of the later ones.
        assertThat(FLAT.publish(weeks(104), folder).wasWritten()).isFalse();
        assertThat(contents(folder)).containsAllEntriesOf(first);
    }

    @Test
    void aReleaseWithNoNewDateOrOldDataIsStale() {
        TableBuilder rows = Table.builder("cases");
        IntStream.range(0, 20)
                .forEach(week -> rows.add("A", FIRST.plusWeeks(week), FIRST.plusWeeks(20), 100 + week % 3));
        FLAT.publish(rows.build().toPanel(), folder);
        Bulletin.Result revised = FLAT.publish(
                rows.add("A", FIRST.plusWeeks(19), FIRST.plusWeeks(21), 103)
                        .build()
                        .toPanel(),
                folder);
        assertThat(revised.isStale()).isTrue();
        assertThat(revised.sentences())
                .startsWith("There is no new week of data since an earlier bulletin: it ends on 18 May 2024.");
        assertThat(FLAT.staleBefore(FIRST.plusWeeks(21))
                        .publish(weeks(100), folder.resolve("old"))
                        .isStale())
                .isTrue();
        assertThat(FLAT.staleBefore(FIRST.plusWeeks(20))
                        .publish(weeks(100), folder.resolve("new"))
                        .isStale())
                .isFalse();
    }

    @Test
    void aSeriesThatFailsIsNamedUnlessThatShouldFailTheRun() {
        Panel data = Panel.of(
                weeks(100).at("North"),
                Location.of("Empty", "cases", TimeSeries.weekly(FIRST, DoubleArrays.missing(21))));
        Bulletin.Result refused = FLAT.failingOn(Set.of(Kind.LEFT_OUT)).publish(data, folder);
        assertThat(refused.page()).isEmpty();
        assertThat(folder).isEmptyDirectory();
        assertThat(FLAT.publish(data, folder).sentences())
                .contains("There is no forecast for Empty.")
                .anyMatch(sentence -> sentence.startsWith("North: 100 cases"));
    }

    @Test
    void aDamagedOrUnrelatedBulletinCostsOnlyTheComparison() throws IOException {
        Path first = FLAT.publish(weeks(100), folder).page().orElseThrow();
        Files.writeString(first.resolveSibling("model.epi"), "cut short");
        Bulletin.Result second = FLAT.publish(weeks(100, 100), folder);
        assertThat(second.notices())
                .filteredOn(notice -> notice.kind() == Kind.EARLIER_BULLETIN)
                .singleElement()
                .asString()
                .contains("model.epi");
        assertThat(read(second, "bulletin.html"))
                .contains("so its forecasts are not compared.")
                .doesNotContain("model.epi");
        assertThat(read(second, "track_record.csv")).contains("all,bulletin,2,");

        Bulletin.Result deaths = FLAT.publish(
                Panel.of(Location.of(
                        "North", "deaths", weeks(1, 1, 1).at("North").target())),
                folder);
        assertThat(read(deaths, "changes.csv")).hasLineCount(1);
        assertThat(read(deaths, "track_record.csv")).hasLineCount(1);
    }

    @Test
    void whatAKilledRunLeftIsNoBulletinAndIsRemoved() throws IOException {
        Path dead = Files.createDirectory(folder.resolve(".epitide-999999999-0a.tmp"));
        Files.writeString(dead.resolve("bulletin.html"), "half");
        Path running = Files.createDirectory(
                folder.resolve(".epitide-" + ProcessHandle.current().pid() + "-0b.tmp"));
        assertThat(read(FLAT.publish(weeks(100), folder), "bulletin.html")).contains("This is the first bulletin.");
        assertThat(dead).doesNotExist();
        assertThat(running).exists();
    }

    @Test
    void withAStayTheCapacityIsOfTheBeds() throws IOException {
        // A hundred admissions a week who stay two weeks fill about 200 beds.
        Bulletin.Result result = FLAT.withUnit("admissions")
                .withHorizon(2)
                .withStay(LengthOfStay.of(14, 5))
                .withCapacities(Map.of("North", 150.0))
                .publish(weeks(100), folder);
        assertThat(result.sentences()).contains("Likely to pass capacity by 8 Jun: North (beds).");
        assertThat(read(result, "forecast.csv")).contains(",beds,1,2024-06-08,North,");
    }
}
