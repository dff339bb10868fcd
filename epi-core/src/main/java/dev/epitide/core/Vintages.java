package dev.epitide.core;

import dev.epitide.core.internal.nowcast.DelayModel;
import dev.epitide.core.internal.nowcast.Vintage;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A panel's versions, about one for each step, with their latest values lined up by age. */
final class Vintages {
    private static final int MOST_VINTAGES = 112;

    /** Versions count for a year, or this many steps if that is longer. */
    private static final int FEWEST_STEPS = 36;

    /** Fractional values have no size in cases, so they are judged as if their mean were this many. */
    private static final double NOMINAL_CASES = 1_000;

    /** One version: the last date with a value anywhere, and each location's values up to it. */
    private record Version(LocalDate published, LocalDate end, List<TimeSeries> latest) {
        long lag() {
            return ChronoUnit.DAYS.between(end, published);
        }
    }

    /** The newest first. */
    final List<Vintage> vintages = new ArrayList<>();

    /** The date whose value has age 0 in the newest version. */
    final LocalDate freshest;

    /** By location, the size of one case. */
    final double[] units;

    private final Panel panel;
    private final Frequency frequency;
    private final int ages;

    Vintages(Panel panel, VersionedPanel versions) {
        this.panel = panel;
        frequency = panel.frequency();
        ages = DelayModel.agesNeeded(frequency.days());
        List<Version> chosen = choose(versions);
        double usualLag = Quantiles.of(
                chosen.stream().collect(Collectors.toMap(Version::end, Version::lag, Math::min)).values().stream()
                        .mapToDouble(lag -> lag)
                        .toArray(),
                0.5);
        boolean whole =
                panel.inWholeNumbers() && !panel.locations().get(0).options.percent();
        units = chosen.get(0).latest().stream()
                .mapToDouble(series -> DoubleArrays.mean(series.values()))
                .map(mean -> whole || !(mean > 0) ? 1 : mean / NOMINAL_CASES)
                .toArray();
        freshest = freshest(chosen.get(0), usualLag);
        for (Version version : chosen) {
            LocalDate own = freshest(version, usualLag);
            int back = frequency.between(own, freshest);
            if (vintages.isEmpty() || back > vintages.get(vintages.size() - 1).back()) {
                vintages.add(new Vintage(
                        back,
                        version.published().getDayOfWeek().getValue() - 1,
                        IntStream.range(0, units.length)
                                .mapToObj(l -> DoubleArrays.fill(
                                        ages,
                                        age -> version.latest().get(l).value(frequency.plus(own, -age)) / units[l]))
                                .toArray(double[][]::new)));
            }
        }
    }

    /** Data that was cut at an earlier date, or not extended, has had longer to settle than its place at the end suggests. */
    private LocalDate freshest(Version version, double usualLag) {
        return frequency.plus(version.end(), Math.max(0, (long)
                Math.floor((version.lag() - usualLag) / frequency.days() + 0.4)));
    }

    /** Takes the publication nearest to each whole number of steps back, so that the weeks of daily versions are equally fresh. */
    private List<Version> choose(VersionedPanel versions) {
        NavigableSet<LocalDate> dates = new TreeSet<>(versions.publicationDates());
        List<Version> chosen = new ArrayList<>(List.of(version(dates.last(), panel)));
        LocalDate previous = dates.last();
        for (int back = 1;
                back <= Math.max(FEWEST_STEPS, 365 / frequency.days()) && chosen.size() < MOST_VINTAGES;
                back++) {
            LocalDate wanted = frequency.plus(dates.last(), -back);
            LocalDate nearest = Stream.of(dates.floor(wanted), dates.ceiling(wanted))
                    .filter(Objects::nonNull)
                    .min(Comparator.comparingLong(date -> Math.abs(ChronoUnit.DAYS.between(date, wanted))))
                    .orElseThrow();
            // The first version may be much fresher than the step that it would stand for.
            if (nearest.isBefore(previous) && 2 * ChronoUnit.DAYS.between(wanted, nearest) <= frequency.days()) {
                Execution.stopIfInterrupted();
                try {
                    chosen.add(version(nearest, versions.asOf(nearest)));
                } catch (InputException notYetPublished) {
                    break; // The target began after this version.
                }
                previous = nearest;
            }
        }
        return chosen;
    }

    private Version version(LocalDate published, Panel then) {
        List<TimeSeries> known = panel.locations().stream()
                .map(location -> then.find(location.name())
                        .map(found -> found.target().toIncreases().trimmed())
                        .orElseGet(() -> TimeSeries.of(then.start(), frequency, Measure.NEW_COUNTS)))
                .toList();
        LocalDate end = known.stream()
                .filter(series -> series.size() > 0)
                .map(TimeSeries::end)
                .max(Comparator.naturalOrder())
                .orElse(then.end());
        return new Version(
                published,
                end,
                known.stream()
                        .map(series -> series.from(frequency.plus(end, -ages)))
                        .toList());
    }
}
