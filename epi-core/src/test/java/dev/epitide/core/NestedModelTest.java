package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A pooled model of one's own, with the flat baseline within it. */
class NestedModelTest {
    private static final LocalDate START = LocalDate.of(2023, 1, 31);

    private static final class Outer extends PooledModel {
        private final Model inner;

        Outer(PreparedPanel data, Execution execution) {
            super(data);
            inner = Flat.defaults().fitNested(data.toPanel(), execution);
        }

        @Override
        protected SeriesForecast continuation(String location, int steps) {
            return inner.forecast(steps).at(location);
        }

        @Override
        public List<Estimate> estimates() {
            return List.of();
        }

        @Override
        public Map<String, TimeSeries> fitted() {
            return toDataUnits(inner.fitted());
        }

        @Override
        public Snapshot snapshot() {
            return baseSnapshot("outer");
        }
    }

    private static final class Wrapper implements Forecaster {
        @Override
        public String name() {
            return "outer";
        }

        @Override
        public String description() {
            return "Wraps flat.";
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
            return new Outer(PreparedPanel.of(Provenance.of(this, panel), panel), execution);
        }
    }

    /** A hundred cases a day, by calendar month. */
    private static TimeSeries months(LocalDate start, int count) {
        return TimeSeries.of(
                start,
                Frequency.MONTHLY,
                Measure.NEW_COUNTS,
                DoubleArrays.fill(
                        count, month -> 100.0 * start.plusMonths(month).lengthOfMonth()));
    }

    @Test
    void theStagesAreAppliedOnceByTheOuterModel() {
        Outer model = (Outer) new Wrapper().fit(Panel.of("A", months(START, 13)));
        assertThat(model.inner.forecast(1).at("A").distribution(0).quantiles(0.01, 0.99))
                .containsExactly(3_000, 3_000);
        assertThat(model.inner.givenData()).isEmpty();
        SeriesForecast forecast = model.forecast(2).at("A");
        assertThat(forecast.median().values()).containsExactly(new double[] {2_900, 3_100}, within(1e-9));
        assertThat(forecast.quantile(0, 0.975) - 2_900).isCloseTo(1.96 * Math.sqrt(2_900), within(2.0));
        assertThat(model.fitted().get("A").value(1)).isCloseTo(2_800, within(1e-9));
    }

    @Test
    void anUpdateOfAPooledModelKeepsItsClassAndGivesItsNotices() {
        Model model =
                new Wrapper().fit(Panel.of(Location.of("A", months(START, 13)), Location.of("B", months(START, 13))));
        Model updated = model.update(Panel.of("A", months(START.plusMonths(13), 2)));
        assertThat(updated).isInstanceOf(Outer.class);
        assertThat(updated.notices()).extracting(Notice::kind).containsExactly(Kind.SERIES_DROPPED);
        assertThat(updated.warnings()).singleElement().asString().contains("lacks B");
        assertThat(updated.givenData().orElseThrow().start()).isEqualTo(START);
        assertThat(model.notices()).isEmpty();
    }

    @Test
    void aPartOfATableCanStateTheTablesStart() {
        LocalDate day = LocalDate.of(2024, 1, 20);
        Panel part = Panel.of("A", TimeSeries.weekly(day, 1, 2)).startingOn(day.minusDays(16));
        assertThat(part.start()).isEqualTo(day.minusWeeks(2));
        assertThat(part.at("A").target().start()).isEqualTo(day);
        assertThat(part.withPopulation(10).until(day).only("A").start()).isEqualTo(day.minusWeeks(2));
        assertThat(part.from(day.minusWeeks(1)).start()).isEqualTo(day.minusWeeks(1));
        assertThat(part.from(day.plusWeeks(1)).start()).isEqualTo(day.plusWeeks(1));
        assertThat(part).isNotEqualTo(Panel.of(part.locations()));
    }
}
