package dev.epitide.io.internal.table;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.notation.Topic;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.SizeLimits;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a scanned table's values on their calendar, and deals with values that share a place on it. */
final class PanelAssembler {
    private final RowCollector collected;
    private final TableLayout layout;
    private final CollectedValues entries;
    private final TableOptions options;
    private final String file;
    private final List<SeriesKey> locations;
    private final List<String> series;
    final TableDates dates;
    private final KeptSample sample;
    private final boolean rates;
    private final Optional<InputException> seasons;
    private final Frequency frequency;
    private final boolean cases;
    private int repeats;
    private int firstRepeat;

    PanelAssembler(TableLayout layout, RowCollector collected, TableOptions options) {
        this.collected = collected;
        this.options = options;
        entries = collected.entries;
        file = layout.header.file();
        cases = layout.shape == TableLayout.Shape.CASES;
        locations = collected.seriesKeys(options.warnings);
        collected.locations.reportSlips(collected::rowName, options.warnings);
        this.layout = layout;
        series = layout.hasSeriesAcross()
                ? layout.values.stream().map(TableLayout.ValueColumn::name).toList()
                : List.of(layout.seriesName());
        seasons = YearTurns.mend(collected, locations.size(), file, options);
        JanuaryWeeks.check(collected, file, options);
        dates = new TableDates(layout, collected, options);
        sample = new KeptSample(layout, collected, dates);
        rates = options.percent || collected.impliesPercent() || Topic.RATE.matches(layout.seriesName());
        new MixedPeriods(sample).requireOneLength();
        new MixedRows(sample, options).requireOneKind();
        frequency = dates.settle();
    }

    /** Returns whether a date with no row had no case, as is always so in a list of cases. */
    private boolean absentIsZero() {
        return cases || options.zeroWhereAbsent();
    }

    /** Returns whether a series is a target or their source, and so is zero where the table leaves zeros out. */
    private boolean holdsEvents(int number) {
        return number < Math.max(1, options.values.size())
                || (options.follows != null
                        && layout.values.get(number).index() == layout.header.indexOf(options.follows));
    }

    /** It runs for every value, so days and weeks are counted without making dates. */
    private int steps(int fromDay, int toDay) {
        return switch (frequency) {
            case DAILY -> toDay - fromDay;
            case WEEKLY -> (toDay - fromDay) / 7;
            default -> frequency.between(LocalDate.ofEpochDay(fromDay), LocalDate.ofEpochDay(toDay));
        };
    }

    /** Returns the populations that the table itself gave, by location. */
    Map<String, Double> populations() {
        return collected.populations.entrySet().stream()
                .filter(people -> people.getValue() >= 1)
                .collect(Collectors.toMap(
                        people -> locations.get(people.getKey()).label(), Map.Entry::getValue));
    }

    /** Returns the first and last day of each location, having checked that all of them fit in memory. */
    private int[][] spans() {
        int[][] spans = new int[locations.size()][];
        Arrays.setAll(spans, location -> new int[] {Integer.MAX_VALUE, Integer.MIN_VALUE});
        dates.keptEntries().forEach(i -> {
            int[] span = spans[absentIsZero() ? 0 : entries.location(i)];
            int day = dates.day(i);
            span[0] = Math.min(span[0], day);
            span[1] = Math.max(span[1], day);
        });
        if (absentIsZero()) {
            if (options.asOf != null && (!layout.versions.exists() || layout.versions.adds())) {
                spans[0][1] =
                        (int) Math.max(spans[0][1], Math.min(options.asOf.toEpochDay(), options.until.toEpochDay()));
            }
            Arrays.fill(spans, spans[0]);
        }
        if (Arrays.stream(spans).mapToLong(this::length).sum() * series.size() > SizeLimits.VALUES) {
            throw SizeLimits.exceeded(file, SizeLimits.VALUES, "values, missing ones included");
        }
        return spans;
    }

    private int length(int[] span) {
        return span[0] > span[1] ? 0 : steps(span[0], span[1]) + 1;
    }

    /** Returns the values as new counts, with locations in the order of their names. */
    Panel panel() {
        int[][] spans = spans();
        double[][][] values = new double[locations.size()][series.size()][];
        BitSet[] filled = new BitSet[locations.size()];
        for (int location = 0; location < values.length; location++) {
            int length = length(spans[location]);
            Arrays.setAll(
                    values[location],
                    each -> absentIsZero() && (cases || holdsEvents(each))
                            ? new double[length]
                            : DoubleArrays.missing(length));
            filled[location] = new BitSet();
        }
        dates.keptEntries().forEach(i -> {
            int location = entries.location(i);
            int step = steps(spans[location][0], dates.day(i));
            double[] own = values[location][entries.series(i)];
            int place = step * series.size() + entries.series(i);
            own[step] = filled[location].get(place) ? merge(own[step], i) : entries.value(i);
            filled[location].set(place);
        });
        reportRepeats();
        if (repeats == 0 && seasons.isPresent()) {
            throw seasons.get();
        }
        reportAbsences(values, filled);
        List<Location> all = new ArrayList<>();
        for (int location = 0; location < values.length; location++) {
            if (length(spans[location]) > 0) {
                LocalDate start = LocalDate.ofEpochDay(spans[location][0]);
                Location place = Location.of(
                        locations.get(location).label(),
                        series.get(0),
                        TimeSeries.of(start, frequency, Measure.NEW_COUNTS, values[location][0]));
                for (int s = 1; s < series.size(); s++) {
                    place = place.withSeries(
                            series.get(s), TimeSeries.of(start, frequency, Measure.NEW_COUNTS, values[location][s]));
                }
                all.add(place.withKey(locations.get(location)));
            }
        }
        all.sort(Comparator.comparing(Location::name));
        return Panel.of(all);
    }

    VersionedPanel versions() {
        PublicationDates published = new PublicationDates(layout, collected, dates, frequency, options);
        published.check();
        published.reportHindsight();
        int[][] spans = spans();
        int first = Arrays.stream(spans).mapToInt(span -> span[0]).min().orElseThrow();
        VersionReports reports = new VersionReports(locations, series, frequency, entries, dates, published::day);
        if (layout.versions.adds() && absentIsZero()) {
            // A list of cases is complete up to its last report, and a table of counts up to its last row.
            long last = cases && dates.hasLater()
                    ? options.until.toEpochDay()
                    : cases ? dates.keptEntries().map(published::day).max().orElseThrow() : 0;
            reports.startFromZero(first, Math.max(spans[0][1], Math.min(last, options.until.toEpochDay())));
        } else if (absentIsZero()) {
            reports.zerosUpToEachVersion(first);
            if (options.releases) {
                reports.zerosWithinEachRelease(cases);
            }
        }
        VersionedPanel versions = layout.versions.adds() ? reports.added(this::merge) : reports.replaced(this::merge);
        reportRepeats();
        if (!cases) {
            reportOtherReading(reports);
        }
        return versions;
    }

    /** Counts so far hardly ever fall from one report to the next, and additions mostly do. */
    private void reportOtherReading(VersionReports reports) {
        String heading = layout.versions.dates().heading();
        boolean adds = layout.versions.adds();
        if (adds ? reports.seemCumulative() : (options.versions != null && reports.seemAdditions())) {
            options.hint(Question.of(
                    List.of(
                            file + ": the values of a date " + (adds ? "rise" : "fall") + " with "
                                    + CellText.quote(heading)
                                    + (adds
                                            ? ", like counts so far, but were added up. If each holds those before it, use "
                                            : ", like late additions, but each replaced the one before. If they add up, use "),
                            adds ? Action.VERSIONS : Action.REPORTED,
                            "."),
                    adds ? Call.versions(heading) : Call.reported(heading)));
        }
    }

    /** Gaps beside counts of one or two are likelier to be zeros than gaps beside hundreds. */
    private void reportAbsences(double[][][] values, BitSet[] filled) {

        long absent = Arrays.stream(filled)
                .mapToLong(places -> places.length() - places.cardinality())
                .sum();
        if (absent > 0
                && options.updated == null
                && !absentIsZero()
                && options.measure == null
                && series.size() == 1
                && dates.keptEntries().noneMatch(i -> entries.value(i) == 0)
                && dates.keptEntries().anyMatch(i -> entries.value(i) < 20)) {
            double small = IntStream.range(0, filled.length)
                    .boxed()
                    .flatMapToDouble(location -> filled[location].stream()
                            .filter(step -> step > 0 && !filled[location].get(step - 1))
                            .mapToDouble(step -> values[location][0][step]))
                    .map(value -> value <= 5 && value == Math.rint(value) ? 1 : 0)
                    .average()
                    .orElse(0);
            options.hint(Question.of(
                    List.of(
                            file + " has no row for " + Phrases.count(absent, frequency.unit())
                                    + " between those of a location, and no zero at all. If it leaves zeros out, use ",
                            Action.ABSENT.as("Table.absent(ZERO)", "zero"),
                            "."),
                    Stream.of(Call.absentZero()).filter(call -> small > 0.5)));
        }
    }

    /** A sum with a missing part is missing. */
    private double merge(double earlier, int entry) {
        double later = entries.value(entry);
        if (!cases && !options.sum && !Double.isNaN(earlier + later) && earlier != later) {
            if (dates.day(entry) < options.from.toEpochDay()) {
                return Double.NaN;
            }
            int first = firstLike(entry);
            SeriesKey key = locations.get(entries.location(entry));
            LocalDate date = LocalDate.ofEpochDay(dates.day(entry));
            throw new Clashes(sample, rates, options)
                    .about(
                            first,
                            entry,
                            Notice.of(
                                            Kind.AMBIGUOUS_TABLE,
                                            file + ", " + collected.rowName(entries.row(entry)) + ": " + key
                                                    + " has two values for "
                                                    + date + " (" + NumberText.exact(earlier) + " and "
                                                    + NumberText.exact(later) + "), the first in "
                                                    + collected.rowName(entries.row(first)))
                                    .concerning(List.of(key))
                                    .between(date, date));
        }
        firstRepeat = repeats++ == 0 ? entries.row(entry) : firstRepeat;
        return cases || options.sum ? earlier + later : Double.isNaN(earlier) ? later : earlier;
    }

    private int firstLike(int entry) {
        return dates.keptEntries()
                .filter(other -> entries.location(other) == entries.location(entry)
                        && dates.day(other) == dates.day(entry)
                        && entries.asOf(other) == entries.asOf(entry))
                .findFirst()
                .orElse(entry);
    }

    private void reportRepeats() {
        if (repeats == 0 || cases) {
            return;
        }
        if (!options.sum) {
            options.warnings.accept(Notice.of(
                    Kind.ROWS_COMBINED,
                    file + ": " + Phrases.count(repeats, "duplicate value") + " counted once, first in "
                            + collected.rowName(firstRepeat) + ". To add duplicates up, use ",
                    Action.SUM,
                    "."));
        } else if (rates) {
            options.warnings.accept(Notice.of(
                    Kind.ROWS_COMBINED,
                    file + ": the values seem to be rates or percentages, and were added up, first in "
                            + collected.rowName(firstRepeat)
                            + ". Such a sum seldom means anything; keep one row of each with ",
                    Action.WHERE,
                    "."));
        }
    }
}
