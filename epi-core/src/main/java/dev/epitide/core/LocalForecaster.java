package dev.epitide.core;

import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.reporting.Repair;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * The base of methods that fit each location by itself. It spreads locations over the executor, gives each a seed that
 * depends on its name alone, leaves out those that cannot be used, bridges missing values at the end of a series, runs
 * {@link Reporting}, and turns running totals into new counts and back.
 *
 * @param <F> what is learnt about one location
 * @since 0.1.0
 */
public abstract class LocalForecaster<F extends LocationFit> implements Forecaster {
    private final String kind;
    private final Settings settings;

    /** Takes the kind by which {@link ModelProvider#restore} knows the models, and the settings. */
    protected LocalForecaster(String kind, Settings settings) {
        this.kind = kind;
        this.settings = settings;
    }

    /**
     * Fits one location, whose target starts and ends with a known value and has no negative ones.
     *
     * @throws InputException if this location cannot be used
     */
    protected abstract F fitLocation(Location location, long seed);

    /**
     * Fits one location of a panel. A method overrides this if it needs the dates of the data as it was given, missing values included,
     * or has work for more threads. It must not read the panel's values, which are not repaired.
     */
    protected F fitLocation(Location location, Panel given, long seed, Execution execution) {
        return fitLocation(location, seed);
    }

    /** Returns whether {@link #fitLocation} takes a running total as it is, and not as new counts. */
    protected boolean handlesRunningTotals() {
        return false;
    }

    /** Returns the kind, unless overridden. */
    @Override
    public String name() {
        return kind;
    }

    @Override
    public final Settings settings() {
        return settings;
    }

    @Override
    public final boolean poolsLocations() {
        return false;
    }

    @Override
    public final LocalModel<F> fit(Panel panel) {
        return fit(panel, Execution.serial());
    }

    @Override
    public final LocalModel<F> fit(Panel panel, Execution execution) {
        // Of a lone location, the parts of its own fit are all the progress there is.
        Execution nested = panel.locations().size() == 1 ? execution : execution.quiet();
        return fitEach(panel, execution, (location, seed) -> fitLocation(location, panel, seed, nested));
    }

    @Override
    public Model fitNested(Panel prepared, Execution execution) {
        return fitEach(
                PreparedPanel.ofNested(Provenance.of(this, prepared), prepared, handlesRunningTotals()),
                execution,
                (location, seed) -> fitLocation(location, prepared, seed, execution.quiet()));
    }

    /** Fits a panel with another function in the place of {@link #fitLocation}, such as one with a warm start. */
    protected final LocalModel<F> fitEach(Panel panel, Execution execution, BiFunction<Location, Long, F> fitter) {
        // Annual dips are found from all locations, on which a local model must not depend unasked.
        Repair[] skipped = readsCovariates()
                ? new Repair[] {Repair.ANNUAL_DIPS, Repair.KNOWN_EFFECTS}
                : new Repair[] {Repair.ANNUAL_DIPS};
        return fitEach(
                PreparedPanel.of(
                        Provenance.of(this, panel), panel, handlesRunningTotals(), readsSeveralSeries(), skipped),
                execution,
                fitter);
    }

    private LocalModel<F> fitEach(PreparedPanel prepared, Execution execution, BiFunction<Location, Long, F> fitter) {
        record Outcome<F>(Optional<F> fit, Optional<Notice> problem) {}
        List<Location> locations = prepared.locations();
        long seed = settings.get(Setting.SEED);
        List<Outcome<F>> outcomes = execution.map("Fitting " + name(), locations.size(), i -> {
            try {
                Location location = locations.get(i);
                return new Outcome<>(
                        Optional.of(fitter.apply(location, SeededRandom.seed(seed, location.name()))),
                        Optional.empty());
            } catch (InputException e) {
                return new Outcome<>(Optional.empty(), Optional.of(e.notice()));
            }
        });
        Map<String, F> fits = new LinkedHashMap<>();
        Map<String, Notice> problems = new LinkedHashMap<>();
        for (int i = 0; i < locations.size(); i++) {
            String name = locations.get(i).name();
            Outcome<F> outcome = outcomes.get(i);
            outcome.fit().ifPresent(fit -> fits.put(name, fit));
            outcome.problem().ifPresent(problem -> problems.put(name, problem));
        }
        return new LocalModel<>(
                kind, prepared.leavingOut(problems).withFits(fits).origins(), fits);
    }
}
