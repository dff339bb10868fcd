package dev.epitide.core;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.paths.StepCorrelation;
import dev.epitide.core.internal.reporting.AlternativeScenario;
import dev.epitide.core.internal.reporting.ReportSchedule;
import dev.epitide.core.internal.stage.Accumulation;
import dev.epitide.core.internal.stage.CountingNoise;
import dev.epitide.core.internal.stage.Differencing;
import dev.epitide.core.internal.stage.Disaggregation;
import dev.epitide.core.internal.stage.MeasurementError;
import dev.epitide.core.internal.stage.MonthLengths;
import dev.epitide.core.internal.stage.OutlierRemoval;
import dev.epitide.core.internal.stage.Pipeline;
import dev.epitide.core.internal.stage.ReportingCalendar;
import dev.epitide.core.internal.stage.Stage;
import dev.epitide.core.internal.stage.UpperBound;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Saves and restores a {@link ForecastOrigin}, and migrates those of formats 1 and 2, which had no list of stages. */
final class OriginSnapshots {
    private OriginSnapshots() {}

    static Snapshot of(ForecastOrigin origin) {
        StepCorrelation steps = origin.steps();
        return Snapshot.empty()
                .with("key", origin.key().snapshot())
                .with("lag", origin.lag())
                .with("stepCorrelation", new double[] {steps.noise(), steps.growth(), steps.forgetting()})
                .with(
                        "stages",
                        origin.stages().stages().stream()
                                .map(stage -> Snapshot.empty()
                                        .with("name", Pipeline.nameOf(stage))
                                        .with("parameters", stage.parameters()))
                                .toList());
    }

    /** Takes the most steps by which a location can lag. */
    static ForecastOrigin restore(Snapshot saved, int mostLag) {
        boolean correlated = saved.keys().contains("stepCorrelation");
        double[] steps = correlated ? saved.numbers("stepCorrelation") : new double[0];
        return new ForecastOrigin(
                SeriesKey.restoreWithin(saved),
                Bounds.saved(saved.integer("lag"), mostLag),
                new Pipeline(
                        saved.keys().contains("stages")
                                ? saved.children("stages").stream()
                                        .map(stage -> Pipeline.restore(stage.text("name"), stage.numbers("parameters")))
                                        .toList()
                                : migrated(saved, correlated)),
                correlated ? new StepCorrelation(steps[0], steps[1], steps[2]) : StepCorrelation.TYPICAL);
    }

    /** In those formats a total that does not apply is missing, and format 1 has nothing under "reporting". */
    private static List<Stage> migrated(Snapshot origin, boolean correlated) {
        double total = origin.number("total");
        List<Stage> stages =
                new ArrayList<>(Double.isNaN(total) ? List.of() : List.of(new Differencing(total, correlated)));
        if (!origin.keys().contains("reporting")) {
            return stages;
        }
        Snapshot saved = origin.child("reporting");
        ReportSchedule schedule = new ReportSchedule(
                Arrays.stream(saved.numbers("due")).mapToObj(due -> due > 0).toList(),
                Boolean.parseBoolean(saved.text("carries")),
                Bounds.saved(saved.integer("pending"), Bounds.MOST_DAYS),
                saved.number("missChance"),
                saved.number("extraChance"));
        stages.add(0, new UpperBound(saved.number("limit"), saved.number("knee")));
        stages.add(new ReportingCalendar(schedule));
        stages.add(new CountingNoise(Boolean.parseBoolean(saved.text("counts"))));
        stages.add(new OutlierRemoval(
                AlternativeScenario.restore(saved.number("doubtChance"), saved.number("doubtFactor"))));
        stages.add(new MeasurementError(saved.number("levelSpread"), saved.number("scatter")));
        stages.add(new Disaggregation(schedule, !Double.isNaN(total)));
        if (!Double.isNaN(saved.number("modelTotal"))) {
            stages.add(new Accumulation(saved.number("modelTotal"), total));
        }
        if (Boolean.parseBoolean(saved.text("standardMonths"))) {
            stages.add(new MonthLengths());
        }
        return stages;
    }
}
