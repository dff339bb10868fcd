package dev.epitide.io.internal.hub.config;

import dev.epitide.core.Frequency;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How horizons become dates. {@code tasks.json} lists both, but does not say which goes with which.
 *
 * @param listed the dates that may be forecast
 * @param shift the steps from the week, day or month that holds the round to that of horizon 0
 */
public record Horizons(Frequency step, NavigableSet<LocalDate> listed, int shift) {
    private static final int FARTHEST_SHIFT = 3;

    /** How well one way of counting fits the lists. */
    private record Fit(Horizons horizons, boolean plain, int unlisted, int unlistedLate, int unused) {
        boolean perfect() {
            return unlisted == 0 && unused == 0;
        }
    }

    public LocalDate date(LocalDate round, int horizon) {
        if (step == Frequency.MONTHLY) {
            YearMonth month = YearMonth.from(round).plusMonths((long) horizon + shift);
            LocalDate model = listed.isEmpty() ? round : listed.first();
            return model.getDayOfMonth() == model.lengthOfMonth()
                    ? month.atEndOfMonth()
                    : month.atDay(Math.min(model.getDayOfMonth(), month.lengthOfMonth()));
        }
        boolean oneWeekday = step == Frequency.WEEKLY
                && !listed.isEmpty()
                && listed.stream()
                        .allMatch(date -> date.getDayOfWeek() == listed.first().getDayOfWeek());
        return step.plus(
                oneWeekday
                        ? round.with(TemporalAdjusters.nextOrSame(listed.first().getDayOfWeek()))
                        : round,
                (long) horizon + shift);
    }

    /**
     * Returns the ways of counting that the lists allow, the likeliest first. The plain one, the round plus the horizon, stands unless
     * the lists speak against it. They often lack the earliest dates, which nobody needed, and seldom the latest.
     */
    public static List<Horizons> candidates(RoundRules rules, Frequency step) {
        NavigableSet<LocalDate> listed =
                rules.columns().of(rules.columns().date()).dates();
        if (listed.isEmpty()) {
            return List.of(new Horizons(step, listed, 0));
        }
        List<Fit> fits = IntStream.rangeClosed(-FARTHEST_SHIFT, FARTHEST_SHIFT)
                .mapToObj(shift -> fit(new Horizons(step, listed, shift), rules))
                .sorted(Comparator.comparing((Fit fit) -> !fit.perfect())
                        .thenComparing(fit -> !fit.plain())
                        .thenComparing(Fit::unlisted)
                        .thenComparing(Fit::unlistedLate)
                        .thenComparing(fit -> Math.abs(fit.horizons().shift() + 1)))
                .toList();
        Fit best = fits.get(0);
        int fewest = fits.stream().mapToInt(Fit::unlisted).min().orElseThrow();
        return fits.stream()
                .filter(fit -> fit.plain() || fit.unlisted() == fewest)
                .limit(best.plain() && best.unlistedLate() == 0 ? 1 : fits.size())
                .map(Fit::horizons)
                .toList();
    }

    private static Fit fit(Horizons way, RoundRules rules) {
        List<Integer> horizons = rules.entries().stream()
                .filter(entry -> entry.targets().stream().anyMatch(target -> target.step() == way.step))
                .flatMap(entry -> entry.choices(rules.columns().horizon()).all().stream())
                .filter(horizon -> !horizon.isEmpty())
                .map(Integer::valueOf)
                .distinct()
                .toList();
        List<LocalDate> rounds =
                rules.rounds().stream().flatMap(round -> round.date().stream()).toList();
        Set<LocalDate> used = rounds.stream()
                .flatMap(round -> horizons.stream().map(horizon -> way.date(round, horizon)))
                .collect(Collectors.toSet());
        return new Fit(
                way,
                way.shift == 0
                        && (way.step == Frequency.MONTHLY
                                || rounds.stream()
                                        .allMatch(round -> way.date(round, 0).equals(round))),
                (int) used.stream().filter(date -> !way.listed.contains(date)).count(),
                (int) used.stream().filter(way.listed.last()::isBefore).count(),
                (int) way.listed.stream().filter(date -> !used.contains(date)).count());
    }
}
