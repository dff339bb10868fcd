package dev.epitide.examples;

import dev.epitide.compartmental.CompartmentalFit;
import dev.epitide.compartmental.CompartmentalForecaster;
import dev.epitide.compartmental.CompartmentalModel;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Measure;
import dev.epitide.io.ResultTable;
import dev.epitide.io.Table;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Fits a well-known model of each kind that the language has, and prints {@code model,quantity,source,reference,ours}. The data is
 * made by SciPy, and the references are SciPy's own fit and closed forms; see {@code examples/models/reference.py}.
 */
public final class PublishedModels {
    private PublishedModels() {}

    /** A figure from outside, and ours. */
    record Figure(String model, String quantity, String source, double reference, double ours) {}

    /** Takes the folder of the models, by default {@code examples/models}. */
    public static void main(String[] arguments) throws IOException {
        Writer out = new OutputStreamWriter(System.out, StandardCharsets.UTF_8);
        ResultTable.of(
                        List.of("model", "quantity", "source", "reference", "ours"),
                        figures(Path.of(arguments.length > 0 ? arguments[0] : "examples/models")).stream()
                                .map(own -> List.of(
                                        own.model(),
                                        own.quantity(),
                                        own.source(),
                                        own.reference(),
                                        Findings.rounded(own.ours())))
                                .toList())
                .writeCsv(out);
        out.flush();
    }

    static List<Figure> figures(Path folder) throws IOException {
        Map<String, CompartmentalFit> fits = new HashMap<>();
        return Files.readAllLines(folder.resolve("reference.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> new Figure(
                        row[0],
                        row[1],
                        row[2],
                        Double.parseDouble(row[3]),
                        fits.computeIfAbsent(row[0], name -> fit(folder, name))
                                .estimate(row[1])
                                .value()))
                .toList();
    }

    private static CompartmentalFit fit(Path folder, String name) {
        CompartmentalModel model = CompartmentalModel.read(folder.resolve(name + ".model"));
        Table table = Table.read(folder.resolve(name + ".csv"))
                .asReported()
                .covariate(model.covariates().toArray(String[]::new));
        for (Map.Entry<String, Measure> series : model.series().entrySet()) {
            table = table.series(series.getKey(), series.getValue());
        }
        LocalModel<CompartmentalFit> fitted = CompartmentalForecaster.of(name, model)
                .withSwarms(2)
                .withParticles(64)
                .withSampling(0)
                .fit(table.toPanel());
        return fitted.at(fitted.locations().get(0));
    }
}
