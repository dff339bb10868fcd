package dev.epitide.surveillance;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What the reader of some alerts should know. */
record AlertNotices(Panel panel, List<Alert> alerts) {
    /** The false discovery rate at which the alerts of many series are counted for the reader. */
    private static final double USUAL_DISCOVERY_RATE = 0.1;

    /** A rise has lasted after so many weeks, or months. */
    private static final int LASTING_STEPS = 6;

    /** Takes the series with a report that had too little before it, and says how much is needed. Throws that if nothing was judged. */
    Optional<Notice> tooShort(List<SeriesKey> keys, String needs) {
        Notice notice = Notice.of(
                        Kind.TOO_FEW_VALUES,
                        "Reports of ",
                        keys,
                        " were not judged, since the method needs " + needs
                                + " before a report. Give a longer history.")
                .concerning(keys);
        if (!keys.isEmpty() && alerts.stream().allMatch(alert -> Double.isNaN(alert.chance()))) {
            throw new InputException(notice);
        }
        return Optional.of(notice).filter(own -> !keys.isEmpty());
    }

    /** Gives both readings of each alert that may be a backlog, the latest first. */
    List<Notice> backlogs() {
        return alerts.stream()
                .filter(Alert::mayBeBacklog)
                .sorted(Comparator.comparing(Alert::date).reversed())
                .map(alert -> Notice.of(
                                Kind.BACKLOG,
                                "The alert on " + alert.date() + ", " + NumberText.rounded(alert.observed()) + " where "
                                        + NumberText.tenths(
                                                alert.observed() < 100 ? alert.expected() : Math.rint(alert.expected()))
                                        + " were expected, is either an outbreak or a backlog of old cases. A forecast from that date takes it for a backlog,"
                                        + " until later reports confirm it. Check the dates of the cases.")
                        .between(alert.date(), alert.date())
                        .at(panel.at(alert.location()).key()))
                .toList();
    }

    /** Names the series that have long been above today's limit, since a change in reporting looks the same as an outbreak that goes on. */
    Optional<Notice> lasting() {
        int steps =
                Math.max(LASTING_STEPS, LASTING_STEPS * 7 / panel.frequency().days());
        List<SeriesKey> keys = alerts.stream()
                .filter(alert -> alert.alert() && alert.date().equals(panel.end()))
                .filter(alert -> {
                    double[] before = DoubleArrays.last(
                            panel.at(alert.location()).target().toIncreases().values(), steps + 1);
                    return Quantiles.of(before, 0.25) > alert.upper();
                })
                .map(alert -> panel.at(alert.location()).key())
                .toList();
        return Optional.of(Notice.of(
                                Kind.SUDDEN_CHANGE,
                                "The values of ",
                                keys,
                                " have been above their limit for most of the last "
                                        + Phrases.count(steps, panel.frequency().unit())
                                        + ", and what is expected comes from before that. Either an outbreak goes on, or the reporting has changed."
                                        + " If it has, start the data after the change with ",
                                Action.FROM,
                                ".")
                        .concerning(keys))
                .filter(notice -> !keys.isEmpty());
    }

    /** Warns where there are so many series that chance alone should give an alert on the last date. */
    Optional<Notice> multipleTests(double falseAlarmRate) {
        List<Alert> judged = alerts.stream()
                .filter(alert -> alert.date().equals(panel.end()) && !Double.isNaN(alert.chance()))
                .toList();
        List<Alert> raised = judged.stream().filter(Alert::alert).toList();
        long byChance = Math.round(falseAlarmRate * judged.size());
        return byChance == 0 || raised.isEmpty()
                ? Optional.empty()
                : Optional.of(Notice.of(
                        Kind.MULTIPLE_TESTS,
                        "On " + panel.end() + ", " + raised.size() + " of " + judged.size()
                                + " series have an alert, and chance alone would give up to about " + byChance
                                + ". At a false discovery rate of 10% there would be "
                                + judged.stream()
                                        .filter(alert -> alert.adjustedChance() <= USUAL_DISCOVERY_RATE)
                                        .count()
                                + "; set it with ",
                        Action.FDR.as("AlertDetector.withFalseDiscoveryRate(0.1)", "0.1"),
                        "."));
    }
}
