package dev.epitide.io.internal.layout;

import dev.epitide.core.InputException;
import dev.epitide.surveillance.DelayDistribution;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Reads a delay from the table that its fit wrote, or from one of probabilities by day. */
public final class DelayFile {
    private DelayFile() {}

    public static DelayDistribution read(Path file) {
        Map<String, List<DelayDistribution>> fits = new LinkedHashMap<>();
        FixedColumnTable.readEveryRow(file, warning -> {}, row -> {
            if (row.index("mean") >= 0
                    && row.index("sd") >= 0
                    && !row.text("chosen").equalsIgnoreCase("false")) {
                fits.computeIfAbsent(row.text("location"), location -> new ArrayList<>())
                        .add(fit(row));
            }
        });
        if (fits.isEmpty()) {
            return DelayDistribution.ofProbabilities(FixedColumnTable.probabilities(file));
        }
        List<DelayDistribution> chosen = fits.getOrDefault(
                "all", fits.values().stream().flatMap(List::stream).toList());
        if (chosen.size() > 1) {
            throw new InputException(file + " has the delays of " + chosen.size() + " series. Keep the rows of one.");
        }
        return chosen.get(0);
    }

    private static DelayDistribution fit(FixedColumnTable.Cursor row) {
        String name = row.index("distribution") < 0
                ? "gamma"
                : row.text("distribution").replaceAll("[-_ ]", "");
        ToDoubleFunction<String> error = column -> row.text(column).isEmpty() ? 0 : row.number(column);
        return DelayDistribution.of(
                        Arrays.stream(DelayDistribution.Family.values())
                                .filter(family -> family.name().replace("_", "").equalsIgnoreCase(name))
                                .findFirst()
                                .orElseThrow(() -> row.invalid("distribution", "Give gamma, log_normal or weibull.")),
                        row.number("mean"),
                        row.number("sd"))
                .withStandardErrors(error.applyAsDouble("mean_se"), error.applyAsDouble("sd_se"));
    }
}
