package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.notation.Labels;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds the totals that were asked for. It knows a table's own totals by their labels, and refuses bands that would be counted twice. */
final class TableTotals {
    /** A series whose label says that it may be a total is one if it is no smaller than this share of the others' sum. */
    private static final double LEAST_SHARE = 0.9;

    private final TableLayout layout;
    private final TableOptions options;

    TableTotals(TableLayout layout, TableOptions options) {
        this.layout = layout;
        this.options = options;
    }

    Panel addTo(Panel read) {
        Panel panel = read;
        for (Map.Entry<String, String> total : options.totalsOver.entrySet()) {
            // The column of locations may be named by its heading too.
            int column = layout.header.indexOf(total.getKey());
            String key = layout.location.equals(List.of(column))
                    ? "location"
                    : layout.keys.contains(column) ? layout.header.heading(column) : total.getKey();
            Map<String, List<Location>> byLabel = read.locations().stream()
                    .collect(Collectors.groupingBy(
                            location -> key.equalsIgnoreCase("location")
                                    ? location.key().location()
                                    : location.key().dimensions().getOrDefault(key, ""),
                            TreeMap::new,
                            Collectors.toList()));
            if (byLabel.containsKey("") && layout.header.indexOf(key) >= 0) {
                throw new InputException(
                        Kind.UNKNOWN_NAME,
                        layout.header.file() + ": the column " + CellText.quote(key)
                                + " is no key, so it has no total. Name it with ",
                        Action.KEY.as("Table.key(" + CellText.quote(key) + ")", key),
                        " too.");
            }
            Optional<String> label = Optional.of(total.getValue())
                    .filter(stated -> !stated.isEmpty())
                    .or(() -> options.parents.isEmpty() || !key.equals("location")
                            ? ownTotal(byLabel, read)
                            : Optional.empty());
            requireNoOverlap(
                    key,
                    byLabel.keySet().stream()
                            .filter(own -> label.filter(own::equalsIgnoreCase).isEmpty())
                            .toList());
            panel = label.isPresent() ? panel.withTotal(key, label.get()) : panel.withTotal(key);
        }
        return panel;
    }

    private static Optional<String> ownTotal(Map<String, List<Location>> byLabel, Panel panel) {
        List<String> countries =
                byLabel.keySet().stream().filter(Labels::isCountry).toList();
        return byLabel.keySet().stream()
                .filter(label -> Labels.saysTotal(label)
                        || Labels.mayBeTotal(label)
                        || Labels.band(label).filter(Labels.Band::holdsAll).isPresent()
                        || countries.equals(List.of(label)))
                .filter(label -> byLabel.size() > 1 && holdsTheOthers(label, byLabel, panel))
                .findFirst();
    }

    /** Compares the dates on which the label has values. */
    private static boolean holdsTheOthers(String label, Map<String, List<Location>> byLabel, Panel panel) {
        Map<LocalDate, Double> own = sums(byLabel.getOrDefault(label, List.of()).stream());
        Map<LocalDate, Double> all = sums(panel.locations().stream());
        double size = own.values().stream().mapToDouble(Double::doubleValue).sum();
        return size
                >= LEAST_SHARE
                        * (own.keySet().stream()
                                        .mapToDouble(date -> all.getOrDefault(date, 0.0))
                                        .sum()
                                - size);
    }

    private static Map<LocalDate, Double> sums(Stream<Location> locations) {
        Map<LocalDate, Double> sums = new HashMap<>();
        locations
                .map(Location::target)
                .forEach(series -> IntStream.range(0, series.size())
                        .filter(i -> !Double.isNaN(series.value(i)))
                        .forEach(i -> sums.merge(series.date(i), series.value(i), Double::sum)));
        return sums;
    }

    private void requireNoOverlap(String key, List<String> labels) {
        if (layout.keys.contains(layout.header.indexOf(key))
                && Stratum.withoutOverlaps(labels).size() < labels.size()) {
            throw new InputException(
                    Kind.SUSPECT_DATA,
                    layout.header.file() + ": the column " + CellText.quote(key)
                            + " has bands that overlap, so their total would count cases twice. Choose rows with ",
                    Action.WHERE.as("Table.where(...)", "COLUMN", "VALUE"),
                    " from: " + CellText.choices(labels) + ".");
        }
    }
}
