package dev.epitide.core;

import dev.epitide.core.NoticeParts.FileName;
import dev.epitide.core.NoticeParts.SeriesList;
import dev.epitide.core.reporting.Finding;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A warning or the cause of an error: its kind, the series and dates that it concerns, its remedies, and a message for people. Programs should act
 * on the kind and the remedies, since the wording may change. Immutable.
 *
 * <pre>{@code
 * Notice.of(Notice.Kind.TOO_FEW_VALUES, "It has 3 weeks. Sum no days, or leave out ", Remedy.Action.WEEKLY, ".").at(key);
 * }</pre>
 *
 * @since 0.3.0
 */
public final class Notice {
    /** What a notice is about. Later releases may add kinds. */
    public enum Kind {
        /** It was given as text alone, as by a model file of format 1 or 2. */
        UNKNOWN,
        /** Data, a setting or a file cannot be used, for a reason that has no kind of its own. */
        INVALID_INPUT,
        /** There is no model, location, column or setting of that name. */
        UNKNOWN_NAME,
        /** A line of a model's text cannot be read. */
        INVALID_DEFINITION,
        /** A table can be read in several ways, and only the user can say which is right. */
        AMBIGUOUS_TABLE,
        /** Something that was not stated, such as an encoding or a generation interval, was assumed. */
        ASSUMPTION,
        /** Rows or files were not used. */
        ROWS_LEFT_OUT,
        /** Rows were added up, or read as one. */
        ROWS_COMBINED,
        /** Values, dates or names look wrong, or contradict each other. */
        SUSPECT_DATA,
        /** Counts are negative, or totals fall. */
        NEGATIVE_VALUES,
        /** See {@link Finding.Kind#CALENDAR}. This and the next ten sum up the findings of the same name. */
        CALENDAR,
        IRREGULAR_CALENDAR,
        MISSED_REPORT,
        BACKLOG,
        WITHDRAWAL,
        SUDDEN_CHANGE,
        LATE_REPORTS,
        INCOMPLETE,
        STOPPED,
        ABOVE_POPULATION,
        CALENDAR_EFFECT,
        /** Repairs were made that do not bear on the latest data. */
        EARLIER_REPAIRS,
        /** A series could not be used, and has no result. */
        LEFT_OUT,
        /** An updated model has no forecast of series that the new data lacks. */
        SERIES_DROPPED,
        /** The data is too short for a method, or for a part of it. */
        TOO_FEW_VALUES,
        /** A method for counts was given fractions or a level. */
        NOT_COUNTS,
        /** A population, versions, a covariate or another input is needed, and absent. */
        MISSING_INPUT,
        /** An option, series, covariate or setting was given, and has no effect. */
        UNUSED_INPUT,
        /** Data was cut at a past date, but holds revisions that came after it. */
        HINDSIGHT,
        /** A hierarchy does not match the data. */
        HIERARCHY,
        /** The model last learnt from data that is now old. */
        STALE_MODEL,
        /** The data does not settle some parameters. */
        NOT_IDENTIFIED,
        /** The Markov chains or the solver are not accurate enough. */
        NOT_CONVERGED,
        /** The model does not seem to suit the data. */
        MODEL_MISMATCH,
        /** A model has no forecast, or only a part of one, in some rounds of a backtest. */
        FAILED_ROUNDS,
        /** Forecasts, or some of their quantiles, are not scored. */
        NOT_SCORED,
        /** The baseline is not the obvious one, or gives no ratio. */
        BASELINE,
        /** There are too few rounds to say how sure a difference is. */
        NO_INTERVAL,
        /** Tasks of a hub could not be filled, or have no outcome. */
        TASKS_LEFT_OUT,
        /** A rule of a hub is in doubt, or could not be checked. */
        HUB_RULE,
        /** So many series were tested that some alerts are expected by chance. */
        MULTIPLE_TESTS,
        /** A series has no season that comes each year. */
        NO_SEASON,
        /** A scenario acts beyond the forecast's last date, so only a part of its effect is counted. */
        BEYOND_HORIZON,
        /** A capacity has been passed before the forecast starts. */
        ALREADY_PASSED,
        /** The data has no later date than an earlier bulletin had, or is older than it may be. */
        STALE_DATA,
        /** The files of an earlier bulletin cannot be used. */
        EARLIER_BULLETIN
    }

    /**
     * Whom and when a notice concerns.
     *
     * @param source the member or target that gave it, with a colon after it, or the empty text
     * @param labelled whether the message starts with the label of the only key
     * @param dates the first and the last, or none
     */
    private record Scope(String source, List<SeriesKey> keys, boolean labelled, List<LocalDate> dates) {}

    private final Kind kind;

    /** Texts, remedies, series and a file, in the order of the message. */
    private final List<Object> parts;

    private final Scope scope;
    private final List<Remedy> suggestion;

    private Notice(Kind kind, List<Object> parts, Scope scope, List<Remedy> suggestion) {
        this.kind = Objects.requireNonNull(kind);
        this.parts = List.copyOf(parts);
        this.scope = scope;
        this.suggestion = List.copyOf(suggestion);
    }

    /**
     * Returns a notice whose message is some parts in a row. A part is a {@link Remedy} or its {@link Remedy.Action}, a {@link SeriesKey} or a list of them, a {@link Path}, a list of further parts, or
     * anything else as text. It may also be another notice, which is quoted with its remedies, and passes on its series, dates and suggestion.
     */
    public static Notice of(Kind kind, Object... parts) {
        List<Object> flat = new ArrayList<>();
        List<Notice> quoted = new ArrayList<>();
        flatten(Arrays.asList(parts), flat, quoted);
        List<SeriesKey> keys = quoted.stream()
                .flatMap(other -> other.keys().stream())
                .distinct()
                .toList();
        return quoted.size() == 1
                ? new Notice(
                        kind,
                        flat,
                        new Scope("", keys, false, quoted.get(0).scope.dates()),
                        quoted.get(0).suggestion)
                : new Notice(kind, flat, new Scope("", keys, false, List.of()), List.of());
    }

    private static void flatten(List<?> parts, List<Object> flat, List<Notice> quoted) {
        for (Object part : parts) {
            if (part instanceof Notice other) {
                quoted.add(other);
                flatten(List.of(other.heading(), other.parts), flat, quoted);
            } else if (part instanceof Path file) {
                flat.add(new FileName(file.toString(), String.valueOf(file.getFileName())));
            } else if (part instanceof SeriesKey key) {
                flat.add(new SeriesList(List.of(key)));
            } else if (part instanceof List<?> keys
                    && !keys.isEmpty()
                    && keys.stream().allMatch(SeriesKey.class::isInstance)) {
                flat.add(new SeriesList(keys.stream().map(SeriesKey.class::cast).toList()));
            } else if (part instanceof List<?> several) {
                flatten(several, flat, quoted);
            } else if (part instanceof Remedy
                    || part instanceof Remedy.Action
                    || part instanceof SeriesList
                    || part instanceof FileName) {
                flat.add(part instanceof Remedy.Action action ? action.remedy() : part);
            } else {
                boolean afterText = !flat.isEmpty() && flat.get(flat.size() - 1) instanceof String;
                flat.add((afterText ? flat.remove(flat.size() - 1) : "") + String.valueOf(part));
            }
        }
    }

    /** Returns warnings that are known as text alone, as notices of the kind {@link Kind#UNKNOWN}. */
    public static List<Notice> ofMessages(List<String> warnings) {
        return warnings.stream().map(warning -> of(Kind.UNKNOWN, warning)).toList();
    }

    /** Returns the {@link #message()} of each notice. */
    public static List<String> messages(List<Notice> notices) {
        return notices.stream().map(Notice::message).toList();
    }

    /** Says it of one series, whose label then starts the message. */
    public Notice at(SeriesKey key) {
        return new Notice(kind, parts, new Scope(scope.source(), List.of(key), true, scope.dates()), suggestion);
    }

    /** Records the series that its text speaks of. */
    public Notice concerning(List<SeriesKey> keys) {
        return new Notice(kind, parts, new Scope(scope.source(), List.copyOf(keys), false, scope.dates()), suggestion);
    }

    /** Records the first and last date that it concerns. */
    public Notice between(LocalDate first, LocalDate last) {
        return new Notice(
                kind, parts, new Scope(scope.source(), keys(), scope.labelled(), List.of(first, last)), suggestion);
    }

    /** Starts the message with where it came from, such as a member of an ensemble. */
    public Notice from(String source) {
        return new Notice(
                kind,
                parts,
                new Scope(source + ": " + scope.source(), keys(), scope.labelled(), scope.dates()),
                suggestion);
    }

    /** Records the file or folder that it is about, if the message starts with that name, so that {@link #summary()} can do without it. */
    public Notice inFile(String name) {
        return new Notice(kind, NoticeParts.startingWithFile(parts, name), scope, suggestion);
    }

    /** Adds remedies that were tried together and worked; see {@link #suggestion()}. */
    public Notice suggesting(List<Remedy> remedies) {
        return new Notice(kind, parts, scope, remedies);
    }

    /** Returns the notice with its remedies in a front end's own words, such as those of a command line. */
    public Notice worded(Function<Remedy, String> wording) {
        List<Object> reworded = parts.stream()
                .map(part -> part instanceof Remedy remedy
                        ? new Remedy(remedy.action(), remedy.arguments(), wording.apply(remedy))
                        : part)
                .toList();
        return new Notice(kind, reworded, scope, suggestion);
    }

    /** Returns what it is about. */
    public Kind kind() {
        return kind;
    }

    /** Returns the series that it is said of, if it was given one by {@link #at}. */
    public Optional<SeriesKey> key() {
        return scope.labelled() ? Optional.of(keys().get(0)) : Optional.empty();
    }

    /** Returns all the series that it concerns. There are none if it holds for a whole table or model. */
    public List<SeriesKey> keys() {
        return scope.keys();
    }

    /** Returns the first date that it concerns, if it has dates. */
    public Optional<LocalDate> start() {
        return scope.dates().stream().findFirst();
    }

    /** Returns the last date that it concerns, if it has dates. */
    public Optional<LocalDate> end() {
        return scope.dates().stream().skip(1).findFirst();
    }

    /** Returns the remedies that the message names, in its order. */
    public List<Remedy> remedies() {
        return parts.stream()
                .filter(Remedy.class::isInstance)
                .map(Remedy.class::cast)
                .distinct()
                .toList();
    }

    /** Returns options with which a refused table can be read. They hold the likeliest answers, which the user should check. */
    public List<Remedy> suggestion() {
        return suggestion;
    }

    private List<Object> heading() {
        return key().map(key -> List.<Object>of(
                        scope.source(), new SeriesList(List.of(key)), kind == Kind.LEFT_OUT ? " was left out. " : ": "))
                .orElse(List.of(scope.source()));
    }

    /** Returns the message for a place that shows the {@link #key()} and the {@link #suggestion()} by itself, such as the series' own page. */
    public String text() {
        return opening() + NoticeParts.joined(parts);
    }

    private String opening() {
        return scope.source() + (scope.labelled() && kind == Kind.LEFT_OUT ? "It was left out. " : "");
    }

    /**
     * Returns the {@link #text()} for those who read a result and did not make it. Series have their {@linkplain SeriesKey#title() titles}, no
     * file has its path, and each sentence with a remedy is left out. It is empty if all have one.
     */
    public String summary() {
        return (opening() + NoticeParts.summary(parts)).strip();
    }

    /** Returns the whole message, which names the cause and the remedy. */
    public String message() {
        return NoticeParts.joined(heading())
                + NoticeParts.joined(parts)
                + (suggestion.isEmpty()
                        ? ""
                        : "\nThese calls read it, with the likeliest answers. Check them, and add them:\n  "
                                + suggestion.stream().map(Remedy::wording).collect(Collectors.joining()));
    }

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("text", message())
                .with("kind", kind.name())
                .with("parts", parts.stream().map(NoticeParts::snapshot).toList())
                .with("source", scope.source())
                .with("keys", keys().stream().map(SeriesKey::snapshot).toList())
                .with("labelled", Boolean.toString(scope.labelled()))
                .withTexts(
                        "dates", scope.dates().stream().map(LocalDate::toString).toList())
                .with("suggestion", suggestion.stream().map(Remedy::snapshot).toList());
    }

    /** Formats 1 and 2 have the text alone. */
    static Notice restore(Snapshot saved) {
        if (!saved.keys().contains("kind")) {
            return of(Kind.UNKNOWN, saved.text("text"));
        }
        return new Notice(
                Kind.valueOf(saved.text("kind")),
                saved.children("parts").stream().map(NoticeParts::restore).toList(),
                new Scope(
                        saved.text("source"),
                        saved.children("keys").stream().map(SeriesKey::restore).toList(),
                        Boolean.parseBoolean(saved.text("labelled")),
                        saved.texts("dates").stream().map(LocalDate::parse).toList()),
                saved.children("suggestion").stream().map(Remedy::restore).toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Notice that
                && kind == that.kind
                && parts.equals(that.parts)
                && scope.equals(that.scope)
                && suggestion.equals(that.suggestion);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, parts);
    }

    @Override
    public String toString() {
        return message();
    }
}
