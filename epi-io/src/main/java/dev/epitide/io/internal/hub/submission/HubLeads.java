package dev.epitide.io.internal.hub.submission;

import dev.epitide.core.Forecaster;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.observed.Attempt;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.io.internal.hub.observed.TargetData;
import dev.epitide.io.internal.hub.observed.TargetSeries;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Gives one target its leads as they stood for a round: the hub's other series, and the user's tables. */
record HubLeads(HubFolder hub, HubRound round, TargetData data, Forecaster forecaster) {
    /**
     * Takes what {@link TargetSeries#asOf} was given for the target itself.
     */
    Panel addTo(Panel target, Target own, LocalDate day, LocalDate ended) {
        Panel panel = target;
        // A model that the user wrote names the covariates that it wants.
        boolean takesAny =
                forecaster.readsCovariates() && forecaster.definition().isEmpty();
        Map<String, Target> others = new LinkedHashMap<>();
        hub.config.targets().stream()
                .filter(other -> takesAny && other.isSeries() && !other.id().equals(own.id()))
                .forEach(other -> others.putIfAbsent(other.id(), other));
        for (Target other : others.values()) {
            Panel before = panel;
            // One that had no data by then, or has other locations, is no lead.
            Optional<Panel> joined = Attempt.of(() -> before.withCovariate(
                            other.id(), data.series(other, round.columns()).asOf(day, ended, target.end())))
                    .value();
            if (joined.isPresent()
                    && target.versions().isPresent()
                    && !data.series(other, round.columns()).isVersioned()
                    && data.series(other, round.columns()).end().isAfter(day)) {
                warnOfHindsight(other.id());
            }
            panel = joined.orElse(before);
        }
        for (Map.Entry<String, Panel> named : hub.options.leads().entrySet()) {
            Panel lead = named.getValue();
            Panel before = panel;
            Attempt<Panel> joined = Attempt.of(() -> before.withCovariate(
                    named.getKey(),
                    lead.versions().map(versions -> versions.asOf(day)).orElseGet(() -> lead.until(ended))));
            if (joined.value().isEmpty()) {
                hub.warnings.accept(Notice.of(
                                Kind.UNUSED_INPUT,
                                "The covariate " + named.getKey() + " was left aside. ",
                                joined.problem())
                        .from(own.id()));
            } else if (lead.versions().isEmpty() && lead.end().isAfter(day)) {
                warnOfHindsight(named.getKey());
            }
            panel = joined.value().orElse(before);
        }
        return panel;
    }

    private void warnOfHindsight(String lead) {
        hub.warnings.accept(Notice.of(
                Kind.HINDSIGHT,
                "The covariate " + lead
                        + " has no versions. It is cut at the round, but may hold revisions that came after it."));
    }
}
