package dev.epitide.core;

import dev.epitide.core.internal.text.Resources;
import dev.epitide.core.internal.text.Sha256;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Where a model came from: the method, its settings, the data and the library's version. Immutable.
 *
 * @since 0.1.0
 */
public final class Provenance {
    private static final String VERSION =
            Resources.read(Provenance.class.getResourceAsStream("version.txt")).strip();

    private record Data(
            String target, Frequency frequency, LocalDate start, LocalDate end, String hash, boolean wholeNumbers) {}

    /** The forecaster as text. */
    private record Method(String name, Optional<String> definition, Map<String, String> settings) {
        /** Returns the forecaster that the registry makes of it, if it can. */
        Optional<Forecaster> rebuilt() {
            try {
                Forecaster forecaster = definition
                        .map(text -> Forecasters.defined(name, text))
                        .orElseGet(() -> Forecasters.named(name));
                for (Map.Entry<String, String> setting : settings.entrySet()) {
                    if (!setting.getValue()
                            .equals(forecaster.settings().values().get(setting.getKey()))) {
                        forecaster = forecaster.with(setting.getKey(), setting.getValue());
                    }
                }
                return Optional.of(forecaster);
            } catch (InputException unknown) {
                return Optional.empty();
            }
        }
    }

    private final Method stated;
    private final Data data;
    private final String libraryVersion;

    /** Finds the forecaster, which a loaded model must look up. */
    private final Supplier<Optional<Forecaster>> method;

    private Provenance(Method stated, Data data, String libraryVersion, Supplier<Optional<Forecaster>> method) {
        this.stated = stated;
        this.data = data;
        this.libraryVersion = libraryVersion;
        this.method = method;
    }

    /** Records that a forecaster was fitted to a panel. */
    public static Provenance of(Forecaster forecaster, Panel panel) {
        return new Provenance(
                new Method(
                        forecaster.name(),
                        forecaster.definition(),
                        forecaster.settings().values()),
                describe(panel),
                VERSION,
                () -> Optional.of(forecaster));
    }

    private static Data describe(Panel panel) {
        return new Data(
                panel.targetName(), panel.frequency(), panel.start(), panel.end(), hash(panel), panel.inWholeNumbers());
    }

    /** Records that the same model was taken forward on a panel. */
    Provenance updatedOn(Panel panel) {
        return new Provenance(stated, describe(panel), VERSION, method);
    }

    Forecaster forecaster() {
        return method.get()
                .orElseThrow(
                        () -> new InputException(
                                "The method of the saved model, " + model()
                                        + ", is not one that the registry offers, so it cannot be updated. Fit it again with its forecaster."));
    }

    /** Returns whether the forecaster is known, and has some property. */
    boolean method(Predicate<Forecaster> property) {
        return method.get().filter(property).isPresent();
    }

    /** A diagram of the user's own may have the name of a preset, and must not be updated as that. */
    private boolean isListed() {
        return method.get()
                .flatMap(own ->
                        stated.rebuilt().filter(other -> other.description().equals(own.description())))
                .isPresent();
    }

    /** Returns the version of Epitide that is running. */
    public static String currentVersion() {
        return VERSION;
    }

    /** Returns the name of the forecaster. */
    public String model() {
        return stated.name();
    }

    /** Returns the forecaster's {@link Forecaster#definition()}. */
    public Optional<String> definition() {
        return stated.definition();
    }

    /** Returns the forecaster's settings as text. */
    public Map<String, String> settings() {
        return stated.settings();
    }

    /** Returns the name of the series that is forecast. */
    public String target() {
        return data.target();
    }

    /** Returns the data's calendar. */
    public Frequency frequency() {
        return data.frequency();
    }

    /** Returns the first date of the data. */
    public LocalDate dataStart() {
        return data.start();
    }

    /** Returns the last date of the data. */
    public LocalDate dataEnd() {
        return data.end();
    }

    /** Returns the SHA-256 of the names, dates, values and populations, those of related series included. */
    public String dataHash() {
        return data.hash();
    }

    /** Returns whether the target held whole numbers alone, as counts do. */
    public boolean wholeNumbers() {
        return data.wholeNumbers();
    }

    /** Returns the version of Epitide that made the model. */
    public String libraryVersion() {
        return libraryVersion;
    }

    /** Returns the record as plain data. */
    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("model", model())
                .with("definition", definition().orElse(""))
                .with("settings", Snapshot.ofTexts(settings()))
                .with("listed", Boolean.toString(isListed()))
                .with("target", target())
                .with("frequency", frequency().name())
                .with("dataStart", dataStart().toString())
                .with("dataEnd", dataEnd().toString())
                .with("dataHash", dataHash())
                .with("wholeNumbers", Boolean.toString(wholeNumbers()))
                .with("libraryVersion", libraryVersion);
    }

    /** Rebuilds what {@link #snapshot()} gave. */
    public static Provenance restore(Snapshot saved) {
        Data data = new Data(
                saved.text("target"),
                Frequency.valueOf(saved.text("frequency")),
                LocalDate.parse(saved.text("dataStart")),
                LocalDate.parse(saved.text("dataEnd")),
                saved.text("dataHash"),
                Boolean.parseBoolean(saved.text("wholeNumbers")));
        Method stated = new Method(
                saved.text("model"),
                Optional.of(saved.keys().contains("definition") ? saved.text("definition") : "")
                        .filter(text -> !text.isEmpty()),
                saved.child("settings").toTexts());
        boolean listed = !saved.keys().contains("listed") || Boolean.parseBoolean(saved.text("listed"));
        return new Provenance(
                stated, data, saved.text("libraryVersion"), () -> listed ? stated.rebuilt() : Optional.empty());
    }

    @Override
    public String toString() {
        return model() + " " + settings() + " on " + target() + ", " + dataStart() + " to " + dataEnd();
    }

    private static String hash(Panel panel) {
        MessageDigest digest = Sha256.newDigest();
        panel.locations().forEach(location -> add(location, digest));
        panel.related().ifPresent(related -> related.locations().forEach(location -> add(location, digest)));
        return HexFormat.of().formatHex(digest.digest());
    }

    private static void add(Location location, MessageDigest digest) {
        location.holidays().ifPresent(holidays -> holidays.addTo(digest));
        Stream.of(location.series(), location.covariates(), location.links.source(), location.known())
                .flatMap(all -> all.entrySet().stream())
                .forEach(named -> {
                    String name = named.getKey();
                    TimeSeries series = named.getValue();
                    digest.update((location.name() + '\0' + name + '\0' + series.measure() + '\0')
                            .getBytes(StandardCharsets.UTF_8));
                    ByteBuffer numbers = ByteBuffer.allocate(Long.BYTES * (series.size() + 3));
                    numbers.putLong(series.start().toEpochDay())
                            .putLong(series.frequency().days())
                            .putDouble(location.population().orElse(0));
                    for (int i = 0; i < series.size(); i++) {
                        numbers.putLong(Double.doubleToLongBits(series.value(i)));
                    }
                    digest.update(numbers.array());
                });
    }
}
