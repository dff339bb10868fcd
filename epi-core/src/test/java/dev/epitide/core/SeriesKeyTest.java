package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.Notice.Kind;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesKeyTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);
    private static final SeriesKey OLD =
            SeriesKey.of("39").with("disease", "flu").with("age", "65+").withDisplayName("Ohio's elderly");

    private static SeriesKey county(String state, String county) {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("state", state);
        parts.put("county", county);
        return SeriesKey.ofParts(parts);
    }

    @Test
    void theLabelJoinsAllAndTheLocationItsOwnParts() {
        assertThat(OLD.label()).isEqualTo("39 / flu / 65+");
        assertThat(OLD.location()).isEqualTo("39");
        assertThat(OLD.dimensions().keySet()).containsExactly("disease", "age");
        assertThat(county("Ohio", "Lake").location()).isEqualTo("Ohio / Lake");
        assertThat(county("Ohio", "").location()).isEqualTo("Ohio");
        assertThat(county("A / B", "C").locationParts()).containsEntry("state", "A / B");
        assertThat(county("Ohio", "Lake"))
                .isEqualTo(SeriesKey.of("Ohio / Lake"))
                .hasSameHashCodeAs(SeriesKey.of("Ohio / Lake"));
        assertThat(OLD).isNotEqualTo(SeriesKey.of(OLD.label())).isNotEqualTo(OLD.withDisplayName(" "));
    }

    @ParameterizedTest
    @CsvSource({"location,x", "' ',x", "age,''"})
    void aDimensionNeedsANameOfItsOwnAndAValue(String name, String value) {
        assertThatThrownBy(() -> OLD.with(name, value)).isInstanceOf(InputException.class);
    }

    @Test
    void keysSurviveVersionsAFitASaveAndAnUpdate() {
        VersionedPanel.Builder versions = VersionedPanel.builder("cases", Frequency.WEEKLY, Measure.NEW_COUNTS);
        for (int week = 0; week < 5; week++) {
            versions.add(OLD, "cases", DAY.plusWeeks(week), DAY.plusWeeks(week), 10 + week);
            versions.add(county("Ohio", "Lake"), "cases", DAY.plusWeeks(week), DAY.plusWeeks(week), 5);
        }
        Panel panel = versions.build().latest().withPopulation(1e4);
        assertThat(panel.keys()).containsExactly(OLD, county("Ohio", "Lake"));
        Model loaded = Forecasters.restore(Flat.defaults().fit(panel).snapshot());
        assertThat(loaded.forecast(1).inWholeNumbers().keys()).isEqualTo(panel.keys());
        assertThat(loaded.forecast(1).keys().get(1).locationParts()).containsEntry("county", "Lake");
        Model updated =
                loaded.update(Panel.of(Location.of(OLD.label(), "cases", TimeSeries.weekly(DAY.plusWeeks(5), 15))));
        assertThat(updated.forecast(1).keys()).containsExactly(OLD);
        assertThat(updated.notices()).singleElement().satisfies(notice -> {
            assertThat(notice.kind()).isEqualTo(Kind.SERIES_DROPPED);
            assertThat(notice.keys()).containsExactly(county("Ohio", "Lake"));
        });
    }

    @Test
    void twoKeysCannotShareALabel() {
        Location place = Location.of("x", TimeSeries.weekly(DAY, 1));
        assertThatThrownBy(() -> Panel.of(
                        place.withKey(SeriesKey.of("A").with("age", "B")), place.withKey(SeriesKey.of("A / B"))))
                .hasMessageContaining("Two locations are named A / B");
    }
}
