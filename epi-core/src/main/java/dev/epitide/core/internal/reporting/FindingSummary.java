package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Finding;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Sums up any number of findings in a few warnings: one for each kind that bears on the latest data, and one for the rest. */
public final class FindingSummary {
    /** A finding bears on the latest data if it reaches into these last days, or the last two steps. */
    private static final int RECENT_DAYS = 14;

    private FindingSummary() {}

    public static List<String> warnings(List<Finding> findings, LocalDate end, int daysPerStep) {
        LocalDate since = recentAfter(end, daysPerStep);
        Map<Finding.Kind, List<Finding>> recent = new EnumMap<>(Finding.Kind.class);
        Map<Finding.Kind, List<Finding>> earlier = new EnumMap<>(Finding.Kind.class);
        for (Finding finding : findings) {
            boolean matters = finding.end().isAfter(since) || findings.size() == 1 || !isRepair(finding.kind());
            (matters ? recent : earlier)
                    .computeIfAbsent(finding.kind(), kind -> new ArrayList<>())
                    .add(finding);
        }
        List<String> warnings = new ArrayList<>();
        recent.forEach((kind, own) -> warnings.add(line(kind, own)));
        if (!earlier.isEmpty()) {
            warnings.add("Repaired in the data up to " + since + ": "
                    + earlier.entrySet().stream()
                            .map(own -> Phrases.count(own.getValue().size(), noun(own.getKey())))
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        if (findings.stream().anyMatch(finding -> isRepair(finding.kind()))) {
            int last = warnings.size() - 1;
            warnings.set(
                    last,
                    warnings.get(last)
                            + " Reporting.findings() lists every repair, and Panel.asReported() turns them off.");
        }
        return warnings;
    }

    /** Returns the date after which a finding bears on the latest data. */
    public static LocalDate recentAfter(LocalDate end, int daysPerStep) {
        return end.minusDays(Math.max(RECENT_DAYS, 2 * daysPerStep - 3));
    }

    public static boolean isRepair(Finding.Kind kind) {
        return kind != Finding.Kind.STOPPED && kind != Finding.Kind.ABOVE_POPULATION;
    }

    private static String line(Finding.Kind kind, List<Finding> findings) {
        Finding example = Collections.max(findings, Comparator.comparing(Finding::end));
        String told = example.location() + ": " + example.message();
        List<String> places =
                findings.stream().map(Finding::location).distinct().toList();
        if (places.size() == 1) {
            return told
                    + (findings.size() == 1
                            ? ""
                            : " It is the latest of " + Phrases.count(findings.size(), "recent " + noun(kind)) + ".");
        }
        return places.size() + " locations have " + noun(kind) + "s: " + Phrases.list(places) + ". For example, "
                + told;
    }

    public static String noun(Finding.Kind kind) {
        return switch (kind) {
            case CALENDAR -> "reporting calendar";
            case IRREGULAR_CALENDAR -> "irregular calendar";
            case MISSED_REPORT -> "missed report";
            case BACKLOG -> "backlog";
            case WITHDRAWAL -> "withdrawal";
            case SUDDEN_CHANGE -> "sudden change";
            case LATE_REPORTS -> "late report";
            case INCOMPLETE -> "possibly incomplete last value";
            case STOPPED -> "early stop";
            case ABOVE_POPULATION -> "impossibly large count";
        };
    }
}
