package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HierarchyTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);
    private static final Map<String, String> PARENTS = Map.of("a", "North", "b", "North", "c", "All", "North", "All");

    private static Location place(String name, double level) {
        SeededRandom random = new SeededRandom(name.hashCode());
        return Location.of(name, TimeSeries.weekly(DAY, DoubleArrays.fill(30, week -> random.poisson(level))));
    }

    private static Panel leaves() {
        return Panel.of(place("a", 3), place("b", 200), place("c", 900));
    }

    private static void assertAddsUp(Forecast forecast, int count) {
        for (int path = 0; path < count; path += count / 10) {
            int number = path;
            Function<String, double[]> of =
                    name -> forecast.at(name).paths(count).get(number).values();
            double[] north = DoubleArrays.fill(3, step -> of.apply("a")[step] + of.apply("b")[step]);
            assertThat(of.apply("North")).containsExactly(north);
            assertThat(of.apply("All"))
                    .containsExactly(DoubleArrays.fill(3, step -> north[step] + of.apply("c")[step]));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat", "climatology"})
    void eachPathAddsUpAtEveryLevel(String name) {
        Panel data = Panel.of(Stream.concat(leaves().locations().stream(), Stream.of(place("North", 203)))
                        .toList())
                .withHierarchy(PARENTS);
        for (Panel panel : List.of(leaves().withHierarchy(PARENTS), data, data.mapSeries(TimeSeries::toRunningTotal))) {
            Model model = Forecasters.named(name).fit(panel);
            assertAddsUp(model.forecast(3), 20);
            assertAddsUp(model.forecast(3), 300);
            assertThat(Forecasters.restore(model.snapshot()).forecast(3)).isEqualTo(model.forecast(3));
        }
    }

    @Test
    void anAbsentParentIsTheSumOfItsParts() {
        Location all = leaves().withPopulation(1e4)
                .withMaximum(2_000)
                .withHierarchy(PARENTS)
                .at("All");
        assertThat(all.target().value(4))
                .isEqualTo(leaves().locations().stream()
                        .mapToDouble(leaf -> leaf.target().value(4))
                        .sum());
        assertThat(all.population()).hasValue(3e4);
        assertThat(all.maximum()).hasValue(6_000);
        assertThat(Flat.defaults()
                        .fit(leaves().withHierarchy(PARENTS))
                        .forecast(2)
                        .at("b"))
                .isEqualTo(Flat.defaults().fit(leaves()).forecast(2).at("b"));
    }

    @Test
    void aParentsOwnSeriesCountsForHalf() {
        // The parent has one more week than its parts, in which it rose from 300 to 400.
        Panel data = Panel.of(steady("a", 100, Double.NaN), steady("b", 200, Double.NaN), steady("All", 300, 400))
                .asReported()
                .withHierarchy(Map.of("a", "All", "b", "All"));
        Forecast forecast = Flat.defaults().fit(data).forecast(1);
        assertThat(forecast.at("All").quantile(0, 0.5)).isCloseTo(350, within(2.0));
        assertThat(forecast.at("b").quantile(0, 0.5)).isCloseTo(200 * 350 / 300.0, within(2.0));
    }

    private static Location steady(String name, double level, double last) {
        return Location.of(name, TimeSeries.weekly(DAY, DoubleArrays.fill(12, week -> week == 11 ? last : level)));
    }

    @Test
    void aParentThatIsMoreThanItsPartsIsNamedAndDoesNotInflateThem() {
        Model model = Flat.defaults()
                .fit(Panel.of(steady("a", 100, 100), steady("b", 200, 200), steady("All", 500, 500))
                        .withHierarchy(Map.of("a", "All", "b", "All")));
        assertThat(model.warnings()).singleElement().asString().contains("All", "60%");
        assertThat(model.forecast(1).at("b").quantile(0, 0.5)).isCloseTo(200, within(2.0));
    }

    @Test
    void aParentThatLosesAPartSaysSo() {
        Panel data = leaves().withHierarchy(PARENTS);
        assertThat(Flat.defaults().fit(data.only("a", "North")).warnings())
                .singleElement()
                .asString()
                .contains("North", "not their sum");
        Panel gap = Panel.of(place("a", 5), Location.of("b", TimeSeries.weekly(DAY, Double.NaN)), place("North", 9));
        assertThat(Flat.defaults()
                        .fit(gap.withHierarchy(Map.of("a", "North", "b", "North")))
                        .warnings())
                .anyMatch(warning -> warning.startsWith("North lacks"));
    }

    @Test
    void noPartPassesItsMaximum() {
        Forecast forecast = Flat.defaults()
                .fit(Panel.of(place("c", 900).withMaximum(1_000), place("All", 900))
                        .withHierarchy(Map.of("c", "All")))
                .forecast(3);
        assertThat(forecast.at("c").paths()).allMatch(path -> DoubleArrays.max(path.values()) <= 1_000);
    }

    @Test
    void cyclesUnknownNamesAndPercentagesAreRefused() {
        assertThatThrownBy(() -> leaves().withHierarchy(Map.of("a", "X", "X", "Y", "Y", "X")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cycle: X holds Y holds X");
        assertThatThrownBy(() -> leaves().withHierarchy(Map.of("a", "a"))).hasMessageContaining("cycle");
        assertThatThrownBy(() -> leaves().withHierarchy(Map.of("d", "All")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("\"d\"");
        assertThatThrownBy(() -> leaves().asPercent().withHierarchy(PARENTS)).hasMessageContaining("Percentages");
    }

    @Test
    void anUpdateKeepsTheHierarchy() {
        Model model = Flat.defaults().fit(leaves().until(DAY.plusWeeks(28)).withHierarchy(PARENTS));
        assertThat(Forecasters.restore(model.snapshot())
                        .update(leaves().from(DAY.plusWeeks(29)))
                        .forecast(3))
                .isEqualTo(Flat.defaults().fit(leaves().withHierarchy(PARENTS)).forecast(3));
    }
}
