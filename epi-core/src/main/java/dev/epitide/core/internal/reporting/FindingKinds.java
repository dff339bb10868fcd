package dev.epitide.core.internal.reporting;

import dev.epitide.core.reporting.Finding;
import java.time.LocalDate;

/** Which findings bear on the latest data, and what they are called. */
public final class FindingKinds {
    /** A finding bears on the latest data if it reaches into these last days, or the last two steps. */
    private static final int RECENT_DAYS = 14;

    private FindingKinds() {}

    /** Returns the date after which a finding bears on the latest data. */
    public static LocalDate recentAfter(LocalDate end, int daysPerStep) {
        return end.minusDays(Math.max(RECENT_DAYS, 2 * daysPerStep - 3));
    }

    public static boolean isRepair(Finding.Kind kind) {
        return kind != Finding.Kind.STOPPED && kind != Finding.Kind.ABOVE_POPULATION;
    }

    public static String noun(Finding.Kind kind) {
        return switch (kind) {
            case CALENDAR -> "reporting calendar";
            case IRREGULAR_CALENDAR -> "irregular calendar";
            case MISSED_REPORT -> "missed report";
            case BACKLOG -> "backlog";
            case WITHDRAWAL -> "withdrawal";
            case SUDDEN_CHANGE -> "sudden change";
            case LATE_REPORTS -> "late report";
            case INCOMPLETE -> "possibly incomplete last value";
            case CALENDAR_EFFECT -> "calendar effect";
            case STOPPED -> "early stop";
            case ABOVE_POPULATION -> "impossibly large count";
        };
    }
}
