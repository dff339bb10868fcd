package dev.epitide.core;

import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/**
 * The registry of forecasters: {@code flat}, {@code climatology}, and all that the {@link ModelProvider}s on the class path or module path
 * offer.
 *
 * @since 0.1.0
 */
public final class Forecasters {
    private Forecasters() {}

    /** Returns every forecaster with its default settings, in the order of their names. */
    public static List<Forecaster> all() {
        return providers()
                .flatMap(provider -> provider.forecasters().stream())
                .sorted(Comparator.comparing(Forecaster::name))
                .toList();
    }

    /**
     * Returns a forecaster with its default settings.
     *
     * @throws InputException if there is none of that name
     */
    public static Forecaster named(String name) {
        List<Forecaster> all = all();
        return all.stream()
                .filter(forecaster -> forecaster.name().equals(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "model", name, all.stream().map(Forecaster::name).toList()));
    }

    /**
     * Returns the forecaster that a text defines, such as that of a compartmental model, with its default settings.
     *
     * @throws InputException if there is a slip in the text, or no module that reads such texts
     */
    public static Forecaster defined(String name, String definition) {
        return providers()
                .flatMap(provider -> provider.define(name, definition).stream())
                .findFirst()
                .orElseThrow(() -> new InputException("No module here can read the definition of " + name
                        + ". Add epi-compartmental to the dependencies."));
    }

    /**
     * Rebuilds a model from {@link Model#snapshot()}.
     *
     * @throws InputException if the snapshot is incomplete, or the module that made it is absent
     */
    public static Model restore(Snapshot snapshot) {
        String kind = snapshot.text("kind");
        return providers()
                .flatMap(provider -> provider.restore(kind, snapshot).stream())
                .findFirst()
                .orElseThrow(() -> new InputException("No module here can open a model of kind " + kind
                        + ". Add the module that made it to the dependencies."));
    }

    private static Stream<ModelProvider> providers() {
        return Stream.concat(
                Stream.of(new BaselineProvider()),
                ServiceLoader.load(ModelProvider.class, Forecasters.class.getClassLoader()).stream()
                        .map(ServiceLoader.Provider::get));
    }
}
