package dev.epitide.core;

import dev.epitide.core.reporting.Finding;
import dev.epitide.core.reporting.Repair;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The reporting layer. A published number is what came in since the report before it: some days' worth, at times with old cases
 * added or withdrawn, and for recent dates not yet complete. From a panel's own past, this works out each location's calendar,
 * its one-off events, what holidays do to it and, if there are versions, its {@link Nowcast}.
 *
 * <p>Every model and Rt run it by themselves, unless the panel is {@link Panel#asReported()}. Call it to see what they will be
 * given. The panel is never changed. Immutable.
 *
 * @since 0.2.0
 */
public final class Reporting {
    private final Panel panel;
    private final Optional<Nowcast> nowcast;
    final List<RepairedLocation> locations;

    private Reporting(Panel panel) {
        this.panel = panel;
        nowcast = panel.locations().stream().anyMatch(location -> location.options.makes(Repair.LATE_REPORTS))
                ? Nowcast.learn(panel)
                : Optional.empty();
        boolean whole = panel.inWholeNumbers();
        List<CompletedTarget> completed = CompletedTarget.adjusted(
                panel.locations().stream()
                        .map(location -> CompletedTarget.of(location, panel.end(), nowcast))
                        .toList(),
                panel.end());
        locations = Execution.serial()
                .map(
                        "Checking the reports",
                        panel.locations().size(),
                        i -> new RepairedLocation(completed.get(i), panel.end(), whole));
    }

    /** Examines a panel. */
    public static Reporting of(Panel panel) {
        return new Reporting(panel);
    }

    /** Returns all that was found, in the order of the locations. */
    public List<Finding> findings() {
        return locations.stream()
                .flatMap(location -> location.findings.stream())
                .toList();
    }

    /** Returns the findings summed up in a few notices, however many there are. */
    public List<Notice> notices() {
        return Stream.of(
                        FindingNotices.of(findings(), panel),
                        KnownAheadNotices.of(panel.locations()),
                        nowcast.map(Nowcast::notices).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the messages of the {@link #notices()}. */
    public List<String> warnings() {
        return Notice.messages(notices());
    }

    /**
     * Returns the panel with its targets repaired, and further repairs turned off. Running totals have become new counts, and what
     * was set aside is missing.
     */
    public Panel repaired() {
        return Panel.of(locations.stream()
                .map(location ->
                        location.location().withSeries(panel.targetName(), location.target.paddedTo(panel.end())))
                .toList());
    }

    /** Returns the nowcast by which the latest values were completed, if the panel has versions and that repair is on. */
    public Optional<Nowcast> nowcast() {
        return nowcast;
    }
}
