package dev.epitide.examples;

import dev.epitide.core.TimeSeries;
import dev.epitide.io.ResultTable;
import dev.epitide.io.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of a reproduction, and the folder that its data comes from. */
final class Findings {
    /** Stands for a figure that the paper does not give. */
    static final String NONE = "";

    private final Path folder;
    private final List<List<Object>> rows = new ArrayList<>();

    Findings(Path folder) {
        this.folder = folder;
    }

    /** The papers took the numbers as they were published. */
    Table read(String file) {
        return Table.read(folder.resolve(file)).asReported().onWarning(warning -> {});
    }

    void add(String study, String quantity, Object published, Object ours) {
        rows.add(List.of(
                study,
                quantity,
                published,
                ours instanceof Double value && Double.isFinite(value) ? (Object) rounded(value) : ours));
    }

    static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(5)).doubleValue();
    }

    double ours(String study, String quantity) {
        return (Double) rows.stream()
                .filter(row -> row.subList(0, 2).equals(List.of(study, quantity)))
                .findFirst()
                .orElseThrow()
                .get(3);
    }

    ResultTable table() {
        return ResultTable.of(List.of("study", "quantity", "published", "ours"), rows);
    }

    /** Returns the observed values on the dates of a prediction. */
    static double[] on(TimeSeries predicted, TimeSeries observed) {
        return IntStream.range(0, predicted.size())
                .mapToDouble(i -> observed.value(predicted.date(i)))
                .toArray();
    }
}
