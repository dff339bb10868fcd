package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);

    @Test
    void arraysAreCopiedBothWays() {
        double[] numbers = {1, 2};
        Snapshot saved = Snapshot.empty().with("numbers", numbers);
        numbers[0] = 9;
        saved.numbers("numbers")[1] = 9;
        assertThat(saved.numbers("numbers")).containsExactly(1, 2);
    }

    @Test
    void aSeriesKeepsTheTotalThatCameBeforeIt() {
        TimeSeries cut = TimeSeries.daily(DAY, 10, 20, 30).from(DAY.plusDays(2));
        assertThat(Snapshot.empty()
                        .with("series", cut)
                        .series("series")
                        .toRunningTotal()
                        .values())
                .containsExactly(60);
    }

    @Test
    void matricesAndTextsComeBackAndAnEmptyArrayIsAnEmptyList() {
        Snapshot saved = Snapshot.empty()
                .with("matrix", new double[][] {{1}, {2, 3}})
                .withTexts("texts", List.of("b", "a"))
                .with("none", new double[0]);
        assertThat(saved.keys()).containsExactly("matrix", "texts", "none");
        assertThat(saved.matrix("matrix")).isDeepEqualTo(new double[][] {{1}, {2, 3}});
        assertThat(saved.texts("texts")).containsExactly("b", "a");
        assertThat(saved.children("none")).isEmpty();
    }

    @Test
    void whatCannotBeRestoredIsNamed() {
        assertThatThrownBy(() -> Snapshot.empty().with("size", "3").number("size"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no valid entry \"size\"");
        assertThatThrownBy(() -> Forecasters.restore(Snapshot.empty().with("kind", "hawkes")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Add the module");
        assertThatThrownBy(() -> Forecasters.named("hawkes"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Choose from: climatology, flat");
    }
}
