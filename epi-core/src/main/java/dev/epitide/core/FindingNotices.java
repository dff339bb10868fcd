package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.reporting.FindingKinds;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Finding;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Sums up any number of findings in a few notices: one for each kind that bears on the latest data, and one for the rest. */
final class FindingNotices {
    private FindingNotices() {}

    static List<Notice> of(List<Finding> findings, Panel panel) {
        LocalDate since =
                FindingKinds.recentAfter(panel.end(), panel.frequency().days());
        Map<Boolean, List<Finding>> byRelevance = findings.stream()
                .collect(Collectors.partitioningBy(finding -> finding.end().isAfter(since)
                        || findings.size() == 1
                        || !FindingKinds.isRepair(finding.kind())));
        List<Finding> earlier = byRelevance.getOrDefault(false, List.of());
        List<List<Finding>> groups = List.copyOf(byKind(byRelevance.getOrDefault(true, List.of())));
        List<?> closing = findings.stream().anyMatch(finding -> FindingKinds.isRepair(finding.kind()))
                ? List.of(" ", Action.FINDINGS, " lists every repair, and ", Action.AS_REPORTED, " turns them off.")
                : List.of();
        List<Notice> notices = new ArrayList<>();
        for (List<Finding> group : groups) {
            notices.add(recent(
                    group, panel, earlier.isEmpty() && notices.size() == groups.size() - 1 ? closing : List.of()));
        }
        if (!earlier.isEmpty()) {
            String counts = byKind(earlier).stream()
                    .map(group -> Phrases.count(
                            group.size(), FindingKinds.noun(group.get(0).kind())))
                    .collect(Collectors.joining(", "));
            notices.add(dated(
                            Notice.of(
                                    Kind.EARLIER_REPAIRS,
                                    "Repaired in the data up to " + since + ": " + counts + ".",
                                    closing),
                            earlier)
                    .concerning(keys(earlier, panel)));
        }
        return List.copyOf(notices);
    }

    private static Collection<List<Finding>> byKind(List<Finding> findings) {
        return findings.stream()
                .collect(Collectors.groupingBy(Finding::kind, TreeMap::new, Collectors.toList()))
                .values();
    }

    private static Notice recent(List<Finding> findings, Panel panel, List<?> closing) {
        Finding latest = Collections.max(findings, Comparator.comparing(Finding::end));
        Kind kind = Kind.valueOf(latest.kind().name());
        String noun = FindingKinds.noun(latest.kind());
        List<?> example = kind == Kind.IRREGULAR_CALENDAR && panel.frequency() == Frequency.DAILY
                ? List.of(latest.message(), " ", Action.WEEKLY, " gives weeks.")
                : List.of(latest.message());
        List<SeriesKey> keys = keys(findings, panel);
        if (keys.size() == 1) {
            String count = findings.size() == 1
                    ? ""
                    : " It is the latest of " + Phrases.count(findings.size(), "recent " + noun) + ".";
            return dated(Notice.of(kind, example, count, closing), findings).at(keys.get(0));
        }
        String places =
                keys.size() + (keys.get(0).dimensions().isEmpty() ? " locations" : " series") + " have " + noun + "s: ";
        return dated(
                        Notice.of(
                                kind,
                                places,
                                keys,
                                ". For example, ",
                                panel.at(latest.location()).key(),
                                ": ",
                                example,
                                closing),
                        findings)
                .concerning(keys);
    }

    private static List<SeriesKey> keys(List<Finding> findings, Panel panel) {
        return findings.stream()
                .map(finding -> panel.at(finding.location()).key())
                .distinct()
                .toList();
    }

    private static Notice dated(Notice notice, List<Finding> findings) {
        return notice.between(
                Collections.min(findings, Comparator.comparing(Finding::start)).start(),
                Collections.max(findings, Comparator.comparing(Finding::end)).end());
    }
}
