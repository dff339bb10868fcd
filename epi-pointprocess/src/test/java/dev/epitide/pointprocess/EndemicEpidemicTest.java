package dev.epitide.pointprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Estimate;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.support.SharedData;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndemicEpidemicTest {
    /**
     * The figures are from {@code hhh4} in R's surveillance 1.20.3, with the family NegBin1, two harmonics in the endemic part and one in the autoregressive part.
     * R has no priors, and its dispersion is not corrected for the parameters that were fitted.
     */
    @ParameterizedTest
    @CsvSource({
        "salmonella in hospital, -0.4629545, 4.2419312, 0.0140164",
        "salmonella Newport, -1.4547883, 0.6772953, 0.1198540"
    })
    void theEstimatesAreThoseOfR(String disease, double logRate, double logEndemic, double overdispersion) {
        List<Estimate> estimates = EndemicEpidemic.defaults()
                .withGeometricLags(false)
                .fit(SharedData.sixGermanYears(disease))
                .estimates();
        assertThat(EstimateLists.named(estimates, "autoregressive rate").value())
                .isCloseTo(Math.exp(logRate), withinPercentage(3));
        assertThat(EstimateLists.named(estimates, "endemic mean").value())
                .isCloseTo(Math.exp(logEndemic), withinPercentage(3));
        assertThat(EstimateLists.named(estimates, "overdispersion").value())
                .isCloseTo(overdispersion, withinPercentage(15));
    }

    /** Poisson counts around 0.5 have the quantiles 0, 0 and 2. */
    @Test
    void aRareDiseaseHasQuantilesOfWholeCases() {
        SeededRandom random = new SeededRandom(2);
        Panel rare = Panel.of(
                "A", TimeSeries.weekly(LocalDate.of(2015, 1, 3), DoubleArrays.fill(400, t -> random.poisson(0.5))));
        assertThat(EndemicEpidemic.defaults()
                        .withHarmonics(0)
                        .fit(rare)
                        .forecast(4)
                        .at("A")
                        .distribution(3)
                        .quantiles(0.025, 0.5, 0.975))
                .containsExactly(0, 0, 2);
    }
}
