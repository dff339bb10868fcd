package dev.epitide.io;

import dev.epitide.core.Comparison;
import dev.epitide.core.Distribution;
import dev.epitide.core.Frequency;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.reporting.Finding;
import dev.epitide.io.internal.output.Interval;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.output.Rows;
import dev.epitide.io.internal.output.Schema;
import dev.epitide.io.internal.source.FieldType;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The columns of data, and of what is forecast from it. */
final class ForecastTables {
    private ForecastTables() {}

    static Rows values(Panel panel) {
        boolean months = panel.frequency() == Frequency.MONTHLY;
        return new Rows(
                Schema.of("values")
                        .text("location")
                        .with(months ? FieldType.TEXT : FieldType.DATE, List.of("date"))
                        .number("value"),
                () -> panel.locations().stream().flatMap(location -> {
                    TimeSeries series = location.target();
                    return IntStream.range(0, series.size())
                            .mapToObj(i -> List.of(
                                    location.name(),
                                    months ? YearMonth.from(series.date(i)) : series.date(i),
                                    series.value(i)));
                }));
    }

    static Rows findings(List<Finding> findings) {
        return new Rows(
                Schema.of("findings")
                        .text("location", "kind")
                        .date("start", "end")
                        .number("before", "after")
                        .text("message"),
                () -> findings.stream()
                        .map(finding -> List.of(
                                finding.location(),
                                finding.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                                finding.start(),
                                finding.end(),
                                finding.before(),
                                ReadableNumbers.rounded(finding.after()),
                                finding.message())));
    }

    static Rows summary(List<Prediction> predictions, boolean wholeNumbers) {
        DoubleUnaryOperator round = wholeNumbers ? Math::rint : ReadableNumbers::rounded;
        return new Rows(
                Schema.of("summary")
                        .text("location")
                        .date("date")
                        .number("median")
                        .interval(50)
                        .interval(95),
                () -> predictions.stream().map(prediction -> {
                    Distribution values = prediction.distribution().map(round);
                    return List.of(
                            prediction.location(),
                            prediction.date(),
                            values.median(),
                            Interval.of(values, 50),
                            Interval.of(values, 95));
                }));
    }

    static Rows comparisons(List<Comparison> comparisons) {
        List<List<?>> rows = comparisons.stream()
                .<List<?>>map(one -> List.of(
                        one.location(),
                        one.name(),
                        Math.rint(one.casesAverted().median()),
                        Interval.ofPeople(one.casesAverted()),
                        one.peakShiftDays().median()))
                .toList();
        return new Rows(
                Schema.of("scenarios")
                        .text("location", "scenario")
                        .headed("cases averted", "cases_averted", FieldType.DOUBLE)
                        .interval(95)
                        .headed("peak later by, days", "peak_shift_days", FieldType.DOUBLE),
                rows::stream);
    }
}
