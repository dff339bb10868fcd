package dev.epitide.pointprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.support.SharedData;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReproductionNumberTest {

    @Test
    void matchesEpiEstim() {
        double[] interval = SharedData.rows("reference/rt-serial-interval.csv").stream()
                .mapToDouble(row -> Double.parseDouble(row.get("probability")))
                .toArray();
        Location cases = SharedData.location("reference/rt-incidence.csv", "A", "cases")
                .mapSeries(series -> series.withMeasure(Measure.NEW_COUNTS));
        assertThat(ReproductionNumber.of(GenerationInterval.of(interval)).estimate(cases))
                .zipSatisfy(
                        SharedData.rows("reference/rt-expected.csv"),
                        (ours, row) -> assertThat(
                                        new double[] {ours.mean(), ours.deviation(), ours.lower(), ours.upper()})
                                .containsExactly(
                                        Stream.of("mean", "sd", "q025", "q975")
                                                .mapToDouble(column -> Double.parseDouble(row.get(column)))
                                                .toArray(),
                                        within(1e-6)));
    }
}
