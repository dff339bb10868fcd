package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.nowcast.CompletedSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** A lead that comes as a panel of its own, with its own keys, calendar and versions. */
record LeadPanel(String name, Panel lead) {
    /** Does the work of {@link Panel#withCovariate}. */
    Panel attachedTo(Panel panel) {
        Optional<VersionedPanel> versions = panel.versions();
        // Without versions of the panel to carry its own, the lead is completed now.
        Panel attached = attach(Optional.of(versions.isEmpty() ? completed() : lead), LocalDate.MAX, panel);
        if (attached.locations().stream()
                .noneMatch(location -> location.covariates().containsKey(name))) {
            throw new InputException(
                    Kind.UNKNOWN_NAME,
                    "The covariate " + name + " has none of the data's locations. It has " + Phrases.list(lead.keys())
                            + ". Spell them as the data does.");
        }
        int lateness = Math.max(0, panel.frequency().between(lead.end(), panel.end()));
        return attached.withVersions(versions.map(all -> VersionedPanel.of(all.publicationDates(), date -> {
                    Panel then = all.asOf(date);
                    // A lead without versions is taken to have always been as late as it is now.
                    return attach(
                            asOf(date),
                            lead.versions().isPresent()
                                    ? LocalDate.MAX
                                    : then.frequency().plus(then.end(), -lateness),
                            then);
                }))
                .orElse(null));
    }

    private Panel completed() {
        return Nowcast.learn(lead)
                .map(nowcast -> Panel.of(lead.locations().stream()
                        .map(location -> {
                            CompletedSeries own = nowcast.series(location.name());
                            return location.withOnly(
                                    name,
                                    location.target()
                                            .toIncreases()
                                            .withValues(Arrays.copyOf(own.medians(), own.usableSteps())));
                        })
                        .toList()))
                .orElse(lead);
    }

    private Optional<Panel> asOf(LocalDate date) {
        VersionedPanel versions = lead.versions().orElse(null);
        return versions == null
                ? Optional.of(lead)
                : versions.publicationDates().get(0).isAfter(date)
                        ? Optional.empty()
                        : Optional.of(versions.asOf(date));
    }

    private Panel attach(Optional<Panel> published, LocalDate last, Panel panel) {
        List<Location> leads = published.map(Panel::locations).orElse(List.of());
        Map<String, List<Location>> byPlace = leads.stream()
                .collect(
                        Collectors.groupingBy(own -> NameMatching.fold(own.key().location())));
        // A table with no column of locations names its one series after its values.
        boolean general = leads.size() == 1
                && (panel.locations().size() == 1
                        || leads.get(0).name().equals(leads.get(0).targetName())
                        || leads.get(0).name().equals(Totals.ALL));
        return panel.withVersions(null)
                .mapLocations(location -> (general
                                ? leads
                                : byPlace.getOrDefault(
                                        NameMatching.fold(location.key().location()), List.of()))
                        .stream()
                                .filter(own -> own.key().dimensions().entrySet().stream()
                                        .allMatch(part -> NameMatching.fold(part.getValue())
                                                .equals(NameMatching.fold(
                                                        location.key().coordinate(part.getKey())))))
                                .max(Comparator.comparingInt(
                                        own -> own.key().dimensions().size()))
                                .map(own -> location.withCovariate(
                                        name,
                                        onCalendarOf(
                                                location.target(),
                                                own.target().toNewCounts().until(last))))
                                .orElse(location));
    }

    /** Each step takes the mean of the values dated within it, so none comes earlier than it was known. A last step that they do not fill is left out. */
    private static TimeSeries onCalendarOf(TimeSeries target, TimeSeries values) {
        Frequency frequency = target.frequency();
        IntUnaryOperator stepOf = i -> -frequency.between(values.date(i), target.start());
        int first = stepOf.applyAsInt(0);
        double[] sums = new double
                [Math.max(
                        0,
                        Math.min(stepOf.applyAsInt(values.size() - 1) + 1, stepOf.applyAsInt(values.size())) - first)];
        int[] counts = new int[sums.length];
        for (int i = 0; i < values.size(); i++) {
            int step = stepOf.applyAsInt(i) - first;
            if (step < sums.length && !Double.isNaN(values.value(i))) {
                sums[step] += values.value(i);
                counts[step]++;
            }
        }
        return TimeSeries.of(
                target.date(first),
                frequency,
                Measure.LEVEL,
                DoubleArrays.fill(sums.length, step -> sums[step] / counts[step]));
    }
}
