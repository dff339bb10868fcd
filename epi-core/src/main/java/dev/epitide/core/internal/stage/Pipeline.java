package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.reporting.AlternativeScenario;
import dev.epitide.core.internal.reporting.ReportSchedule;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The stages that one series went through, in order. A forecast goes back through them in reverse. */
public record Pipeline(List<Stage> stages) {
    public static final Pipeline EMPTY = new Pipeline(List.of());

    private record Type(String name, Class<? extends Stage> stage, Function<double[], Stage> restore) {}

    /** The names are those in model files, and may not change. */
    private static final List<Type> TYPES = List.of(
            new Type("bound", UpperBound.class, saved -> new UpperBound(saved[0], saved[1])),
            new Type("differencing", Differencing.class, saved -> new Differencing(saved[0], saved[1] > 0)),
            new Type("late reports", LateReportCorrection.class, saved -> new LateReportCorrection(saved[0])),
            new Type(
                    "calendar",
                    ReportingCalendar.class,
                    saved -> new ReportingCalendar(ReportSchedule.restore(saved, 0))),
            new Type("counting noise", CountingNoise.class, saved -> new CountingNoise(saved[0] > 0)),
            new Type("outliers", OutlierRemoval.class, saved -> new OutlierRemoval(AlternativeScenario.restore(saved))),
            new Type("measurement error", MeasurementError.class, saved -> new MeasurementError(saved[0], saved[1])),
            new Type(
                    "disaggregation",
                    Disaggregation.class,
                    saved -> new Disaggregation(ReportSchedule.restore(saved, 1), saved[0] > 0)),
            new Type("calendar adjustment", CalendarAdjustment.class, CalendarAdjustment::restore),
            new Type("accumulation", Accumulation.class, saved -> new Accumulation(saved[0], saved[1])),
            new Type("month lengths", MonthLengths.class, saved -> new MonthLengths()));

    public Pipeline {
        stages = List.copyOf(stages);
    }

    public Pipeline then(Stage next) {
        return new Pipeline(Stream.concat(stages.stream(), Stream.of(next)).toList());
    }

    public <S extends Stage> Optional<S> find(Class<S> type) {
        return stages.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    /** Returns what no value can pass, which may be infinite. */
    public double limit() {
        return find(UpperBound.class).orElse(UpperBound.NONE).limit();
    }

    public boolean affects(ModelOutput output) {
        return stages.stream().anyMatch(stage -> stage.affects(output));
    }

    /** Returns the reports after the end of the data, by row and step. */
    public double[][] invert(ForecastRows rows) {
        for (int i = stages.size() - 1; i >= 0; i--) {
            stages.get(i).invert(rows);
        }
        return rows.values();
    }

    public static String nameOf(Stage stage) {
        return TYPES.stream()
                .filter(type -> type.stage().isInstance(stage))
                .findFirst()
                .orElseThrow()
                .name();
    }

    public static Stage restore(String name, double[] parameters) {
        return TYPES.stream()
                .filter(type -> type.name().equals(name))
                .findFirst()
                .orElseThrow()
                .restore()
                .apply(parameters);
    }
}
