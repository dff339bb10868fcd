package dev.epitide.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Provenance;
import dev.epitide.core.Settings;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each promise fails for a model that breaks it. */
class BrokenModelsTest {
    /** The flat baseline, with something done to its data first, and to its model afterwards. */
    private record Broken(UnaryOperator<Panel> before, BiFunction<Panel, Model, Model> after) implements Forecaster {
        Broken(UnaryOperator<Panel> before) {
            this(before, (panel, model) -> model);
        }

        @Override
        public String name() {
            return "flat";
        }

        @Override
        public String description() {
            return "Breaks a promise.";
        }

        @Override
        public Settings settings() {
            return Settings.of();
        }

        @Override
        public Forecaster with(String setting, String value) {
            return this;
        }

        @Override
        public Model fit(Panel panel, Execution execution) {
            return after.apply(panel, Flat.defaults().fit(before.apply(panel), execution));
        }
    }

    private final ForecasterContract contract = new ForecasterContract() {
        @Override
        protected List<Forecaster> forecasters() {
            return List.of();
        }

        @Override
        protected Model saveAndLoad(Model model, Path file) {
            return super.saveAndLoad(
                    Flat.defaults().withSeed(2).fit(ContractData.outbreak(Frequency.DAILY, "A", "B")), file);
        }
    };

    private static void assertCaught(Consumer<Forecaster> promise, UnaryOperator<Panel> fault, String message) {
        assertThatThrownBy(() -> promise.accept(new Broken(fault)))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(message);
    }

    @Test
    void intervalsWithoutWidthOrWithoutBounds() {
        assertCaught(
                contract::givesOrderedFiniteIntervalsOnBothCalendars,
                panel -> panel.mapSeries(series -> series.withValues(
                        Arrays.stream(series.values()).map(value -> 0.5).toArray())),
                "95% interval");
        assertCaught(
                contract::givesOrderedFiniteIntervalsOnBothCalendars,
                panel -> ContractData.times(panel, 1000),
                "the highest quantile");
    }

    @Test
    void totalsAnsweredInNewCounts() {
        assertCaught(
                contract::answersTotalsInTotals, panel -> panel.mapSeries(TimeSeries::toNewCounts), "RUNNING_TOTAL");
    }

    @Test
    void stateThatOutlivesAFit() {
        AtomicInteger fits = new AtomicInteger();
        UnaryOperator<Panel> drifting = panel -> ContractData.times(panel, fits.incrementAndGet());
        assertCaught(contract::theSameSeedGivesTheSameResultAtOneAndFourThreads, drifting, "on four threads");
        assertCaught(contract::dataAfterTheOriginChangesNothing, drifting, "held-out values");
    }

    @Test
    void aCrashOrARefusalThatNamesNoLocation() {
        Consumer<Forecaster> promise = contract::awkwardSeriesGiveABoundedForecastOrAnErrorThatNamesTheCause;
        assertCaught(
                promise,
                panel -> ContractData.times(panel, panel.at("Here").target().value(5)),
                "should forecast or refuse Here");
        assertCaught(
                promise,
                panel -> {
                    throw new InputException("Too short.");
                },
                "Here");
    }

    @Test
    void aLocationDroppedInSilence() {
        assertCaught(contract::oneUnusableLocationDoesNotSinkThePanel, panel -> panel.only("A"), "Empty was left out");
    }

    @Test
    void aFileThatHoldsAnotherModel(@TempDir Path folder) {
        assertCaught(
                forecaster -> contract.aSavedModelGivesTheSameAnswers(forecaster, folder),
                panel -> panel,
                "the forecast after loading");
    }

    @Test
    void aSwallowedInterrupt() {
        assertCaught(
                contract::stopsWhenInterrupted,
                panel -> Thread.interrupted() ? panel : panel.only(),
                "the interrupt is still set");
    }

    @Test
    void aConstantThatKnowsTheUnits() {
        assertCaught(
                contract::otherUnitsGiveTheSameForecast,
                panel -> panel.mapSeries(series -> series.withValues(
                        Arrays.stream(series.values()).map(value -> value + 1).toArray())),
                "times smaller");
    }

    /** The flat baseline's model, with other estimates and warnings. */
    private record Altered(Model model, List<Estimate> estimates, List<String> warnings) implements Model {
        @Override
        public Forecast forecast(int horizon, Execution execution) {
            return model.forecast(horizon, execution);
        }

        @Override
        public Provenance provenance() {
            return model.provenance();
        }

        @Override
        public Map<String, TimeSeries> fitted() {
            return model.fitted();
        }

        @Override
        public Snapshot snapshot() {
            return model.snapshot();
        }
    }

    private static Broken saying(
            List<Estimate> estimates, Function<Panel, List<String>> warnings, UnaryOperator<Panel> fault) {
        return new Broken(fault, (panel, model) -> new Altered(model, estimates, warnings.apply(panel)));
    }

    @Test
    void anIntervalThatIsEmptyOrNaN() {
        for (Estimate estimate : List.of(
                new Estimate("A", "x", Double.NaN, 1, 2),
                new Estimate("A", "x", 1, Double.NaN, 2),
                new Estimate("A", "x", 1, 2, 0))) {
            assertThatThrownBy(() -> contract.estimatesLieWithinTheirIntervals(
                            saying(List.of(estimate), panel -> List.of(), panel -> panel)))
                    .hasMessageContaining("lies within its interval");
        }
        assertCaught(
                contract::estimatesLieWithinTheirIntervals,
                panel -> panel.mapSeries(series -> series.withValues(
                        Arrays.stream(series.values()).map(value -> 0.5).toArray())),
                "95% interval");
    }

    @Test
    void aWarningExcusesAModelOfCountsFromFractionsAlone() {
        Function<Panel, List<String>> ofFractions =
                panel -> panel.inWholeNumbers() ? List.of() : List.of("They are read as counts.");
        UnaryOperator<Panel> plusOne = panel -> panel.mapSeries(series -> series.withValues(
                Arrays.stream(series.values()).map(value -> value + 1).toArray()));
        contract.otherUnitsGiveTheSameForecast(saying(List.of(), ofFractions, plusOne));
        assertThatThrownBy(() -> contract.otherUnitsGiveTheSameForecast(
                        saying(List.of(), panel -> List.of("They are read as counts."), plusOne)))
                .hasMessageContaining("times smaller");
        UnaryOperator<Panel> capped = panel -> panel.mapSeries(series -> series.withValues(
                Arrays.stream(series.values()).map(value -> Math.min(50, value)).toArray()));
        assertThatThrownBy(() -> contract.otherUnitsGiveTheSameForecast(saying(List.of(), ofFractions, capped)))
                .hasMessageContaining("ten times the counts");
    }

    @Test
    void aModelThatStaysWhereItWas() {
        assertCaught(
                contract::goesForwardOnNewData,
                panel -> panel.until(panel.end().minusDays(5)),
                "an update on days that the model has seen");
    }
}
