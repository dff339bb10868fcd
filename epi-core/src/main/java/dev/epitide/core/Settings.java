package dev.epitide.core;

import dev.epitide.core.internal.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The settings of a forecaster with their values, each checked when it is set. Immutable. */
public final class Settings {
    private final List<Setting<?>> known;
    private final Map<String, String> values;

    private Settings(List<Setting<?>> known, Map<String, String> values) {
        this.known = known;
        this.values = Collections.unmodifiableMap(values);
    }

    /** Returns {@link Setting#SEED} and the given settings at their defaults. */
    public static Settings of(Setting<?>... settings) {
        Settings all = new Settings(List.of(), Map.of()).plus(Setting.SEED);
        for (Setting<?> setting : settings) {
            all = all.plus(setting);
        }
        return all;
    }

    /** Adds one more setting, at its default. */
    public Settings plus(Setting<?> setting) {
        List<Setting<?>> all = new ArrayList<>(known);
        all.add(setting);
        Map<String, String> texts = new LinkedHashMap<>(values);
        if (texts.put(setting.name(), setting.defaultText()) != null) {
            throw new InputException("Two settings are named " + setting.name() + ". Rename one.");
        }
        return new Settings(List.copyOf(all), texts);
    }

    /** Adds the settings of another forecaster that are not among these, with their values. */
    public Settings plusMissing(Settings other) {
        Settings all = this;
        for (Setting<?> setting : other.known) {
            all = values.containsKey(setting.name())
                    ? all
                    : all.plus(setting).with(setting.name(), other.values.getOrDefault(setting.name(), ""));
        }
        return all;
    }

    /**
     * Changes a value.
     *
     * @throws InputException if there is no such setting or the value is not valid for it
     */
    public Settings with(String name, String value) {
        known.stream()
                .filter(setting -> setting.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Text.unknown("setting", name, values.keySet()))
                .parse(value);
        Map<String, String> texts = new LinkedHashMap<>(values);
        texts.put(name, value.strip());
        return new Settings(known, texts);
    }

    /** Returns the value of a setting. */
    public <T> T get(Setting<T> setting) {
        return setting.parse(values.getOrDefault(setting.name(), setting.defaultText()));
    }

    /** Returns the settings that there are. */
    public List<Setting<?>> known() {
        return known;
    }

    /** Returns every value as text, by name. */
    public Map<String, String> values() {
        return values;
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
