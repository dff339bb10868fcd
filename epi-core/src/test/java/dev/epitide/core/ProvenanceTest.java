package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProvenanceTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);
    private static final Panel DATA = Panel.of("A", TimeSeries.daily(DAY, 1, 2));

    @Test
    void theHashChangesWithAnythingThatAModelCouldUse() {
        assertThat(Stream.of(
                                DATA,
                                Panel.of("B", TimeSeries.daily(DAY, 1, 2)),
                                Panel.of("A", TimeSeries.daily(DAY, 1, 3)),
                                Panel.of("A", TimeSeries.daily(DAY.plusDays(1), 1, 2)),
                                Panel.of("A", TimeSeries.weekly(DAY, 1, 2)),
                                DATA.mapSeries(series -> series.withMeasure(Measure.LEVEL)),
                                DATA.withPopulation(100),
                                DATA.withRelated(DATA))
                        .map(panel -> Provenance.of(Flat.defaults(), panel).dataHash()))
                .doesNotHaveDuplicates();
    }

    @Test
    void itComesBackFromItsSnapshot() {
        Provenance original = Provenance.of(Flat.defaults().withSeed(Long.MAX_VALUE), DATA);
        assertThat(Provenance.restore(original.snapshot()))
                .usingRecursiveComparison()
                .ignoringFields("method")
                .isEqualTo(original);
        assertThat(original.settings()).containsEntry("seed", "9223372036854775807");
        assertThat(original.libraryVersion()).matches("\\d+\\.\\d+\\.\\d+.*");
    }
}
