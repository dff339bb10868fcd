package dev.epitide.neural;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.bytedeco.javacpp.Pointer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("It measures the memory of the whole process")
class NativeMemoryTest {
    @Test
    void processMemoryLevelsOffOverFiveHundredFits() {
        double[][] inputs = Weights.uniform(256, 256, 1, 9).values();
        Runnable fit = () -> {
            Dense layer = Dense.of(256, 64, 1);
            Training.defaults()
                    .withEpochs(1)
                    .withBatchSize(256)
                    .withBackend(Backend.ND4J)
                    .run(
                            layer.weights(),
                            256,
                            0,
                            (tape, samples) ->
                                    layer.apply(tape.constant(inputs, samples)).mean());
        };
        IntStream.range(0, 150).forEach(i -> fit.run());
        long early = Pointer.physicalBytes();
        IntStream.range(0, 350).forEach(i -> fit.run());
        // Each fit takes over 1.4 MB of native buffers, so keeping them would add about 500 MB.
        assertThat(Pointer.physicalBytes() - early).isLessThan(100L << 20);
    }
}
