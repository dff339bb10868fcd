package dev.epitide.hybrid.internal.auto.pretrained;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class PretrainingTest {
    @Test
    void theWeightsDependOnTheSeedAlone() {
        Function<Execution, byte[]> weights =
                execution -> Pretraining.train(Pretraining.simulate(3, execution), Frequency.MONTHLY, 1, execution)
                        .toBytes();
        assertThat(weights.apply(Execution.on(ForkJoinPool.commonPool()))).isEqualTo(weights.apply(Execution.serial()));
    }

    @Test
    void theShippedWeightsAreReadWholeAndAreSmall() throws IOException {
        int bytes = 0;
        for (Frequency frequency : Frequency.values()) {
            try (InputStream file = Objects.requireNonNull(
                    OutbreakNetwork.class.getResourceAsStream(OutbreakNetwork.fileName(frequency)))) {
                byte[] shipped = file.readAllBytes();
                assertThat(OutbreakNetwork.shipped(frequency).toBytes()).isEqualTo(shipped);
                bytes += shipped.length;
            }
        }
        assertThat(bytes).isLessThan(1_000_000);
    }
}
