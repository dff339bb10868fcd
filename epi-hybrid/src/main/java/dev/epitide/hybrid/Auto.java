package dev.epitide.hybrid;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.Provenance;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.model.ChoiceSettings;
import dev.epitide.core.internal.text.CommaList;
import dev.epitide.core.reporting.Repair;
import dev.epitide.hybrid.internal.auto.AutoEstimator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * {@code auto}, the default model: an ensemble that adapts to the data it is given.
 *
 * <p>Linear and neural quantile models learn from all locations and any related series at once. A network that was trained on simulated
 * epidemics carries short series, with point processes beside it, and members that know earlier years take over for the season ahead.
 * Exponential smoothing and an endemic-epidemic model serve steady, seasonal and rare diseases. The members' weights and the intervals' width follow from the kind of series, and from how each member has done on it and on its peers.
 * Leads and a source then correct the forecast. {@link Model#estimates()} lists the members with their weights. One fit serves every horizon, and {@link Model#update} takes it forward.
 *
 * @since 0.1.0
 */
public final class Auto implements Forecaster {
    /** The kinds of member. */
    public enum Member {
        /** The linear quantile models, which pool locations. */
        LINEAR,
        /** The neural quantile models, which pool locations. */
        NEURAL,
        /** The Hawkes process. */
        HAWKES,
        /** The reinforced Poisson process. */
        RPP,
        /** The damped trend. */
        TREND,
        /** The flat baseline. */
        FLAT,
        /** The network that was trained beforehand on simulated epidemics. */
        PRETRAINED,
        /** The members that know the shapes of earlier years. */
        YEARLY,
        /**
         * Exponential smoothing.
         *
         * @since 0.3.0
         */
        ETS,
        /**
         * The endemic-epidemic model.
         *
         * @since 0.3.0
         */
        HHH4
    }

    private static final Setting<Boolean> LATE_REPORTS =
            Setting.ofFlag("late-reports", true, "complete the latest values of versioned data");
    private static final Setting<Boolean> OUTAGES =
            Setting.ofFlag("outages", true, "set aside missed reports, backlogs and withdrawals");
    private static final Setting<Boolean> ANNUAL_DIPS =
            Setting.ofFlag("annual-dips", true, "learn dips that come at the same time each year");
    private static final Setting<List<String>> WITHOUT = Setting.ofValue(
            "without",
            List.of(),
            "leave out the members with one of these words in their name",
            "words such as neural,hawkes",
            CommaList::split,
            words -> String.join(",", words),
            words -> true);

    private final Settings settings;
    private final int horizon;

    private Auto(Settings settings, int horizon) {
        this.settings = settings;
        this.horizon = horizon;
    }

    /** Returns the forecaster with all its members. */
    public static Auto defaults() {
        return new Auto(Settings.of(LATE_REPORTS, OUTAGES, ANNUAL_DIPS, WITHOUT), 1);
    }

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "The default: an ensemble that adapts to the data. Needs one value; learns from all locations, related and linked series, and versions.";
    }

    @Override
    public boolean readsCovariates() {
        return true;
    }

    @Override
    public boolean readsSource() {
        return true;
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public Auto with(String setting, String value) {
        return new Auto(settings.with(setting, value), horizon);
    }

    private <T> Auto with(Setting<T> setting, T value) {
        return new Auto(settings.withValue(setting, value), horizon);
    }

    /** Says whether the latest values of versioned data are completed for late reports, as they are by default. */
    public Auto withLateReports(boolean completed) {
        return with(LATE_REPORTS, completed);
    }

    /** Says whether outages and other {@link Repair#ONE_OFF_EVENTS} are set aside, as they are by default. */
    public Auto withOutages(boolean masked) {
        return with(OUTAGES, masked);
    }

    /**
     * Says whether {@link Repair#ANNUAL_DIPS} are learnt where no holidays are stated, as they are by default.
     *
     * @since 0.3.0
     */
    public Auto withAnnualDips(boolean learnt) {
        return with(ANNUAL_DIPS, learnt);
    }

    /** Leaves out these kinds of member, beside any that are left out already. With none left, the forecast is flat. */
    public Auto without(Member... members) {
        return with(
                WITHOUT,
                Stream.concat(
                                settings.get(WITHOUT).stream(),
                                Arrays.stream(members).map(ChoiceSettings::word))
                        .distinct()
                        .toList());
    }

    /**
     * Says how far ahead it will be asked, so that it can warn if the history is too short for that. The forecast does not depend on it. */
    @Override
    public Auto forHorizon(int steps) {
        Forecast.requireHorizon(steps);
        return new Auto(settings, steps);
    }

    @Override
    public Model fit(Panel panel, Execution execution) {

        Panel data = settings.get(LATE_REPORTS) ? panel : panel.without(Repair.LATE_REPORTS);
        data = settings.get(OUTAGES) ? data : data.without(Repair.ONE_OFF_EVENTS);
        data = settings.get(ANNUAL_DIPS) ? data : data.without(Repair.ANNUAL_DIPS);
        return fit(PreparedPanel.of(Provenance.of(this, panel), data).withRepairedLinks(), execution);
    }

    @Override
    public Model fitNested(Panel prepared, Execution execution) {
        return fit(PreparedPanel.ofNested(Provenance.of(this, prepared), prepared), execution);
    }

    private Model fit(PreparedPanel data, Execution execution) {
        return new AutoEstimator(settings.get(WITHOUT), horizon, settings.get(Setting.SEED)).fit(data, execution);
    }
}
