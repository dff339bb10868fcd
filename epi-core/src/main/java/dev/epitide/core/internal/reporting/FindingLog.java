package dev.epitide.core.internal.reporting;

import dev.epitide.core.reporting.Finding;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects the findings about one series by index, and gives them their dates and values once the repair is done. */
public final class FindingLog {
    private record Note(Finding.Kind kind, int first, int last, String message) {}

    private final List<Note> notes = new ArrayList<>();

    public void add(Finding.Kind kind, int first, int last, String message) {
        notes.add(new Note(kind, first, last, message));
    }

    public List<Finding> findings(ReportedValues series, double[] repaired) {
        return notes.stream()
                .sorted(Comparator.comparingInt(Note::last))
                .map(note -> new Finding(
                        series.location,
                        note.kind,
                        series.steps.date(note.first),
                        series.steps.date(note.last),
                        series.published[note.last],
                        repaired[note.last],
                        note.message))
                .toList();
    }

    /** Writes an amount that is only roughly known. */
    static String about(double amount) {
        return "about "
                + new BigDecimal(amount)
                        .round(new MathContext(2))
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
