package dev.epitide.core;

import java.util.List;

/**
 * Something that the user can do about a {@link Notice}. A front end words it in its own terms, from the action and the arguments.
 *
 * @param action what to do
 * @param arguments its values as a command line would take them, such as {@code day-first}; none if the user must choose them
 * @param wording how a message names it, which in the library is as a Java call
 * @since 0.3.0
 */
public record Remedy(Action action, List<String> arguments, String wording) {
    /**
     * What can be done. Most stand for the method of the same name in {@code Table}, {@code Panel} or {@code Hub}. The arguments of {@code SETTING}
     * are a setting's name and its value, and that of {@code RESPELL} is the known name that is nearest to a mistyped one. Later releases may add actions.
     */
    public enum Action {
        SHEET("Table.sheet(...)"),
        ENCODING("Table.encoding(...)"),
        DATE("Table.date(...)"),
        LOCATION("Table.location(...)"),
        VALUE("Table.value(...)"),
        COLUMN("Table.column(...)"),
        TARGET("Table.target(...)"),
        COVARIATE("Table.covariate(...)"),
        REPORTED("Table.reported(...)"),
        VERSIONS("Table.versions(...)"),
        WHERE("Table.where(...)"),
        ONLY("Table.only(...)"),
        FROM("Table.from(...)"),
        UNTIL("Table.until(...)"),
        AS_OF("Table.asOf(...)"),
        MISSING("Table.missing(...)"),
        ABSENT("Table.absent(...)"),
        NEGATIVES("Table.negatives(...)"),
        DATE_ORDER("Table.dateOrder(...)"),
        WEEKS("Table.weeks(...)"),
        DECIMAL("Table.decimal(...)"),
        MAX("Table.max(...)"),
        LOCATIONS("Table.locations(...)"),
        COUNT("Table.count()"),
        SUM("Table.sum()"),
        CUMULATIVE("Table.cumulative()"),
        LEVEL("Table.level()"),
        WEEKLY("Panel.toWeekly()"),
        POPULATION("Panel.withPopulation(...)"),
        AS_REPORTED("Panel.asReported()"),
        FINDINGS("Reporting.findings()"),
        SETTING("Forecaster.with(...)"),
        SAVE("ModelFile.save(...)"),
        BASELINE("Leaderboard.withBaseline(...)"),
        TARGET_DATA("Hub.targetData(...)"),
        THRESHOLDS("Hub.thresholds(...)"),
        VALIDATE("Hub.validate(...)"),
        ARRIVAL("Hub.validate(file, arrival)"),
        OVERWRITE("Submission.overwrite(...)"),
        WITHOUT("HubEnsemble.without(...)"),
        RESPELL("another spelling"),
        KEY("Table.key(...)"),
        TOTAL("Panel.withTotal(...)"),
        FOLLOWS("Table.follows(...)"),
        KNOWN("Table.known(...)"),
        HOLIDAYS("Panel.withHolidays(...)"),
        SHOW("Forecast.only(...)"),
        FDR("AlertDetector.withFalseDiscoveryRate(...)"),
        DELAY("withDelay(...)"),
        ALERTS("AlertDetector"),
        TREND("TrendEstimator"),
        SEASON("MovingEpidemicMethod"),
        INTERVAL("TrendEstimator.of(...)"),
        HORIZON("a longer horizon"),
        UPDATE("Model.update(...)"),
        CAPACITY("withCapacities(...)"),
        RESTORE("Restore the file");

        private final String call;

        Action(String call) {
            this.call = call;
        }

        /** Returns the remedy with no arguments, worded as its usual Java call. */
        public Remedy remedy() {
            return as(call);
        }

        /** Returns the remedy with a wording of its own, and any arguments. */
        public Remedy as(String wording, String... arguments) {
            return new Remedy(this, List.of(arguments), wording);
        }
    }

    /** Copies the arguments. */
    public Remedy {
        arguments = List.copyOf(arguments);
    }

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("text", wording)
                .with("action", action.name())
                .withTexts("arguments", arguments);
    }

    static Remedy restore(Snapshot saved) {
        return new Remedy(Action.valueOf(saved.text("action")), saved.texts("arguments"), saved.text("text"));
    }
}
