package dev.epitide.io.internal.report;

import dev.epitide.core.internal.derived.RelativeLevel;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.io.internal.output.Html;
import dev.epitide.surveillance.Season;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * How much a series calls for attention, and why. The score only orders the overview, so its weights are a convention: a full capacity comes
 * first, and then a likely one. A recent alert counts about as much as a record level. The trend moves the level by a quarter at most, so a rise from
 * next to nothing ranks low.
 */
public record Priority(double score, List<String> reasons) {
    static final Priority NONE = new Priority(0, List.of());

    private static final double OVER_CAPACITY = 8;
    private static final double CERTAIN_TO_PASS = 5;
    private static final double RECENT_ALERT = 1.5;
    private static final double CONTINUING_ALERT = 0.1;
    private static final double EACH_INTENSITY = 0.1;
    private static final double TREND = 0.5;

    /** Beyond this many times its usual peak, a level adds no more. */
    private static final double HIGHEST_LEVEL = 2;

    /** Levels and alerts of counts are scaled down by this many cases, so that a record of three does not lead the list. */
    private static final double FEW_CASES = 20;

    /** A smaller chance of passing a capacity is not given as a reason. */
    private static final double NOTABLE_CHANCE = 0.1;

    /** A chance counts as likely from here: odds of about two to one. */
    private static final int LIKELY_PERCENT = 66;

    /**
     * Ranks a series.
     *
     * @param highestRate among the series that are no totals, or {@code NaN}
     * @param rising the chance that it is rising, or {@code NaN}
     */
    static Priority of(SeriesSummary series, double highestRate, double rising, boolean counts) {
        List<String> reasons = new ArrayList<>();
        double score = series.capacity().map(own -> capacity(own, reasons)).orElse(0.0)
                + series.signal().map(own -> alert(own, counts, reasons)).orElse(0.0)
                + series.season().map(own -> season(own, reasons)).orElse(0.0);
        // A season's intensity says the same as the level, by better thresholds.
        double own = series.level()
                .map(level -> level(level, counts, series.season().isPresent() ? new ArrayList<>() : reasons))
                .orElse(0.0);
        double rate = series.repairedRate() / highestRate;
        if (rate == 1) {
            reasons.add("highest rate");
        }
        if (isLikely(Math.max(rising, 1 - rising))) {
            reasons.add(likelihood(rising) + (series.ahead().isEmpty() ? " to be growing" : " to rise"));
        }
        double level = Double.isFinite(rate) ? (own + HIGHEST_LEVEL * Math.min(1, rate)) / 2 : own;
        return new Priority(
                score + level * (1 + (Double.isNaN(rising) ? 0 : TREND * (rising - 0.5))), List.copyOf(reasons));
    }

    /** A chance counts as it is shown. */
    private static boolean isLikely(double chance) {
        return Math.round(100 * chance) >= LIKELY_PERCENT;
    }

    /** Words a chance. */
    public static String likelihood(double chance) {
        return isLikely(chance) ? "likely" : isLikely(1 - chance) ? "unlikely" : "about as likely as not";
    }

    private static double capacity(SeriesSummary.Capacity capacity, List<String> reasons) {
        if (capacity.isExceeded()) {
            reasons.add("over capacity");
            return OVER_CAPACITY;
        }
        if (capacity.chance() >= NOTABLE_CHANCE) {
            reasons.add(Html.chance(capacity.chance()) + " chance of passing capacity");
        }
        return Double.isNaN(capacity.chance()) ? 0 : CERTAIN_TO_PASS * capacity.chance();
    }

    private static double alert(SeriesSummary.Signal signal, boolean counts, List<String> reasons) {
        if (signal.alert().alert()) {
            reasons.add(signal.isRecent() ? "alert" : "continuing alert");
        }
        double observed = signal.alert().observed();
        return signal.isRecent()
                ? RECENT_ALERT * observed / (observed + (counts ? FEW_CASES : 0))
                : signal.isContinuing() ? CONTINUING_ALERT : 0;
    }

    private static double season(Season season, List<String> reasons) {
        int intensity = SurveillanceSections.grade(season);
        if (season.latest().intensity().isPresent()) {
            reasons.add(SurveillanceSections.intensity(season).toLowerCase(Locale.ROOT) + " intensity");
        }
        return EACH_INTENSITY * intensity;
    }

    private static double level(RelativeLevel level, boolean counts, List<String> reasons) {
        double ratio = level.ratio();
        if (level.peak() > 0) {
            reasons.add(
                    !level.usual() && ratio >= 1
                            ? "its highest so far"
                            : (ratio >= 1.05 ? NumberText.tenths(ratio) + " times" : Html.percent(ratio) + " of")
                                    + (level.usual() ? " its usual peak" : " its highest so far"));
        }
        return level.peak() > 0
                ? Math.min(HIGHEST_LEVEL, level.value() / (level.peak() + (counts ? FEW_CASES : 0)))
                : 0;
    }

    /** Returns the reasons as one phrase. */
    public String why() {
        return String.join(", ", reasons);
    }
}
