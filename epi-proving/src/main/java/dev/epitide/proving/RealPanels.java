package dev.epitide.proving;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.io.Table;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The real panels of the shared data, on their final values.
 *
 * <p>The sealed contests are not among them, and no series of US influenza is forecast in the sealed season of 2022-23. Nor are the
 * outbreaks, which were cut out in hindsight.
 */
final class RealPanels {
    /** Beside the whole panel, so many trials have one of its series alone, and so many have a few series with a short history. */
    private static final int SINGLE_SERIES = 14;

    private static final int SHORT_HISTORIES = 10;
    private static final int FEW_SERIES = 6;

    /** The share of the places that come to report weekly, in the panels that are made so. */
    private static final double WEEKLY_REPORTERS = 0.75;

    private final Path folder;
    private final long seed;
    private final List<Trial> trials = new ArrayList<>();

    private RealPanels(Path folder, long seed) {
        this.folder = folder;
        this.seed = seed;
    }

    /** Takes the folder {@code data} of the shared material. */
    static List<Trial> trials(Path folder, long seed) {
        RealPanels panels = new RealPanels(folder, seed);
        panels.addInfluenza();
        panels.addCovid();
        panels.addOthers();
        return List.copyOf(panels.trials);
    }

    private Table table(String file) {
        return Table.read(folder.resolve(file)).onNotice(notice -> {});
    }

    private Table contest(String name) {
        return table("contests/" + name + "/versions.csv").value("value");
    }

    /** Drops the versions, so that each origin sees final values and the truth is in the same terms. */
    private static Panel read(Table table) {
        return joined(table.toPanel());
    }

    private static Panel joined(Panel... panels) {
        return Panel.of(IntStream.range(0, panels.length)
                .boxed()
                .flatMap(p -> panels[p].locations().stream()
                        .map(location -> Location.of(
                                location.name() + (p == 0 ? "" : " " + (p + 1)),
                                location.target().toIncreases())))
                .toList());
    }

    private static Panel columns(Table table, String... names) {
        return Panel.of(Arrays.stream(names)
                .map(name -> Location.of(
                        name,
                        table.value(name).toPanel().locations().get(0).target().toIncreases()))
                .toList());
    }

    private void addInfluenza() {
        Panel illness = read(table("contests/us-influenza-like-illness.csv"));
        add("US flu admissions", read(contest("flu-2024-25")).withRelated(illness), "2023-10-07", "2025-04-05", 14);
        add("US influenza-like illness", illness.until(LocalDate.parse("2020-02-29")), "2012-10-06", "2019-10-05", 11);
        add(
                "US influenza-like illness",
                columns(table("more-files/ilinet.csv"), "AGE 0-4", "AGE 5-24", "AGE 65"),
                "2004-01-03",
                "2018-01-06",
                6);
        add(
                "New York emergency visits",
                read(table("hubs/metrocast/target-data/oracle-output.csv")
                        .date("target_end_date")
                        .value("oracle_value")),
                "2017-01-07",
                "2025-03-01",
                10);
        add("Europe respiratory illness", joined(respicast("ILI"), respicast("ARI")), "2022-01-02", "2025-04-06", 10);
        add(
                "Germany flu",
                read(table("more-files/germany-flu-by-age.tsv")
                        .location("Region", "Altersgruppe")
                        .value("Fallzahl")),
                "2022-01-02",
                "2025-04-06",
                8);
        add(
                "Germany respiratory admissions",
                read(contest("germany-sari-nowcast-2024-25")),
                "2016-10-02",
                "2024-12-01",
                10);
        add(
                "US admissions by age",
                read(table("bulletin/releases/admissions_2025-02-07.csv")
                        .location("state", "disease", "age")
                        .value("admissions")),
                "2024-11-02",
                "2025-01-04",
                3);
    }

    private Panel respicast(String illness) {
        return read(table("hubs/respicast/target-data/latest-" + illness + "_incidence.csv")
                .date("truth_date")
                .location("location")
                .value("value"));
    }

    private void addCovid() {
        add("US COVID-19 admissions", read(contest("covid-2024-25")), "2021-06-05", "2025-07-05", 14);
        Panel cases = read(contest("euro-covid-2022"));
        add("Europe COVID-19 cases", read(contest("euro-covid-2022").weekly()), "2020-10-03", "2022-05-21", 18);
        add("Europe COVID-19 cases", cases, "2020-04-01", "2022-05-21", 7);
        add(
                "Europe COVID-19 cases",
                comingToReportWeekly(cases, LocalDate.parse("2021-06-01")),
                "2021-08-01",
                "2022-05-21",
                5);
        add("Europe COVID-19 deaths", read(contest("euro-deaths-2022").weekly()), "2020-10-03", "2022-05-21", 10);
        Panel japan = read(table("real-files/japan.csv"));
        add("Japan COVID-19", japan.toWeekly(), "2020-10-03", "2022-07-02", 10);
        add(
                "Japan COVID-19",
                comingToReportWeekly(japan, LocalDate.parse("2021-01-01")),
                "2020-08-01",
                "2022-08-01",
                4);
        add("Germany intensive care", read(contest("beds-germany").level()), "2021-10-01", "2022-11-01", 7);
        add(
                "Italy COVID-19",
                columns(
                        table("real-files/italy.csv").location("stato"),
                        "nuovi_positivi",
                        "ingressi_terapia_intensiva"),
                "2020-03-10",
                "2022-12-01",
                8);
        add(
                "First waves",
                read(table("real-files/ecdc.csv").location("geoId").value("cases")),
                "2020-03-10",
                "2020-04-01",
                3);
        add(
                "First waves",
                read(table("real-files/owid.csv").location("location").value("new_cases")),
                "2020-03-10",
                "2020-05-20",
                5);
        add("First waves", read(table("papers/china-2020-rpp.csv").value("confirmed")), "2020-01-28", "2020-02-25", 4);
        add(
                "First waves",
                columns(table("papers/china-2022.csv"), "new_confirmed", "new_asymptomatic"),
                "2022-03-01",
                "2022-05-20",
                6);
        add("First waves", read(table("more-files/seoul-cp949.csv").value("서울시추가확진")), "2020-03-01", "2021-04-01", 6);
        add(
                "First waves",
                read(table("more-files/hong-kong-cases.csv").count().date("Report date")),
                "2020-02-15",
                "2020-07-15",
                6);
    }

    private void addOthers() {
        Panel germany = read(contest("endemic-germany"));
        add("Germany endemic", germany, "2005-07-03", "2010-11-07", 20);
        add("Germany endemic", byMonth(germany), "2006-07-01", "2010-08-01", 6);
        Panel singapore = read(contest("endemic-singapore"));
        add("Singapore endemic", singapore, "2013-07-06", "2019-10-05", 16);
        add("Singapore endemic", byMonth(singapore), "2014-07-01", "2019-06-01", 6);
        add("Dengue in two cities", read(contest("season-dengue")), "1994-05-07", "2008-10-04", 24);
        Table pacific = table("more-files/opendengue-western-pacific.zip")
                .date("calendar_start_date")
                .location("adm_0_name")
                .value("dengue_total");
        add(
                "Dengue in the Pacific",
                read(pacific.where("T_res", "Week").only("SINGAPORE", "MALAYSIA", "TAIWAN", "CAMBODIA")),
                "2014-01-04",
                "2022-06-04",
                10);
        add(
                "Dengue in the Pacific",
                read(pacific.where("T_res", "Month").only("AUSTRALIA", "VIET NAM", "CHINA", "SINGAPORE")),
                "1998-01-01",
                "2020-01-01",
                14);
        add(
                "US deaths by month",
                columns(
                        table("more-files/us-monthly-deaths.csv").until(LocalDate.parse("2023-06-30")),
                        "Septicemia",
                        "Malignant Neoplasms",
                        "Diabetes Mellitus",
                        "Alzheimer Disease",
                        "Influenza and Pneumonia",
                        "Chronic Lower Respiratory Diseases"),
                "2021-01-01",
                "2023-02-01",
                6);
    }

    /** Spreads each week over its days, and adds up the whole months. */
    private static Panel byMonth(Panel weekly) {
        return weekly.mapSeries(series -> {
            LocalDate first = series.start().withDayOfMonth(1).plusMonths(1);
            return TimeSeries.of(
                    first,
                    Frequency.MONTHLY,
                    series.measure(),
                    DoubleArrays.fill(
                            Frequency.MONTHLY.between(first, series.end().withDayOfMonth(1)),
                            month -> Math.rint(first.plusMonths(month)
                                    .datesUntil(first.plusMonths(month + 1L))
                                    .mapToDouble(day -> series.value(day.with(TemporalAdjusters.nextOrSame(
                                                    series.start().getDayOfWeek())))
                                            / 7)
                                    .sum())));
        });
    }

    /** From some day within half a year of a date, most places put a week's cases on one weekday, and zeros on the others. */
    private Panel comingToReportWeekly(Panel daily, LocalDate from) {
        return daily.mapLocations(location -> {
            SeededRandom random = new SeededRandom(SeededRandom.seed(seed, location.name()));
            return random.uniform() > WEEKLY_REPORTERS
                    ? location
                    : location.mapSeries(series -> {
                        int first = Frequency.DAILY.between(series.start(), from) + random.below(182);
                        double[] values = series.values();
                        return series.withValues(DoubleArrays.fill(
                                values.length,
                                t -> t < first
                                        ? values[t]
                                        : (t - first) % 7 == 6
                                                ? DoubleArrays.sum(Arrays.copyOfRange(values, t - 6, t + 1))
                                                : 0));
                    });
        });
    }

    /** Adds trials of a whole panel at so many origins between two dates, and smaller ones at origins drawn between them. */
    private void add(String name, Panel panel, String from, String to, int origins) {
        Frequency frequency = panel.frequency();
        int first = frequency.between(panel.start(), LocalDate.parse(from));
        int span = frequency.between(LocalDate.parse(from), LocalDate.parse(to));
        for (int k = 0; k < origins; k++) {
            trials.add(new Trial(name, panel, frequency.plus(panel.start(), first + (long) k * span / (origins - 1))));
        }
        SeededRandom random = new SeededRandom(SeededRandom.seed(seed, name + from));
        for (int k = 0; k < Math.min(SINGLE_SERIES + SHORT_HISTORIES, 3 * origins); k++) {
            LocalDate origin = frequency.plus(panel.start(), first + random.below(span + 1));
            boolean whole = k % 2 == 0 || k >= 2 * SHORT_HISTORIES;
            int length = (int) ((frequency == Frequency.DAILY ? 12 : 6) * Math.pow(14, random.uniform()));
            LocalDate start = whole ? panel.start() : frequency.plus(origin, -length);
            List<Location> chosen = Arrays.stream(
                            random.permutation(panel.locations().size()))
                    .mapToObj(panel.locations()::get)
                    .filter(location -> location.target().start().isBefore(origin)
                            && location.target().end().isAfter(origin))
                    .limit(whole || random.uniform() < 0.6 ? 1 : FEW_SERIES)
                    .map(location -> location.mapSeries(series -> series.from(start)))
                    .toList();
            if (!chosen.isEmpty()) {
                trials.add(new Trial(name, Panel.of(chosen), origin));
            }
        }
    }
}
