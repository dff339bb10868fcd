package dev.epitide.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.support.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The limits come from SciPy and PyTorch versions of the models, run on the same data. */
@Tag("replay")
class ReproduceTest {
    private static Findings findings() {
        return new Findings(SharedData.path("papers"));
    }

    @Test
    void seird() {
        Findings findings = findings();
        SeirdStudy.run(findings);
        assertThat(findings.ours("seird", "hubei-loss")).isLessThanOrEqualTo(6.55e8);
        assertThat(findings.ours("seird", "hubei-peak")).isCloseTo(50_633, withinPercentage(3));
        assertThat(findings.ours("seird", "korea-loss")).isLessThanOrEqualTo(6.565e5 * 1.01);
    }

    @Test
    void seirAAndItsHybrid() {
        Findings findings = findings();
        HybridStudy.run(findings, SeirAStudy.run(findings));
        assertThat(findings.ours("flat", "mae")).isCloseTo(712, within(1.0));
        assertThat(findings.ours("seir-a-tcn", "mae")).isLessThan(712);
        assertThat(findings.ours("seir-a-tcn", "changes-held-out-mae"))
                .isLessThan(findings.ours("flat", "held-out-mae"));
        assertThat(findings.ours("seir-a-tcn", "r2")).isGreaterThanOrEqualTo(0.99);
        assertThat(findings.ours("seir-a", "population")).isCloseTo(779_121, withinPercentage(1));
        assertThat(findings.ours("seir-a", "r2-A")).isGreaterThanOrEqualTo(0.99);
        assertThat(findings.ours("seir-a", "r2-R")).isGreaterThanOrEqualTo(0.995);
    }

    @Test
    void reinforcedPoisson() {
        Findings findings = findings();
        PoissonStudy.weeks(findings);
        assertThat(findings.ours("rpp", "table-3-mean")).isLessThanOrEqualTo(15);
        assertThat(findings.ours("pinto", "table-3-mean")).isLessThanOrEqualTo(17.27);
        assertThat(findings.ours("pinto", "table-4-mean")).isLessThanOrEqualTo(5.49);
        assertThat(findings.ours("rpp", "table-4-mean")).isLessThanOrEqualTo(2.52);
        assertThat(findings.ours("rpp-maximum-likelihood", "table-3-mean")).isCloseTo(15.21, within(0.3));
        assertThat(findings.ours("rpp-maximum-likelihood", "table-4-mean")).isCloseTo(2.29, within(0.1));
    }
}
