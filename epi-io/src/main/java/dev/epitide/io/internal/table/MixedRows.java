package dev.epitide.io.internal.table;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.layout.HeaderRow;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.notation.Labels;
import dev.epitide.io.internal.notation.Topic;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.table.RowSample.Row;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Notices rows that must not be merged or added up: totals beside their parts, and unlike indicators. */
final class MixedRows {
    static final String UNLABELLED_TOTAL =
            "one is the total of the others, so a sum counts cases twice. Remove those rows, or add a column that marks them.";

    private final KeptSample sample;
    private final HeaderRow header;
    private final TableOptions options;
    private final String file;

    MixedRows(KeptSample sample, TableOptions options) {
        this.sample = sample;
        this.options = options;
        header = sample.layout.header;
        file = header.file();
    }

    void requireOneKind() {
        sample.unfiltered()
                .filter(column -> Topic.INDICATOR.matches(header.heading(column)))
                .forEach(this::requireOneIndicator);
        if (sample.layout.shape == TableLayout.Shape.CASES) {
            // The rows of a list are meant to add up, but one that is labelled as their total must not.
            sample.strata().byColumn().stream()
                    .filter(stratum -> stratum.labels().stream()
                            .anyMatch(label -> Labels.saysTotal(label) || Labels.mayBeTotal(label)))
                    .filter(stratum -> !sample.layout.filtered.contains(stratum.column())
                            && stratum.total().isPresent())
                    .forEach(this::requireAddable);
        } else if (options.sum) {
            Strata strata = sample.strata();
            strata.byColumn().forEach(this::requireAddable);
            if (strata.hideTotal()) {
                options.warnings.accept(Notice.of(
                        Kind.ROWS_COMBINED, file + ": among the rows that were added up, " + UNLABELLED_TOTAL));
            }
        }
    }

    /** Versions of different indicators may never meet on one day of publication, so this does not wait for two values to clash. */
    private void requireOneIndicator(int column) {
        Predicate<List<Row>> mixed = rows -> KeptSample.labels(rows, column)
                        .map(NameMatching::fold)
                        .distinct()
                        .count()
                > 1;
        Stratum stratum = new Stratum(
                column,
                header.heading(column),
                KeptSample.labels(sample.rows, column).toList(),
                List.of());
        if (stratum.labels().size() > 1
                && stratum.isUnlike()
                && sample.grouped(entry -> 0).stream().anyMatch(mixed)) {
            if (sample.grouped(sample.dates::day).stream().anyMatch(mixed)) {
                throw unlike(stratum);
            }
            options.hint(unlike(stratum));
        }
    }

    private Question unlike(Stratum stratum) {
        return sample.filter(
                stratum.column(),
                "names different things, which neither make one series nor add up",
                stratum.labels(),
                stratum.likeliest().stream().map(List::of));
    }

    /** Returns the question about a column whose rows must not be added up. */
    Optional<Question> hazard(Stratum stratum) {
        if (stratum.isUnlike()) {
            return Optional.of(unlike(stratum));
        }
        return stratum.total()
                .map(total -> sample.filter(
                        stratum.column(),
                        "has a total, " + CellText.quote(total)
                                + ", beside its parts, so a sum would count cases twice",
                        stratum.labels(),
                        Stream.of(List.of(total))))
                .or(() -> Optional.of(stratum)
                        .filter(Stratum::overlap)
                        .map(bands -> sample.filter(
                                stratum.column(),
                                "has bands that overlap, so a sum would count cases twice",
                                stratum.labels(),
                                Stream.of(Stratum.withoutOverlaps(stratum.labels())))));
    }

    /** Someone who names the labels to add up is only warned. */
    private void requireAddable(Stratum stratum) {
        Optional<Question> hazard = hazard(stratum);
        if (hazard.isPresent() && !sample.layout.filtered.contains(stratum.column())) {
            throw hazard.get();
        }
        if (hazard.isPresent()) {
            options.warnings.accept(hazard.get().notice());
        } else if (!stratum.isPlace() && !stratum.isPeople() && !sample.layout.filtered.contains(stratum.column())) {
            options.warnings.accept(Notice.of(
                    Kind.ROWS_COMBINED,
                    file + ": rows that differ in " + CellText.quote(stratum.heading())
                            + " were added up. If they are not parts of one whole, choose with ",
                    Action.WHERE,
                    " from: " + CellText.choices(stratum.labels()) + "."));
        }
    }
}
