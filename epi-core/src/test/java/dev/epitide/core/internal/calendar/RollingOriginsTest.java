package dev.epitide.core.internal.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RollingOriginsTest {
    @Test
    void originsStepBackUntilThereAreEnoughOrNoneIsLeft() {
        assertThat(new RollingOrigins(20, 0, 7, 2).stream()).containsExactly(20, 13);
        assertThat(new RollingOrigins(20, 6, 7, 9).stream()).containsExactly(20, 13, 6);
        assertThat(new RollingOrigins(2, 3, 1, 9).stream()).isEmpty();
    }

    @Test
    void anOriginThatCannotServeMovesBackAndTheSpacingStillHolds() {
        assertThat(new RollingOrigins(20, 0, 4, 9).where(origin -> origin % 3 == 0))
                .containsExactly(18, 12, 6, 0);
        assertThat(new RollingOrigins(20, 0, 4, 9).where(origin -> false)).isEmpty();
    }
}
