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
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names what is odd about a table's values, or refuses them if that was asked for. */
final class DataWarnings {
    private static final int FEWEST_FOR_A_HINT = 10;
    private static final int LONG_RISE = 60;

    /** New counts that start from zeros rise for weeks, so a total must go on for longer, or stand still. */
    private static final int FEWEST_AFTER_ZEROS = 30;

    private static final int FEW_ZEROS = 3;

    private final TableOptions options;
    private final String file;
    private final SeriesPreparation preparation;

    DataWarnings(TableOptions options, String file, SeriesPreparation preparation) {
        this.options = options;
        this.file = file;
        this.preparation = preparation;
    }

    /** Checks the newest version of the values as written. */
    void report(Panel written) {
        Panel panel = written.mapLocations(preparation::measured).from(options.from);
        List<List<?>> negative = new ArrayList<>();
        List<List<?>> impossible = new ArrayList<>();
        for (Location location : panel.locations()) {
            location.series()
                    .forEach((name, series) -> list(
                            negative,
                            List.of(location.key(), preparation.several ? " " + name : ""),
                            series.toIncreases()));
            if (preparation.derivesActiveCases(location)) {
                list(impossible, location.key(), location.withActiveCases().target());
            }
        }
        if (!negative.isEmpty()) {
            List<?> found = List.of(
                    file + " has " + Phrases.count(negative.size(), "negative count") + " or falling total"
                            + (negative.size() == 1 ? "" : "s") + ", first ",
                    negative.get(0),
                    ". ");
            Object policy = switch (options.negatives) {
                case KEEP ->
                    List.of(
                            "They are kept as published, and models "
                                    + (options.asReported ? "read a negative count as zero" : "set them aside") + ". ",
                            Action.NEGATIVES,
                            " has other policies.");
                case ZERO -> "They were set to zero.";
                case MISSING -> "They were made missing.";
                case BACKFILL -> "They were taken out of the counts before them.";
                case REFUSE ->
                    throw new InputException(
                            Kind.NEGATIVE_VALUES,
                            found,
                            "Correct them, or choose another policy with ",
                            Action.NEGATIVES,
                            ".");
            };
            options.warnings.accept(Notice.of(Kind.NEGATIVE_VALUES, found, policy)
                    .concerning(keys(
                            panel,
                            location -> location.series().values().stream()
                                    .anyMatch(series -> Arrays.stream(
                                                    series.toIncreases().values())
                                            .anyMatch(value -> value < 0)))));
        }
        if (!impossible.isEmpty()) {
            options.warnings.accept(Notice.of(
                    Kind.SUSPECT_DATA,
                    file + ": recovered plus dead exceed confirmed " + Phrases.count(impossible.size(), "time")
                            + ", first ",
                    impossible.get(0),
                    ". Active cases count as zero there."));
        }
        reportPartialWeek(panel);
        reportTotals(panel);
        if (options.populations != null && options.population == null) {
            List<String> unknown = panel.locations().stream()
                    .filter(location -> preparation.population(location.key()) == null)
                    .map(location -> location.key().location())
                    .distinct()
                    .toList();
            if (!unknown.isEmpty()) {
                options.warnings.accept(Notice.of(
                        Kind.MISSING_INPUT,
                        "No population is given for " + Phrases.list(unknown)
                                + ". Check that both files spell the names alike."));
            }
        }
    }

    /** Returns whether values that look like percentages are all within 100, and says so if not. */
    boolean confirmsPercent(Panel written) {
        double highest = written.locations().stream()
                .mapToDouble(location -> DoubleArrays.max(location.target().values()))
                .max()
                .orElseThrow();
        if (highest > 100) {
            options.warnings.accept(Notice.of(
                    Kind.SUSPECT_DATA,
                    file + " marks its values with %, but they reach " + NumberText.rounded(highest)
                            + ", so 100 is not taken for their limit. State one with ",
                    Action.MAX,
                    "."));
        }
        return highest <= 100 && options.measure != Measure.RUNNING_TOTAL;
    }

    private static void list(List<List<?>> found, Object place, TimeSeries series) {
        for (int i = 0; i < series.size(); i++) {
            if (series.value(i) < 0) {
                found.add(
                        found.isEmpty()
                                ? List.of(
                                        place,
                                        " on " + series.date(i) + " (" + NumberText.rounded(series.value(i)) + ")")
                                : List.of());
            }
        }
    }

    private void reportPartialWeek(Panel panel) {
        int days = Math.floorMod(
                        panel.end().getDayOfWeek().getValue()
                                - options.lastDayOfWeek().getValue()
                                - 1,
                        7)
                + 1;
        if (options.weekly
                && panel.frequency() == Frequency.DAILY
                && days < 7
                && !panel.toWeekly(options.lastDayOfWeek()).end().isAfter(panel.end())) {
            options.warnings.accept(Notice.of(
                    Kind.ROWS_LEFT_OUT,
                    file + ": the last week is partial, with " + Phrases.count(days, "day") + " up to " + panel.end()
                            + ", and was left out."));
        }
    }

    private void reportTotals(Panel panel) {
        boolean counts = !preparation.several
                || (!options.series.isEmpty()
                        && panel.locations().get(0).target().measure() == Measure.NEW_COUNTS);
        if (!counts || options.measure != null || options.percent) {
            return;
        }
        List<Location> rising = panel.locations().stream()
                .filter(location -> looksLikeTotal(location.target()))
                .toList();
        if (2 * rising.size() > panel.locations().size()) {
            // New counts also rise for a while, so only a long rise is taken to answer the question.
            options.hint(Question.of(
                    List.of(
                            file
                                    + ": the values hardly ever fall, like a running total, but were read as new counts. If they are totals, use ",
                            Action.CUMULATIVE,
                            "."),
                    Stream.of(Call.cumulative())
                            .filter(call -> rising.stream()
                                    .anyMatch(location -> location.target().observedCount() >= LONG_RISE))));
        } else if (rising.stream().anyMatch(location -> location.target().observedCount() >= LONG_RISE)) {
            options.warnings.accept(Notice.of(
                    Kind.SUSPECT_DATA,
                    file + ": the values of ",
                    rising.stream().map(Location::key).toList(),
                    " hardly ever fall, like a running total, but were read as new counts like the rest."));
        }
    }

    /** A total is corrected now and then, but by little beside its rise. */
    static boolean looksLikeTotal(TimeSeries series) {
        double[] all = DoubleArrays.observed(series.values());
        int zeros = (int) Arrays.stream(all).takeWhile(value -> value == 0).count();
        double[] values = Arrays.copyOfRange(all, zeros < FEW_ZEROS ? 0 : zeros, all.length);
        if (values.length < FEWEST_FOR_A_HINT) {
            return false;
        }
        boolean standsStill = values[values.length - FEW_ZEROS] == values[values.length - 1];
        // Sporadic cases among zeros seldom fall too.
        if ((zeros >= FEW_ZEROS && values.length < FEWEST_AFTER_ZEROS && !standsStill)
                || Arrays.stream(values)
                                .skip(FEW_ZEROS)
                                .filter(value -> value == 0)
                                .count()
                        > values.length / 10) {
            return false;
        }
        double last = values[values.length - 1];
        if (last <= values[0] || last < 0.95 * DoubleArrays.max(values)) {
            return false;
        }
        double[] falls = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i - 1] - values[i])
                .filter(fall -> fall > 0)
                .toArray();
        return falls.length <= values.length / 30
                || (values.length >= LONG_RISE
                        && falls.length <= values.length / 10
                        && DoubleArrays.sum(falls) <= 0.15 * last);
    }

    private static List<SeriesKey> keys(Panel panel, Predicate<Location> affected) {
        return panel.locations().stream().filter(affected).map(Location::key).toList();
    }
}
