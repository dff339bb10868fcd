package dev.epitide.spark;

import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.InputException;
import dev.epitide.core.LengthOfStay;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Snapshot;
import dev.epitide.metrics.Backtest;
import dev.epitide.metrics.Round;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One model at one origin. On a block it depends on its inputs alone, so a retried task gives the same rows.
 *
 * @param referenceDate the first date that is forecast
 * @param asOf the round's, or null for a forecast from the end of the data
 * @param paths how many to keep
 * @param stay its mean and standard deviation if beds are wanted too, or else nothing
 */
record ForecastTask(
        SparkForecaster forecaster,
        int horizon,
        LocalDate referenceDate,
        @Nullable LocalDate asOf,
        int paths,
        List<Double> stay)
        implements Serializable {
    /** A model that is sent to the blocks keeps so many of its locations, by whose errors a network judges new ones. */
    private static final int KEPT_LOCATIONS = 50;

    private static final String MODEL = "model";
    private static final String WARNINGS = "warnings";

    private Forecaster method() {
        return forecaster.create().forHorizon(horizon);
    }

    private Panel known(Panel block) {
        return asOf == null ? block : Backtest.of(block, horizon).dataFor(new Round(referenceDate, asOf));
    }

    /** Fits a sample, and returns what the blocks need of it. If that fails, or the model cannot be sent, each block will fit its own. */
    byte[] train(Panel sample) throws IOException {
        try {
            Panel data = known(sample);
            Model model = method().fit(data);
            Snapshot small = model.update(data.only(model.forecast(1).locations().stream()
                            .limit(KEPT_LOCATIONS)
                            .toArray(String[]::new)))
                    .snapshot()
                    // Each block brings its own history.
                    .with("absentData", List.<Snapshot>of());
            // This fails here, if it would in the blocks.
            Forecasters.restore(small).provenance();
            return SnapshotBytes.of(Snapshot.empty()
                    .with(MODEL, small)
                    .withNotices(
                            WARNINGS,
                            told(model)
                                    .map(notice -> notice.from("In the sample"))
                                    .toList()));
        } catch (InputException e) {
            return SnapshotBytes.of(Snapshot.empty()
                    .withNotices(
                            WARNINGS,
                            List.of(Notice.of(
                                    Kind.ASSUMPTION,
                                    "Each block was fitted by itself, since no model of the sample could be sent to it. ",
                                    e.notice()))));
        }
    }

    /** Returns the warnings within what {@link #train} gave. */
    static List<Notice> warningsOf(byte[] trained) {
        return SnapshotBytes.read(trained).notices(WARNINGS);
    }

    /** Takes what {@link #train} gave, or null to fit the block alone. */
    Stream<Row> run(Panel block, @Nullable Broadcast<byte[]> trained) {
        Forecaster method = method();
        ResultRows rows = new ResultRows(method.name(), referenceDate);
        Snapshot sent = trained == null ? Snapshot.empty() : SnapshotBytes.read(trained.value());
        try {
            Model model = sent.keys().contains(MODEL)
                    ? Forecasters.restore(sent.child(MODEL)).update(known(block))
                    : method.fit(known(block));
            Forecast own = model.forecast(horizon);
            Forecast forecast = stay.isEmpty()
                    ? own
                    : own.and(LengthOfStay.of(stay.get(0), stay.get(1)).occupancy(own, known(block)));
            return Stream.concat(
                    forecast.keys().stream().flatMap(key -> rows.of(forecast, key, paths, block)),
                    told(model).map(rows::warning));
        } catch (InputException e) {
            return Stream.of(rows.warning(e.notice()));
        }
    }

    /** That a block lacks the locations of the sample is no news. */
    private static Stream<Notice> told(Model model) {
        return model.notices().stream().filter(notice -> notice.kind() != Kind.SERIES_DROPPED);
    }
}
