package dev.epitide.core;

import dev.epitide.core.internal.text.NameMatching;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * How a location's target is linked to other series and dates.
 *
 * @param covariates the leads by name
 * @param source by name, the series that the target follows from, if there is one
 * @param known the covariates whose future is known, by name
 * @param totals for each key that is added up, the label that the data itself gave its total, or else {@link Totals#ALL}
 */
record Links(
        Map<String, TimeSeries> covariates,
        Map<String, TimeSeries> source,
        Map<String, TimeSeries> known,
        Optional<Holidays> holidays,
        Map<String, String> totals) {
    static final Links NONE = new Links(Map.of(), Map.of(), Map.of(), Optional.empty(), Map.of());

    Links withCovariate(String name, TimeSeries series) {
        return new Links(with(covariates, name, series), source, known, holidays, totals);
    }

    Links withSource(String name, TimeSeries series) {
        return new Links(covariates, Map.of(name, series), known, holidays, totals);
    }

    Links withKnown(String name, TimeSeries series) {
        return new Links(covariates, source, with(known, name, series), holidays, totals);
    }

    Links withHolidays(Optional<Holidays> days) {
        return new Links(covariates, source, known, days, totals);
    }

    Links withTotals(Map<String, String> labels) {
        return new Links(covariates, source, known, holidays, labels);
    }

    /** Changes each series, by its kind. */
    Links map(
            UnaryOperator<TimeSeries> ofCovariates,
            UnaryOperator<TimeSeries> ofSource,
            UnaryOperator<TimeSeries> ofKnown) {
        return new Links(
                changed(covariates, ofCovariates),
                changed(source, ofSource),
                changed(known, ofKnown),
                holidays,
                totals);
    }

    /** Puts newer values in the place of earlier ones. What was known ahead stays known, whether or not it is given again. */
    Links after(Links earlier) {
        Map<String, TimeSeries> ahead = new LinkedHashMap<>(overlaid(known, earlier.known));
        lacking(earlier.known, known).forEach(ahead::put);
        return new Links(
                overlaid(covariates, earlier.covariates),
                overlaid(source, earlier.source),
                Collections.unmodifiableMap(ahead),
                holidays.or(earlier::holidays),
                totals);
    }

    /** Adds the leads and the source of earlier links that these lack. */
    Links keeping(Links earlier) {
        Map<String, TimeSeries> leads = new LinkedHashMap<>(covariates);
        leads.putAll(lacking(earlier.covariates, covariates));
        return new Links(
                Collections.unmodifiableMap(leads),
                source.isEmpty() ? earlier.source : source,
                known,
                holidays,
                totals);
    }

    /** Returns the entries whose names, in any case and spacing, another map lacks. */
    private static Map<String, TimeSeries> lacking(Map<String, TimeSeries> earlier, Map<String, TimeSeries> now) {
        UnaryOperator<String> spelling = NameMatching.spellingOf(now.keySet());
        Map<String, TimeSeries> lost = new LinkedHashMap<>(earlier);
        lost.keySet().removeIf(name -> now.containsKey(spelling.apply(name)));
        return lost;
    }

    private static Map<String, TimeSeries> overlaid(Map<String, TimeSeries> newer, Map<String, TimeSeries> earlier) {
        UnaryOperator<String> spelling = NameMatching.spellingOf(earlier.keySet());
        Map<String, TimeSeries> all = new LinkedHashMap<>(newer);
        all.replaceAll((name, series) -> {
            TimeSeries before = earlier.get(spelling.apply(name));
            return before == null ? series : SeriesOverlay.of(series, before);
        });
        return Collections.unmodifiableMap(all);
    }

    private static Map<String, TimeSeries> with(Map<String, TimeSeries> all, String name, TimeSeries series) {
        Map<String, TimeSeries> more = new LinkedHashMap<>(all);
        more.put(name, series);
        return Collections.unmodifiableMap(more);
    }

    static Map<String, TimeSeries> changed(Map<String, TimeSeries> all, UnaryOperator<TimeSeries> change) {
        if (all.isEmpty()) {
            return all;
        }
        Map<String, TimeSeries> changed = new LinkedHashMap<>(all);
        changed.replaceAll((name, series) -> change.apply(series));
        return Collections.unmodifiableMap(changed);
    }

    /** Returns the names that some locations' links of one kind have. */
    static List<String> names(List<Location> locations, Function<Links, Map<String, ?>> kind) {
        return locations.stream()
                .flatMap(location -> kind.apply(location.links).keySet().stream())
                .distinct()
                .toList();
    }
}
