package dev.epitide.io.bulletin;

import dev.epitide.core.internal.model.ChoiceSettings;
import dev.epitide.io.internal.layout.FixedColumnTable;
import dev.epitide.io.internal.report.SeriesSummary;
import dev.epitide.surveillance.Season;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a bulletin said of a series, in the words of its overview's table. Each is empty where it said nothing.
 *
 * @param alert {@code none}, {@code recent} or {@code continuing}
 * @param season {@code not started}, or the intensity
 * @param capacity {@code within}, {@code likely} or {@code over}
 */
record SeriesState(String name, String alert, String season, String capacity) {
    static final String NO_ALERT = "none";
    static final String NOT_STARTED = "not started";
    static final String OVER = "over";
    static final String LIKELY = "likely";
    static final String WITHIN = "within";

    static SeriesState of(SeriesSummary series) {
        return new SeriesState(
                series.key().title(),
                series.signal()
                        .map(own -> own.isRecent() ? "recent" : own.isContinuing() ? "continuing" : NO_ALERT)
                        .orElse(""),
                series.season()
                        .map(Season::latest)
                        .map(own -> own.started()
                                ? own.intensity()
                                        .map(level -> ChoiceSettings.word(level).replace('-', ' '))
                                        .orElse("")
                                : NOT_STARTED)
                        .orElse(""),
                series.capacity()
                        .map(own -> own.isExceeded() ? OVER : own.isLikelyToBePassed() ? LIKELY : WITHIN)
                        .orElse(""));
    }

    /** Returns the states in a bulletin's folder, by label. */
    static Map<String, SeriesState> read(Path folder) {
        Map<String, SeriesState> states = new LinkedHashMap<>();
        FixedColumnTable.read(
                folder.resolve("overview.csv"),
                List.of("series_label", "series_name", "alert_state", "season_state", "capacity_state"),
                notice -> {},
                row -> states.put(
                        row.text("series_label"),
                        new SeriesState(
                                row.text("series_name"),
                                row.text("alert_state"),
                                row.text("season_state"),
                                row.text("capacity_state"))));
        return states;
    }

    boolean hasAlert() {
        return !alert.isEmpty() && !alert.equals(NO_ALERT);
    }
}
