package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Execution;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Finding;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.member.MemberCatalogue;
import dev.epitide.hybrid.internal.auto.member.YearlySeries;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Fits {@code auto}: it chooses the members, trains them, and weighs them.
 *
 * @param without the members with one of these words in their name take no part
 * @param horizon the steps that will be asked for, which decide nothing but a warning
 */
public record AutoEstimator(List<String> without, int horizon, long seed) {
    /** Further ahead than this, a forecast is about the season more than about the present wave. */
    private static final int SEASON_DAYS = 91;

    public Model fit(PreparedPanel prepared, Execution execution) {

        TrainingHistory history = new TrainingHistory(prepared.locations(), prepared.related());
        TrainedEnsemble ensemble = train(
                history,
                prepared.findings().stream().anyMatch(finding -> finding.kind() == Finding.Kind.LATE_REPORTS),
                execution);

        return AutoModel.of(
                prepared.withPastForecasts(PastMedians.of(ensemble, history, execution.quiet()))
                        .withNotices(warnings(history, ensemble)),
                history,
                ensemble,
                LinkedForecasts.sourcesOf(history).map(sources -> train(sources, false, execution)),
                execution);
    }

    private TrainedEnsemble train(TrainingHistory history, boolean nowcast, Execution execution) {
        return TrainedEnsemble.train(
                history, member -> without.stream().noneMatch(member::contains), nowcast, seed, execution);
    }

    private List<Notice> warnings(TrainingHistory history, TrainedEnsemble ensemble) {
        List<Notice> warnings = new ArrayList<>();
        without.stream()
                .filter(word -> MemberCatalogue.names().stream().noneMatch(name -> name.contains(word)))
                .forEach(word -> warnings.add(Notice.of(
                        Kind.UNUSED_INPUT,
                        "No member has \"" + word + "\" in its name, so that leaves none out. The kinds are "
                                + Phrases.list(MemberCatalogue.names().stream()
                                        .map(name -> name.split(" ", 2)[0])
                                        .distinct()
                                        .toList())
                                + ".")));
        warnings.addAll(knownTooShortly(history));
        if (horizon * history.frequency.days() <= SEASON_DAYS) {
            return warnings;
        }
        List<SeriesKey> young = history.targets.stream()
                .filter(normalised -> !ensemble.knowsYears() || !YearlySeries.isLongEnough(normalised))
                .map(normalised -> normalised.location.key())
                .toList();
        if (!young.isEmpty()) {
            warnings.add(Notice.of(
                            Kind.TOO_FEW_VALUES,
                            "The forecast knows no earlier seasons of ",
                            young,
                            ", so it cannot foresee the next. Give two years of history or more.")
                    .concerning(young));
        }
        return warnings;
    }

    /** Names the covariates that are known ahead, but not for the whole horizon. */
    private List<Notice> knownTooShortly(TrainingHistory history) {
        LocalDate last = history.frequency.plus(history.end(), horizon);
        Map<String, LocalDate> ends = new TreeMap<>();
        history.targets.forEach(own -> own.location
                .known()
                .forEach((name, series) ->
                        ends.merge(name, series.trimmed().end(), (one, other) -> one.isBefore(other) ? one : other)));
        return ends.entrySet().stream()
                .filter(known -> known.getValue().isAfter(history.end())
                        && known.getValue().isBefore(last))
                .map(known -> Notice.of(
                                Kind.MISSING_INPUT,
                                known.getKey() + " is known only up to " + known.getValue()
                                        + ", and is held level from then to " + last + ". Add rows for those dates.")
                        .between(known.getValue(), last))
                .toList();
    }
}
