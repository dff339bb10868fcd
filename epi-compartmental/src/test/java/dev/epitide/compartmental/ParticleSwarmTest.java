package dev.epitide.compartmental;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ParticleSwarmTest {
    private static final ParticleSwarm SQUARE = ParticleSwarm.within(new double[] {-5, -5}, new double[] {5, 5});

    private static double rastrigin(double[] x) {
        return Arrays.stream(x)
                .map(v -> 10 + v * v - 10 * Math.cos(2 * Math.PI * v))
                .sum();
    }

    @Property(seed = "1", tries = 10)
    void findsTheGlobalMinimumAmongManyLocalOnes(@ForAll long seed) {
        assertThat(SQUARE.withSeed(seed)
                        .withStall(0)
                        .minimize(ParticleSwarmTest::rastrigin)
                        .point())
                .containsExactly(new double[2], within(1e-4));
    }

    @Test
    void staysWithinBoundsAndAvoidsNaN() {
        ParticleSwarm.Optimum optimum = SQUARE.minimize(x -> x[1] < 1 ? Double.NaN : -x[0] + x[1]);
        assertThat(optimum.point()).containsExactly(new double[] {5, 1}, within(1e-3));
    }

    @Test
    void stopsOnAStallAndKeepsAGoodStart() {
        ParticleSwarm.Optimum optimum = SQUARE.startingFrom(0, 0).minimize(ParticleSwarmTest::rastrigin);
        assertThat(optimum.value()).isZero();
        assertThat(optimum.iterations()).isEqualTo(20);
    }
}
