package dev.epitide.io.internal.report;

import dev.epitide.core.Comparison;
import dev.epitide.core.Forecast;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.reporting.Finding;
import dev.epitide.io.internal.output.Wording;
import dev.epitide.metrics.Leaderboard;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a report shows. It is filled in anew for each page that is written. */
public final class ReportContent {
    public Optional<Panel> data = Optional.empty();
    public Optional<Model> model = Optional.empty();
    public Optional<Forecast> forecast = Optional.empty();
    public Optional<Leaderboard> board = Optional.empty();
    /** Gives null for a location that has none. */
    public Function<String, @Nullable Double> capacity = location -> null;

    public List<Comparison> comparisons = List.of();

    /** By scenario. */
    public Map<String, String> assumptions = Map.of();

    public List<HubSection> hub = List.of();
    public Optional<String> unit = Optional.empty();
    public Supplement supplement = Supplement.NONE;
    public List<RtEstimate> reproductionNumbers = List.of();
    public final SurveillanceResults surveillance = new SurveillanceResults();
    public Optional<List<Finding>> findings = Optional.empty();
    public List<Notice> notices = List.of();
    public List<Notice> warnings = List.of();

    public Predicate<SeriesKey> shown = key -> true;

    /** Is applied to every warning, those of the model and the leaderboard too. */
    public Wording wording = Wording.JAVA;

    /** Returns what the values count: the stated unit, percent, or else the target's name if that says anything. */
    public Optional<String> unitOf(Panel panel) {
        return unit.or(() -> Optional.of(
                        panel.locations().get(0).isPercent()
                                ? "percent"
                                : panel.targetName().replace('_', ' '))
                .filter(name -> !name.matches("(?i)values?|counts?|n|observation")));
    }
}
