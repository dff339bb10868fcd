package dev.epitide.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Forecaster;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Compares a forecaster's typed methods with the text that stands for each. */
public final class TypedSettings {
    private TypedSettings() {}

    /**
     * Checks that each typed call changes just the setting that its text does, and that the calls cover all settings.
     *
     * @param calls by {@code name=text}, the forecaster after the typed call
     */
    public static void assertMatchTheirText(Forecaster defaults, Map<String, ? extends Forecaster> calls) {
        Set<String> covered = new HashSet<>();
        calls.forEach((assignment, typed) -> {
            String[] nameAndText = assignment.split("=", 2);
            covered.add(nameAndText[0]);
            Settings adapted = defaults.with(nameAndText[0], nameAndText[1]).settings();
            assertThat(typed.settings().values())
                    .as(assignment)
                    .isEqualTo(adapted.values())
                    .isNotEqualTo(defaults.settings().values());
            for (Setting<?> setting : adapted.known()) {
                assertThat((Object) typed.settings().get(setting))
                        .as(assignment)
                        .isEqualTo(adapted.get(setting));
            }
        });
        assertThat(covered)
                .containsExactlyInAnyOrderElementsOf(
                        defaults.settings().values().keySet());
    }
}
