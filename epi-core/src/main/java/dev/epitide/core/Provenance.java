package dev.epitide.core;

import dev.epitide.core.internal.Library;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Where a model came from: the method, its settings, the data and the library's version. Immutable. */
public final class Provenance {
    private static final String VERSION = readVersion();

    private final Snapshot facts;

    private Provenance(Snapshot facts) {
        this.facts = facts;
    }

    /** Records that a forecaster was fitted to a panel. */
    public static Provenance of(Forecaster forecaster, Panel panel) {
        Snapshot settings = Snapshot.empty();
        for (Map.Entry<String, String> setting : forecaster.settings().values().entrySet()) {
            settings = settings.with(setting.getKey(), setting.getValue());
        }

        return new Provenance(Snapshot.empty()
                .with("model", forecaster.name())
                .with("settings", settings)
                .with("target", panel.targetName())
                .with("frequency", panel.frequency().name())
                .with("dataStart", panel.start().toString())
                .with("dataEnd", panel.end().toString())
                .with("dataHash", hash(panel))
                .with("wholeNumbers", Boolean.toString(panel.inWholeNumbers()))
                .with("libraryVersion", VERSION));
    }

    /** Rebuilds what {@link #snapshot()} gave. */
    public static Provenance restore(Snapshot snapshot) {
        return new Provenance(snapshot);
    }

    /** Returns the name of the forecaster. */
    public String model() {
        return facts.text("model");
    }

    /** Returns the forecaster's settings as text. */
    public Map<String, String> settings() {
        Snapshot saved = facts.child("settings");
        Map<String, String> settings = new LinkedHashMap<>();
        saved.keys().forEach(key -> settings.put(key, saved.text(key)));
        return Collections.unmodifiableMap(settings);
    }

    /** Returns the name of the series that is forecast. */
    public String target() {
        return facts.text("target");
    }

    /** Returns the data's calendar. */
    public Frequency frequency() {
        return Frequency.valueOf(facts.text("frequency"));
    }

    /** Returns the first date of the data. */
    public LocalDate dataStart() {
        return LocalDate.parse(facts.text("dataStart"));
    }

    /** Returns the last date of the data. */
    public LocalDate dataEnd() {
        return LocalDate.parse(facts.text("dataEnd"));
    }

    /** Returns the SHA-256 of the names, dates, values and populations, those of related series included. */
    public String dataHash() {
        return facts.text("dataHash");
    }

    /** Returns whether the target held whole numbers alone, as counts do. */
    public boolean wholeNumbers() {
        return Boolean.parseBoolean(facts.text("wholeNumbers"));
    }

    /** Returns the version of Epitide that made the model. */
    public String libraryVersion() {
        return facts.text("libraryVersion");
    }

    /** Returns the version of Epitide that is running. */
    public static String currentVersion() {
        return VERSION;
    }

    /** Returns the record as plain data. */
    public Snapshot snapshot() {
        return facts;
    }

    @Override
    public String toString() {
        return model() + " " + settings() + " on " + target() + ", " + dataStart() + " to " + dataEnd();
    }

    private static String hash(Panel panel) {
        MessageDigest digest = Library.sha256();
        List<Location> locations = new ArrayList<>(panel.locations());
        panel.related().ifPresent(related -> locations.addAll(related.locations()));
        for (Location location : locations) {
            location.series().forEach((name, series) -> {
                String heading = String.join(
                        "\0",
                        location.name(),
                        name,
                        series.start().toString(),
                        series.frequency().name(),
                        series.measure().name());
                digest.update(heading.getBytes(StandardCharsets.UTF_8));
                ByteBuffer numbers = ByteBuffer.allocate(Long.BYTES * (series.size() + 1));
                numbers.putDouble(location.population().orElse(0));
                for (int i = 0; i < series.size(); i++) {
                    numbers.putLong(Double.doubleToLongBits(series.value(i)));
                }
                digest.update(numbers.array());
            });
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static String readVersion() {
        return Library.resource(Provenance.class.getResourceAsStream("version.txt"))
                .strip();
    }
}
