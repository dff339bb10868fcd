package dev.epitide.core;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The state of a model as plain data: named texts, numbers, arrays of numbers, snapshots and lists of snapshots. Model
 * files hold it. Each getter throws {@link InputException} if its entry is absent or of another type. Immutable.
 *
 * @since 0.1.0
 */
public final class Snapshot {
    private static final Snapshot EMPTY = new Snapshot(Map.of());

    private final Map<String, Object> entries;

    private Snapshot(Map<String, Object> entries) {
        this.entries = entries;
    }

    /** Returns a snapshot with no entries. */
    public static Snapshot empty() {
        return EMPTY;
    }

    private Snapshot put(String key, Object value) {
        Map<String, Object> all = new LinkedHashMap<>(entries);
        all.put(key, value);
        return new Snapshot(all);
    }

    /** Adds a text. */
    public Snapshot with(String key, String text) {
        return put(key, text);
    }

    /** Adds a number. A {@code long} that must survive exactly belongs in a text. */
    public Snapshot with(String key, double number) {
        return put(key, number);
    }

    /** Adds an array of numbers. */
    public Snapshot with(String key, double[] numbers) {
        return put(key, numbers.clone());
    }

    /** Adds a matrix, as a list of rows. */
    public Snapshot with(String key, double[][] rows) {
        return with(key, Arrays.stream(rows).map(row -> EMPTY.with("row", row)).toList());
    }

    /** Adds a snapshot. */
    public Snapshot with(String key, Snapshot child) {
        return put(key, child);
    }

    /** Adds a list of snapshots. */
    public Snapshot with(String key, List<Snapshot> children) {
        return put(key, List.copyOf(children));
    }

    /** Adds a series. */
    public Snapshot with(String key, TimeSeries series) {
        return with(
                key,
                EMPTY.with("start", series.start().toString())
                        .with("frequency", series.frequency().name())
                        .with("measure", series.measure().name())
                        .with("openingTotal", series.openingTotal())
                        .with("opened", series.openingDate())
                        .with("values", series.values()));
    }

    /** Adds a list of texts. */
    public Snapshot withTexts(String key, Collection<String> texts) {
        return with(key, texts.stream().map(text -> EMPTY.with("text", text)).toList());
    }

    /** Adds a list of notices. */
    public Snapshot withNotices(String key, List<Notice> notices) {
        return with(key, notices.stream().map(Notice::snapshot).toList());
    }

    static Snapshot ofTexts(Map<String, String> texts) {
        return new Snapshot(new LinkedHashMap<>(texts));
    }

    Map<String, String> toTexts() {
        Map<String, String> texts = new LinkedHashMap<>();
        keys().forEach(key -> texts.put(key, text(key)));
        return Collections.unmodifiableMap(texts);
    }

    /** Returns the keys, in the order they were added. */
    public Set<String> keys() {
        return Collections.unmodifiableSet(entries.keySet());
    }

    /** Returns an entry of any type: a String, a Double, a double[], a Snapshot or a List of snapshots. */
    public Object get(String key) {
        Object value = get(key, Object.class);
        return value instanceof double[] numbers ? numbers.clone() : value;
    }

    private <T> T get(String key, Class<T> type) {
        Object value = entries.get(key);
        if (!type.isInstance(value)) {
            throw new InputException(
                    "The saved model has no valid entry \"" + key + "\". Fit the model and save it again.");
        }
        return type.cast(Objects.requireNonNull(value));
    }

    /** Returns a text. */
    public String text(String key) {
        return get(key, String.class);
    }

    /** Returns a number. */
    public double number(String key) {
        return get(key, Double.class);
    }

    /** Returns a whole number. */
    public int integer(String key) {
        return (int) number(key);
    }

    /** Returns an array of numbers. */
    public double[] numbers(String key) {
        return get(key, double[].class).clone();
    }

    /** Returns a matrix. */
    public double[][] matrix(String key) {
        return children(key).stream().map(row -> row.numbers("row")).toArray(double[][]::new);
    }

    /** Returns a snapshot. */
    public Snapshot child(String key) {
        return get(key, Snapshot.class);
    }

    /** Returns a list of snapshots. */
    public List<Snapshot> children(String key) {
        // In a file, an empty list looks the same as an empty array of numbers.
        List<?> children =
                entries.get(key) instanceof double[] numbers && numbers.length == 0 ? List.of() : get(key, List.class);
        return children.stream().map(Snapshot.class::cast).toList();
    }

    /** Returns a series. */
    public TimeSeries series(String key) {
        Snapshot saved = child(key);
        String opened = saved.keys().contains("opened") ? saved.text("opened") : "";
        return TimeSeries.of(
                        LocalDate.parse(saved.text("start")),
                        Frequency.valueOf(saved.text("frequency")),
                        Measure.valueOf(saved.text("measure")),
                        saved.numbers("values"))
                .withOpening(saved.number("openingTotal"), opened.isEmpty() ? null : LocalDate.parse(opened));
    }

    /** Returns a list of texts. */
    public List<String> texts(String key) {
        return children(key).stream().map(child -> child.text("text")).toList();
    }

    /** Returns a list of notices. A list of texts is read as notices of the kind {@link Notice.Kind#UNKNOWN}. */
    public List<Notice> notices(String key) {
        return children(key).stream().map(Notice::restore).toList();
    }
}
