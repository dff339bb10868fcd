package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SettingsTest {
    private static final Setting<Double> SHARE = Setting.ofNumber("share", 0.5, 0, 1, "a share");
    private static final Setting<Boolean> FLAG = Setting.ofFlag("flag", true, "a flag");
    private static final Setting<String> SIDE = Setting.ofChoice("side", "a side", "left", "right");
    private static final Settings DEFAULTS = Settings.of(SHARE, FLAG, SIDE);

    @Test
    void aValueAndItsTextComeToTheSameAndTheTextIsKeptAsGiven() {
        assertThat(DEFAULTS.withValue(SHARE, 0.1).values()).containsEntry("share", "0.1");
        assertThat(DEFAULTS.with("share", " 1e-1 ").values()).containsEntry("share", "1e-1");
        assertThat(DEFAULTS.with("share", " 1e-1 ").get(SHARE)).isEqualTo(0.1);
        assertThat(DEFAULTS).hasToString("{seed=1, share=0.5, flag=true, side=left}");
    }

    @Test
    void aTypedValueDoesNotGoThroughText() {
        Setting<Double> third =
                Setting.ofValue("third", 0.0, "", "any", Double::valueOf, value -> "0.3", value -> true);
        assertThat(Settings.of(third).withValue(third, 1 / 3.0).get(third)).isEqualTo(1 / 3.0);
    }

    @Test
    void aSettingOfTextIsReadAfreshSoItsValueMayBeMutable() {
        Setting<StringBuilder> note = Setting.of("note", "", "", "any", StringBuilder::new);
        Settings settings = Settings.of(note).withValue(note, new StringBuilder("a"));
        settings.get(note).append("b");
        assertThat(settings.get(note)).hasToString("a");
    }

    @Test
    void aSettingIsKnownByItsName() {
        Setting<Integer> twin = Setting.ofInteger("share", 0, 0, 9, "another");
        assertThat(DEFAULTS.withValue(twin, 1).get(SHARE)).isEqualTo(1);
        assertThat(DEFAULTS.with("share", "1").get(twin)).isEqualTo(1);
        assertThat(Settings.of().get(SHARE)).isEqualTo(0.5);
        assertThat(Settings.of(twin).plusMissing(DEFAULTS.withValue(FLAG, false)))
                .hasToString("{seed=1, share=0, flag=false, side=left}");
    }

    @Test
    void valuesAndTextAreHeldToOneRange() {
        assertThatThrownBy(() -> DEFAULTS.withValue(SHARE, 2.0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("share cannot be \"2\". Give a number from 0 to 1.");
        assertThatThrownBy(() -> DEFAULTS.with("share", "2"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("share cannot be \"2\". Give a number from 0 to 1.");
        assertThatThrownBy(() -> DEFAULTS.withValue(SHARE, Double.NaN))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("\"NaN\"");
        assertThatThrownBy(() -> DEFAULTS.withValue(SIDE, "up"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("one of left, right");
        assertThatThrownBy(() -> DEFAULTS.with("flag", "yes"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("true or false");
        assertThatThrownBy(() -> Settings.of().withValue(FLAG, true))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Choose from: seed");
        assertThatThrownBy(() -> DEFAULTS.plus(FLAG))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Two settings");
    }

    @Test
    void aDefaultDoesNotGoThroughTextAndIsRefusedIfItIsNotValid() {
        Setting<Double> third =
                Setting.ofValue("third", 1 / 3.0, "", "any", Double::valueOf, value -> "0.3", value -> true);
        assertThat(Settings.of(third).get(third)).isEqualTo(1 / 3.0);
        Setting<Integer> outside = Setting.ofInteger("outside", 0, 1, 9, "");
        assertThatThrownBy(() -> Settings.of(outside).get(outside))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 1 to 9");
    }
}
