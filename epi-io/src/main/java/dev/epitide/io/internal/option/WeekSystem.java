package dev.epitide.io.internal.option;

import dev.epitide.core.Remedy;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.model.ChoiceSettings;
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

    public Remedy remedy() {
        return Action.WEEKS.as("Table.weeks(" + this + ")", ChoiceSettings.word(this));
    }
}
