package dev.epitide.io;

import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.output.Rows;
import dev.epitide.io.internal.output.Schema;
import dev.epitide.io.internal.source.FieldType;
import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.DelayDistribution;
import dev.epitide.surveillance.DelayFit;
import dev.epitide.surveillance.Interval;
import dev.epitide.surveillance.Season;
import dev.epitide.surveillance.Severity;
import dev.epitide.surveillance.Trend;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The columns of alerts, seasons, trends, delays and severity. */
final class SurveillanceTables {
    private SurveillanceTables() {}

    /** Flattens intervals into their three figures, and cuts numbers to six digits. */
    private static List<?> row(Object... cells) {
        return Arrays.stream(cells)
                .flatMap(cell -> cell instanceof Interval own
                        ? Stream.of(own.estimate(), own.lower(), own.upper())
                        : Stream.of(cell))
                .map(cell -> cell instanceof Double number ? (Object) ReadableNumbers.rounded(number) : cell)
                .toList();
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    static Rows alerts(List<Alert> alerts) {
        return new Rows(
                Schema.of("alerts")
                        .text("location")
                        .date("date")
                        .number("observed", "expected", "upper", "chance")
                        .flag("alert")
                        .forPrograms("adjusted_chance", FieldType.DOUBLE)
                        .forPrograms("may_be_backlog", FieldType.BOOLEAN),
                () -> alerts.stream()
                        .map(own -> row(
                                own.location(),
                                own.date(),
                                own.observed(),
                                own.expected(),
                                own.upper(),
                                own.chance(),
                                own.alert(),
                                own.adjustedChance(),
                                own.mayBeBacklog())));
    }

    static Rows seasons(List<Season> seasons) {
        return new Rows(
                Schema.of("season")
                        .text("location")
                        .date("date")
                        .number("value", "threshold")
                        .flag("started")
                        .text("intensity"),
                () -> seasons.stream()
                        .flatMap(season -> season.steps().stream()
                                .map(step -> row(
                                        season.location(),
                                        step.date(),
                                        step.value(),
                                        season.thresholds().epidemic(),
                                        step.started(),
                                        step.intensity()
                                                .map(SurveillanceTables::word)
                                                .orElse("")))));
    }

    static Rows thresholds(List<Season> seasons) {
        return new Rows(
                Schema.of("thresholds")
                        .text("location")
                        .date("start", "end")
                        .number("threshold", "medium", "high", "very_high")
                        .integer("seasons")
                        .number("sensitivity", "specificity", "median_lag"),
                () -> seasons.stream()
                        .map(own -> row(
                                own.location(),
                                own.steps().get(0).date(),
                                own.end(),
                                own.thresholds().epidemic(),
                                own.thresholds().medium(),
                                own.thresholds().high(),
                                own.thresholds().veryHigh(),
                                own.pastSeasons(),
                                own.validation().sensitivity(),
                                own.validation().specificity(),
                                own.validation().medianLag())));
    }

    static Rows outlook(List<Season.Outlook> outlook) {
        return new Rows(
                Schema.of("outlook").text("location").date("date").number("onset", "medium", "high", "very_high"),
                () -> outlook.stream()
                        .map(own -> row(
                                own.location(), own.date(), own.onset(), own.medium(), own.high(), own.veryHigh())));
    }

    static Rows trends(List<Trend> trends) {
        return new Rows(
                Schema.of("trend")
                        .text("location")
                        .date("date")
                        .text("quantity")
                        .number("median", "lower", "upper")
                        .forPrograms("estimate", FieldType.TEXT),
                () -> trends.stream().flatMap(own -> {
                    BiFunction<String, Interval, List<?>> row = (quantity, figures) -> row(
                            own.location(), own.date(), quantity, figures, own.forecast() ? "forecast" : "smoothed");
                    return Stream.of(
                            row.apply("infections", own.infections()),
                            row.apply("rt", own.rt()),
                            row.apply("growth", own.growth()),
                            row.apply("doubling", own.doubling()),
                            row.apply("chance_growing", new Interval(own.chanceGrowing(), Double.NaN, Double.NaN)));
                }));
    }

    static Rows delays(List<DelayFit> fits) {
        return new Rows(
                Schema.of("delay")
                        .text("location", "distribution")
                        .flag("chosen")
                        .number("mean", "mean_se", "sd", "sd_se", "median", "q95", "aic", "cases", "plain_mean"),
                () -> fits.stream()
                        .flatMap(fit -> fit.candidates().stream().map(candidate -> {
                            DelayDistribution own = candidate.distribution();
                            return row(
                                    fit.location(),
                                    own.family().map(SurveillanceTables::word).orElse(""),
                                    own.equals(fit.best()),
                                    own.mean(),
                                    own.meanError(),
                                    own.deviation(),
                                    own.deviationError(),
                                    own.quantile(0.5),
                                    own.quantile(0.95),
                                    candidate.aic(),
                                    fit.cases(),
                                    fit.plainMean());
                        })));
    }

    static Rows severities(List<Severity> severities) {
        return new Rows(
                Schema.of("severity")
                        .text("location")
                        .date("date")
                        .number(
                                "cases",
                                "outcomes",
                                "uncorrected",
                                "ratio",
                                "lower",
                                "upper",
                                "recent",
                                "recent_lower",
                                "recent_upper"),
                () -> severities.stream()
                        .map(own -> row(
                                own.location(),
                                own.date(),
                                own.cases(),
                                own.outcomes(),
                                own.uncorrected(),
                                own.overall(),
                                own.recent())));
    }
}
