package dev.epitide.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Frequency;
import dev.epitide.core.Panel;
import dev.epitide.support.SharedData;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Farrington's method and EARS against R's surveillance. reference.R writes the expected values. */
class PublishedAlertsTest {
    private static AlertDetector detector(String method) {
        return switch (method) {
            case "usual" -> AlertDetector.farrington();
            case "dated" -> AlertDetector.farrington().with("years", "4").with("by-date", "true");
            case "original" ->
                AlertDetector.farrington()
                        .with("periods", "1")
                        .with("recent", "3")
                        .with("outlier", "1")
                        .with("trend", "0.05")
                        .with("threshold", "delta");
            case "C1" -> AlertDetector.ears(AlertDetector.Ears.C1);
            default ->
                AlertDetector.ears(AlertDetector.Ears.C2).with("baseline", "10").with("min-sd", "1");
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"usual", "dated", "original", "C1", "C2"})
    void givesRsLimitsOnRsData(String method) {
        List<Map<String, String>> expected = SharedData.rows(SharedData.root()
                        .resolve("epi-surveillance/src/test/resources/dev/epitide/surveillance/reference.csv"))
                .stream()
                .filter(row -> row.get("method").equals(method))
                .toList();
        Panel flu = Samples.flu()
                .only("Oberbayern")
                .until(LocalDate.parse(expected.get(29).get("date")));
        List<Alert> alerts = detector(method).detect(flu, 30).results();
        for (int week = 0; week < 30; week++) {
            double upper = Double.parseDouble(expected.get(week).get("upper"));
            assertThat(alerts.get(week).upper()).as("week " + week).isCloseTo(upper, within(1e-3 * (upper + 1)));
            assertThat(alerts.get(week).alert())
                    .isEqualTo(Boolean.parseBoolean(expected.get(week).get("alert")));
        }
    }

    @Test
    void givesRsChancesOnMadeAndRealSeries() {
        Map<String, Alert> ours = AlertDetector.farrington()
                .detect(Samples.weeks(SharedData.rows("alerts/counts.csv"), "value"), 52)
                .results()
                .stream()
                .collect(Collectors.toMap(alert -> alert.location() + alert.date(), alert -> alert));
        for (Map<String, String> row : SharedData.rows("alerts/farrington.csv")) {
            Alert alert = ours.get(row.get("location") + row.get("date"));
            assertThat(alert.upper()).isEqualTo(Double.parseDouble(row.get("upper")));
            assertThat(alert.expected()).isCloseTo(Double.parseDouble(row.get("expected")), withinPercentage(0.01));
            assertThat(alert.chance()).isCloseTo(Double.parseDouble(row.get("chance")), within(1e-4));
        }
    }

    @Test
    void c3AddsUpWhatThreeScoresHaveAboveOne() {
        // Each baseline holds 9, 10 and 11, so the scores are 1.5, 2 and, for a count of 12, 2.
        AlertDetector detector = AlertDetector.ears(AlertDetector.Ears.C3).with("baseline", "3");
        Alert alert = Samples.last(detector.detect(Samples.weekly(9, 10, 11, 9, 10, 11.5, 12, 12), 1));
        assertThat(alert.chance()).isCloseTo(0.0062097, within(1e-7));
        assertThat(alert.upper()).isCloseTo(10 + 1 + 1.959964 - 1.5, within(1e-5));
        assertThat(alert.alert()).isTrue();
    }

    @Test
    void farringtonTakesDaysAndMonths() {
        for (Frequency frequency : List.of(Frequency.DAILY, Frequency.MONTHLY)) {
            int steps = 6 * 365 / frequency.days();
            Panel panel = Samples.many(1, frequency, i -> Samples.noisy(steps, 1, step -> step == steps - 1 ? 90 : 20));
            Alert alert = Samples.last(AlertDetector.farrington().detect(panel, 1));
            assertThat(alert.alert()).isTrue();
            assertThat(alert.expected()).isBetween(15.0, 26.0);
        }
    }

    @Test
    void saysHowMuchHistoryItNeeds() {
        Panel year = Samples.weekly(Samples.noisy(52, 1, week -> 15));
        assertThatThrownBy(() -> AlertDetector.farrington().detect(year, 1))
                .hasMessageContaining("needs 2 years and 3 weeks");
        assertThatThrownBy(() -> AlertDetector.ears(AlertDetector.Ears.C2).detect(Samples.weekly(1, 2, 3), 1))
                .hasMessageContaining("needs 9 weeks");
    }
}
