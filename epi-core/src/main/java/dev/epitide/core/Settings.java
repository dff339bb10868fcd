package dev.epitide.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a forecaster with their values, each checked when it is set. A forecaster's typed methods call {@link
 * #withValue}, and {@link #with} is the adapter that reads text into the same values. Immutable.
 *
 * @since 0.1.0
 */
public final class Settings {
    /** A value and its text. Without a value, the text is read when it is asked for. */
    private record Entry<T>(
            Setting<T> setting, String text, @Nullable T value) {
        static <T> Entry<T> of(Setting<T> setting, T value, String text) {
            T checked = setting.check(value, text);
            return new Entry<>(setting, text.strip(), setting.typed() ? checked : null);
        }

        static <T> Entry<T> ofDefault(Setting<T> setting) {
            return new Entry<>(setting, setting.defaultText(), setting.defaultValue());
        }

        static <T> Entry<T> parse(Setting<T> setting, String text) {
            return of(setting, setting.parse(text), text);
        }
    }

    private final Map<String, Entry<?>> entries;
    private final Map<String, String> texts;

    private Settings(Map<String, Entry<?>> entries) {
        this.entries = entries;
        Map<String, String> all = new LinkedHashMap<>();
        entries.forEach((name, entry) -> all.put(name, entry.text()));
        texts = Collections.unmodifiableMap(all);
    }

    /** Returns {@link Setting#SEED} and the given settings at their defaults. */
    public static Settings of(Setting<?>... settings) {
        Settings all = new Settings(Map.of()).plus(Setting.SEED);
        for (Setting<?> setting : settings) {
            all = all.plus(setting);
        }
        return all;
    }

    /** Adds one more setting, at its default. */
    public Settings plus(Setting<?> setting) {
        if (entries.containsKey(setting.name())) {
            throw new InputException("Two settings are named " + setting.name() + ". Rename one.");
        }
        return put(Entry.ofDefault(setting));
    }

    /** Adds the settings of another forecaster that are not among these, with their values. */
    public Settings plusMissing(Settings other) {
        Map<String, Entry<?>> all = new LinkedHashMap<>(entries);
        other.entries.forEach(all::putIfAbsent);
        return new Settings(all);
    }

    /**
     * Changes a value. For a setting made by {@link Setting#of}, its {@code toString()} must be text that the setting reads.
     *
     * @throws InputException if there is no such setting or the value is not valid for it
     */
    public <T> Settings withValue(Setting<T> setting, T value) {
        String text = setting.format(Objects.requireNonNull(value, setting.name()));
        return setting.typed() && entry(setting.name()).setting().equals(setting)
                ? put(Entry.of(setting, value, text))
                : with(setting.name(), text);
    }

    /**
     * Changes a value that is given as text.
     *
     * @throws InputException if there is no such setting or the value is not valid for it
     */
    public Settings with(String name, String value) {
        return put(Entry.parse(entry(name).setting(), value));
    }

    private Entry<?> entry(String name) {
        Entry<?> entry = entries.get(name);
        if (entry == null) {
            throw InputException.unknown("setting", name, entries.keySet());
        }
        return entry;
    }

    private Settings put(Entry<?> entry) {
        Map<String, Entry<?>> all = new LinkedHashMap<>(entries);
        all.put(entry.setting().name(), entry);
        return new Settings(all);
    }

    /** Returns the value of a setting. */
    @SuppressWarnings("unchecked") // An entry of this very setting holds a value of its type.
    public <T> T get(Setting<T> setting) {
        Entry<?> entry = entries.get(setting.name());
        Object value = entry != null && entry.setting().equals(setting) ? entry.value() : null;
        if (value != null) {
            return (T) value;
        }
        String text = entry == null ? setting.defaultText() : entry.text();
        return setting.check(setting.parse(text), text);
    }

    /** Returns the settings that there are. */
    public List<Setting<?>> known() {
        return entries.values().stream().<Setting<?>>map(Entry::setting).toList();
    }

    /** Returns every value as text, by name. */
    public Map<String, String> values() {
        return texts;
    }

    @Override
    public String toString() {
        return values().toString();
    }
}
