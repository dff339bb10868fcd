package dev.epitide.proving;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Frequency;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.hybrid.Auto;
import dev.epitide.hybrid.internal.auto.stacking.StackingModel;
import dev.epitide.support.SharedData;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The quick, seeded part of the proving ground. The stacking model was fitted to other seeds. */
class ProvingGroundTest {
    /** Settings that make a fit quick, for the models that have them. */
    private static final Map<String, String> QUICK = Map.of("epochs", "20", "swarms", "1", "sampling", "40");

    static Stream<String> models() {
        return Forecasters.all().stream().map(Forecaster::name);
    }

    private static List<TrialResult> run(Forecaster model, List<Trial> trials, List<Forecaster> others) {
        return trials.stream()
                .flatMap(trial -> TrialResult.of(trial, model, others).stream())
                .toList();
    }

    /** A model of one wave cannot follow all these shapes, but none may be absurd on them. */
    @ParameterizedTest
    @MethodSource("models")
    void noModelIsAbsurd(String name) {
        Forecaster model = Forecasters.named(name);
        for (Map.Entry<String, String> setting : QUICK.entrySet()) {
            model = model.settings().values().containsKey(setting.getKey())
                    ? model.with(setting.getKey(), setting.getValue())
                    : model;
        }
        List<Trial> trials = Arrays.stream(SimulatedFamily.values())
                .map(family ->
                        family.trial(Frequency.WEEKLY, 30, 1, new SeededRandom(SeededRandom.seed(3, family.name()))))
                .map(trial -> new Trial(trial.panel(), trial.data().withPopulation(1e7), trial.origin()))
                .toList();
        assertThat(run(model, trials, List.of())).hasSameSizeAs(trials).allSatisfy(result -> {
            Trial trial = result.trial();
            TimeSeries known = trial.data().locations().get(0).target().until(trial.origin());
            for (Outcome outcome : result.outcomes()) {
                assertThat(outcome.forecast().median())
                        .as("the median of %s", trial.panel())
                        .isLessThan(50 * (DoubleArrays.max(known.values()) + 1));
                assertThat(outcome.forecast().quantile(0.99))
                        .as("no certain zero for %s", trial.panel())
                        .isGreaterThan(Math.min(outcome.truth(), known.value(trial.origin())) / 20);
            }
        });
    }

    @Test
    void autoBeatsEachSimpleModelAndSeldomBlunders() {
        List<TrialResult> results = run(Auto.defaults(), SimulatedFamily.trials(5, 3), TrialResult.SIMPLE);
        List<Outcome> outcomes =
                results.stream().flatMap(result -> result.outcomes().stream()).toList();
        for (Forecaster simple : TrialResult.SIMPLE) {
            assertThat(outcomes.stream().mapToDouble(Outcome::logScore).sum())
                    .as("beside %s", simple.name())
                    .isLessThan(results.stream()
                            .flatMap(result -> result.simple().get(simple.name()).stream())
                            .mapToDouble(Outcome::logScore)
                            .sum());
        }
        assertThat(outcomes.stream().filter(Outcome::covered).count() / (double) outcomes.size())
                .isBetween(0.92, 0.995);
        assertThat(outcomes.stream().filter(outcome -> outcome.severity() > 1).count())
                .isLessThan(outcomes.size() / 50);
        assertThat(ScoreTable.of(results)).contains("| simulated point-source, by ");
        assertThat(WorstPage.of(results).split("<figure>", -1).length - 1)
                .isBetween(SimulatedFamily.values().length, 50);
    }

    /** Both end with the same 30 quiet weeks. */
    @Test
    void anEpidemicDiseaseInAQuietSpellKeepsItsUpperTail() {
        Function<IntToDoubleFunction, SeriesForecast> forecast = mean -> Auto.defaults()
                .fit(Panel.of(
                        "A",
                        TimeSeries.weekly(
                                LocalDate.of(2015, 1, 3),
                                DoubleArrays.fill(260, t -> new SeededRandom(t).poisson(mean.applyAsDouble(t))))))
                .forecast(8)
                .at("A");
        SeriesForecast steady = forecast.apply(t -> 20);
        SeriesForecast epidemic = forecast.apply(t -> 20
                + IntStream.of(25, 95, 135, 210)
                        .mapToDouble(peak -> 1_000 * Math.exp(-Math.pow((t - peak) / 6.0, 2)))
                        .sum());
        // The Poisson distribution's own bound is 29.
        assertThat(steady.quantile(7, 0.975)).isLessThan(40);
        assertThat(epidemic.quantile(7, 0.99)).isGreaterThan(3 * steady.quantile(7, 0.99));
    }

    @Test
    void theFitIsRepeatableAndLowersItsLoss() {
        List<StackingExample> examples = SimulatedFamily.trials(3, 4).stream()
                .flatMap(trial -> StackingExample.of(trial, 1).stream())
                .toList();
        StackingModel fitted = StackingFit.fit(examples, 1);
        assertThat(StackingFit.fit(examples, 1).toText()).isEqualTo(fitted.toText());
        StackingLoss loss = new StackingLoss(examples);
        ToDoubleFunction<StackingModel> total = model -> IntStream.range(0, examples.size())
                .mapToDouble(i -> loss.add(model, i, 1, new double[StackingModel.COEFFICIENTS.size()]))
                .sum();
        assertThat(total.applyAsDouble(fitted)).isLessThan(0.9 * total.applyAsDouble(StackingLoss.EQUAL_WEIGHTS));
    }

    /** The second panel has the first's inputs, and truths 20 times as high, of which the model that is fitted to the first knows nothing. */
    @Test
    void aPanelThatIsLeftOutIsScoredByTheOthersFit() {
        List<StackingExample> usual = IntStream.range(0, 6)
                .mapToObj(seed -> SimulatedFamily.STEADY.trial(Frequency.WEEKLY, 60, 1, new SeededRandom(seed)))
                .flatMap(trial -> StackingExample.of(trial, 1).stream())
                .filter(example -> example.usualCases() > 10)
                .toList();
        Stream<StackingExample> higher = usual.stream()
                .map(own -> new StackingExample(
                        new StackingExample.Group(
                                "higher", Frequency.WEEKLY, false, own.group().far()),
                        own.periods(),
                        own.years(),
                        own.inputs(),
                        own.truth() + Math.log(20),
                        own.usualCases(),
                        own.highestCases(),
                        own.ceiling()));
        List<String> rows = FitStacking.crossValidation(
                        Stream.concat(usual.stream(), higher).toList())
                .lines()
                .skip(2)
                .toList();
        assertThat(rows).hasSize(2);
        assertThat(rows.get(0)).startsWith("| simulated steady | ");
        assertThat(rows.get(1)).startsWith("| higher | ").endsWith("| 0% | 0% |");
    }

    @Test
    void noRealTrialSeesItsFutureOrIsOfTheSealedSeason() {
        assertThat(RealPanels.trials(SharedData.path("contests").getParent(), 1))
                .hasSizeGreaterThan(500)
                .allSatisfy(trial -> {
                    trial.known().ifPresent(known -> {
                        assertThat(known.end()).isBeforeOrEqualTo(trial.origin());
                        known.related()
                                .ifPresent(related -> assertThat(related.end()).isBeforeOrEqualTo(trial.origin()));
                    });
                    if (trial.panel().startsWith("US flu") || trial.panel().startsWith("US influenza")) {
                        assertThat(trial.origin().isAfter(LocalDate.of(2023, 7, 1))
                                        || trial.data().end().isBefore(LocalDate.of(2022, 7, 1)))
                                .isTrue();
                    }
                });
    }
}
