package dev.epitide.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.support.SharedData;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class PublishedModelsTest {
    /** A drifting rate is compared with the curve that made its data, and all else with the same estimate by another way. */
    @Test
    void everyFitIsSciPys() throws IOException {
        assertThat(PublishedModels.figures(SharedData.root().resolve("examples/models")))
                .hasSizeGreaterThan(25)
                .allSatisfy(figure -> assertThat(figure.ours())
                        .as("%s", figure)
                        .isCloseTo(
                                figure.reference(),
                                withinPercentage(figure.model().equals("drift") ? 3 : 0.1)));
    }
}
