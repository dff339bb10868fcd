package dev.epitide.holidays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.InputException;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class PublicHolidaysTest {
    @Test
    void aCountryHasItsMovingHolidays() {
        assertThat(PublicHolidays.of("us").names())
                .containsKeys(LocalDate.of(2024, 11, 28), LocalDate.of(2025, 7, 4), LocalDate.of(2024, 12, 25))
                .doesNotContainKey(LocalDate.of(2024, 11, 21));
        assertThat(PublicHolidays.of("DE").names()).containsEntry(LocalDate.of(2025, 4, 21), "christian.easter monday");
        assertThat(PublicHolidays.of("UK")).isEqualTo(PublicHolidays.of("GB"));
    }

    @Test
    void aRegionAddsItsOwn() {
        LocalDate epiphany = LocalDate.of(2025, 1, 6);
        assertThat(PublicHolidays.of("DE-BY").names()).containsKey(epiphany);
        assertThat(PublicHolidays.of("DE").names()).doesNotContainKey(epiphany);
    }

    @Test
    void anUnknownCodeIsRefusedWithTheKnownOnes() {
        assertThatThrownBy(() -> PublicHolidays.of("USA"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no holiday calendar \"USA\"")
                .hasMessageContaining(" US,");
        assertThatThrownBy(() -> PublicHolidays.of("DE-XX"))
                .hasMessageContaining("Leave out XX")
                .hasMessageContaining("BY");
    }
}
