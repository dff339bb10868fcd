package dev.epitide.compartmental.internal.observation;

import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Turns the parameters that follow a location's covariates into functions of time. */
public final class CovariateRates {
    /** The covariate that a location with holidays has: 1 on a holiday, and 0 on any other day. */
    private static final String HOLIDAY = "holiday";

    private CovariateRates() {}

    /** Each value holds for the days of its step. Gaps are bridged by straight lines, and the two ends are held level. */
    public static ModelDefinition bind(
            ModelDefinition model, Location location, LocalDate dayZero, Consumer<Notice> warnings) {
        Map<String, ParameterRule> rules = new LinkedHashMap<>(model.rules());
        rules.replaceAll((parameter, rule) -> rule instanceof ParameterRule.Covariate covariate
                ? bind(covariate.name(), location, dayZero, warnings)
                : rule);
        List<String> unused = Stream.concat(location.covariates().keySet().stream(), location.known().keySet().stream())
                .filter(name -> model.covariates().stream().noneMatch(name::equalsIgnoreCase))
                .toList();
        if (!unused.isEmpty() && !model.covariates().isEmpty()) {
            warnings.accept(Notice.of(
                    Kind.UNUSED_INPUT,
                    "No rate follows the covariate " + Phrases.list(unused) + ", so the fit leaves that aside."));
        }
        return model.withRules(rules);
    }

    private static ParameterRule bind(String name, Location location, LocalDate dayZero, Consumer<Notice> warnings) {
        // Time runs from the end of day 0, so the day after it lasts from 0 to 1.
        return location.holidays()
                .filter(holidays -> name.equalsIgnoreCase(HOLIDAY))
                .<ParameterRule>map(holidays -> new ParameterRule.Varying(
                        day -> holidays.names().containsKey(dayZero.plusDays((long) Math.ceil(day))) ? 1 : 0))
                .orElseGet(() -> function(series(location, name, warnings), dayZero));
    }

    private static TimeSeries series(Location location, String name, Consumer<Notice> warnings) {
        TimeSeries known = Stream.concat(
                        location.known().entrySet().stream(), location.covariates().entrySet().stream())
                .filter(covariate -> covariate.getKey().equalsIgnoreCase(name)
                        && covariate.getValue().observedCount() > 0)
                .map(covariate -> covariate.getValue().trimmed())
                .findFirst()
                .orElseThrow(() -> new InputException(
                        Kind.INVALID_INPUT,
                        "It has no values of the covariate " + name + ", which a rate follows. Give them with ",
                        Action.COVARIATE,
                        name.equalsIgnoreCase(HOLIDAY) ? List.of(" or ", Action.HOLIDAYS) : "",
                        "."));
        warnings.accept(Notice.of(
                Kind.ASSUMPTION,
                name + " is held at " + NumberText.rounded(known.value(known.end())) + " after " + known.end()
                        + (known.start().isAfter(location.target().start())
                                ? ", and at its first value before " + known.start()
                                : "")
                        + ". The intervals do not allow for its changes; a scenario can scale it."));
        return known;
    }

    private static ParameterRule function(TimeSeries known, LocalDate dayZero) {
        double[] values = DoubleArrays.interpolated(known.values());
        double[] ends = DoubleArrays.fill(values.length, step -> Frequency.DAILY.between(dayZero, known.date(step)));
        return new ParameterRule.Varying(day -> {
            int found = Arrays.binarySearch(ends, day);
            return values[Math.min(values.length - 1, found < 0 ? -found - 1 : found)];
        });
    }
}
