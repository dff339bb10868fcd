package dev.epitide.core.internal.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeyCorrelationTest {
    private static Map<String, String> key(int place, int disease) {
        Map<String, String> key = new LinkedHashMap<>(Map.of("location", "L" + place));
        key.put("disease", "D" + disease);
        return key;
    }

    /** A tenth of the variance is shared by all, a fifth within a place, and half within a disease. */
    private static KeyCorrelation fitted() {
        SeededRandom random = new SeededRandom(4);
        List<Map<Integer, double[]>> errors =
                Stream.<Map<Integer, double[]>>generate(HashMap::new).limit(24).toList();
        for (int origin = 0; origin < 1_500; origin++) {
            double[] parts = DoubleArrays.fill(11, i -> random.normal());
            for (int s = 0; s < 24; s++) {
                double error = Math.sqrt(0.1) * parts[10]
                        + Math.sqrt(0.2) * parts[s / 4]
                        + Math.sqrt(0.5) * parts[6 + s % 4]
                        + Math.sqrt(0.2) * random.normal();
                errors.get(s).put(origin, new double[] {(s + origin) % 9 == 0 ? Double.NaN : (1 + s % 5) * error});
            }
        }
        return KeyCorrelation.fit(IntStream.range(0, 24)
                .mapToObj(s -> new KeyCorrelation.Errors(key(s / 4, s % 4), errors.get(s)))
                .toList());
    }

    @Test
    void thePathsOfAnyTwoSeriesHaveTheCorrelationThatTheirErrorsHad() {
        KeyCorrelation fitted = fitted();
        BiFunction<Integer, Integer, double[]> scores = (place, disease) -> DoubleArrays.column(
                fitted.copula(StepCorrelation.TYPICAL, 1, place + " " + disease, key(place, disease))
                        .draw((step, level) -> Quantiles.ofStandardNormal(level), 0, 1, 20_000),
                0);
        double[] first = scores.apply(0, 0);
        ToDoubleFunction<double[]> correlation =
                other -> DoubleArrays.mean(DoubleArrays.fill(first.length, i -> first[i] * other[i]));
        assertThat(correlation.applyAsDouble(scores.apply(1, 1))).isCloseTo(0.1, within(0.04));
        assertThat(correlation.applyAsDouble(scores.apply(0, 1))).isCloseTo(0.3, within(0.04));
        assertThat(correlation.applyAsDouble(scores.apply(1, 0))).isCloseTo(0.6, within(0.04));
    }

    @Test
    void aSampleKeepsSiblingsInEveryKey() {
        List<Map<String, String>> sample = KeyCorrelation.sample(
                IntStream.range(0, 900).mapToObj(s -> key(s / 3, s % 3)).toList(), key -> key);
        assertThat(sample).hasSizeBetween(80, 120);
        assertThat(sample.stream()
                        .collect(Collectors.groupingBy(key -> key.get("location"), Collectors.counting()))
                        .values())
                .containsOnly(3L);
    }
}
