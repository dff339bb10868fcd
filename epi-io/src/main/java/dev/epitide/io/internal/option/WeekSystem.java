package dev.epitide.io.internal.option;

import java.time.DayOfWeek;

/** How weeks are numbered. */
public enum WeekSystem {
    ISO(DayOfWeek.SUNDAY),
    MMWR(DayOfWeek.SATURDAY);

    public final DayOfWeek lastDay;

    WeekSystem(DayOfWeek lastDay) {
        this.lastDay = lastDay;
    }

    public WeekSystem other() {
        return this == ISO ? MMWR : ISO;
    }
}
