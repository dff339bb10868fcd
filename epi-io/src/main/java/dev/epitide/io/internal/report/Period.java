package dev.epitide.io.internal.report;

import dev.epitide.core.Frequency;
import dev.epitide.io.internal.output.Html;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The day, week or month that a figure is of, by its date. */
public record Period(LocalDate date, Frequency frequency) {
    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMM uuuu", Locale.ENGLISH);

    /** Returns words such as "week to 3 Feb". */
    public String name() {
        return switch (frequency) {
            case DAILY -> Html.day(date);
            case WEEKLY -> "week to " + Html.day(date);
            case MONTHLY -> MONTH.format(date);
        };
    }

    /** Returns words such as "in the week to 3 Feb". */
    public String during() {
        return (frequency == Frequency.DAILY ? "on " : "in ") + withArticle();
    }

    public String withArticle() {
        return (frequency == Frequency.WEEKLY ? "the " : "") + name();
    }
}
