package dev.epitide.io;

import dev.epitide.core.Estimate;
import dev.epitide.core.InputException;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Model;
import dev.epitide.core.RtEstimate;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.output.Rows;
import dev.epitide.io.internal.output.Schema;
import dev.epitide.io.internal.source.FieldType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of what models estimate. */
final class EstimateTables {
    private EstimateTables() {}

    static Rows estimates(List<Estimate> all) {
        Map<String, List<Estimate>> byLocation = all.stream()
                .collect(Collectors.groupingBy(Estimate::location, LinkedHashMap::new, Collectors.toList()));
        return new Rows(
                Schema.of("estimates").text("location", "parameter").number("estimate", "lower_95", "upper_95"),
                () -> byLocation.values().stream()
                        .flatMap(List::stream)
                        .map(estimate -> List.of(
                                estimate.location(),
                                estimate.name(),
                                ReadableNumbers.rounded(estimate.value()),
                                ReadableNumbers.rounded(estimate.lower()),
                                ReadableNumbers.rounded(estimate.upper()))));
    }

    static Rows draws(Model model) {
        Map<String, Map<String, double[]>> all = new LinkedHashMap<>();
        if (model instanceof LocalModel<?> local) {
            local.locations()
                    .forEach(location -> all.put(location, local.at(location).draws()));
        }
        List<String> names = all.values().stream()
                .flatMap(draws -> draws.keySet().stream())
                .distinct()
                .toList();
        if (names.isEmpty()) {
            throw new InputException(model.provenance().model()
                    + " holds no posterior draws. Fit a compartmental model, with its sampling above 0.");
        }
        return new Rows(
                Schema.of("draws").text("location").integer("draw").with(FieldType.DOUBLE, names),
                () -> all.entrySet().stream().flatMap(own -> draws(own.getKey(), own.getValue(), names)));
    }

    private static Stream<List<?>> draws(String location, Map<String, double[]> draws, List<String> names) {
        return IntStream.range(
                        0,
                        draws.values().stream()
                                .mapToInt(values -> values.length)
                                .max()
                                .orElse(0))
                .mapToObj(draw -> Stream.<Object>concat(
                                Stream.of(location, draw + 1),
                                names.stream()
                                        .map(name -> draws.getOrDefault(name, new double[0]))
                                        .map(values -> draw < values.length ? values[draw] : Double.NaN))
                        .toList());
    }

    static Rows reproductionNumbers(List<RtEstimate> estimates) {
        return new Rows(
                Schema.of("rt")
                        .text("location")
                        .date("window_start", "window_end")
                        .number("mean", "sd", "q025", "median", "q975"),
                () -> estimates.stream()
                        .map(rt -> List.of(
                                rt.location(),
                                rt.start(),
                                rt.end(),
                                rt.mean(),
                                rt.deviation(),
                                rt.lower(),
                                rt.median(),
                                rt.upper())));
    }
}
