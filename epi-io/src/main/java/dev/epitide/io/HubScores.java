package dev.epitide.io;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.hub.scoring.Contest;
import dev.epitide.io.internal.report.HubSection;
import dev.epitide.metrics.Difference;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The models of a {@link Hub} compared, for each target and output type. As in a {@link dev.epitide.metrics.Leaderboard}, they are compared
 * in pairs on the tasks that they share. Immutable.
 *
 * @since 0.2.0
 */
public final class HubScores {
    /**
     * One model's means over its tasks of a target and output type. Lower scores are better.
     *
     * @param target the target's id
     * @param outputType such as quantile, sample or pmf
     * @param group its values in the columns by which the rows were broken down
     * @param model the team and model
     * @param baseline the model whose relative score is 1, or the empty text if that is the typical model's
     * @param tasks the number that were scored
     * @param scores those that apply and are known, by the headings of {@link #table}, such as wis, relative_wis, crps or bias
     * @param pit the shares of the observations in each tenth of the forecasts, all 0.1 if they are calibrated; none if there is no order
     */
    public record Row(
            String target,
            String outputType,
            List<String> group,
            String model,
            String baseline,
            int tasks,
            Map<String, Double> scores,
            List<Double> pit) {}

    /**
     * Two models on one target and output type.
     *
     * @param target the target's id
     * @param outputType such as quantile
     * @param score the heading of the score that is compared, such as wis
     * @param difference the ratio of their scores, and how sure it is
     */
    public record Match(String target, String outputType, String score, Difference difference) {}

    private final List<Contest> contests;
    private final HubConfig hub;
    private final String chosen;

    HubScores(List<Contest> contests, HubConfig hub, String chosen) {
        this.contests = List.copyOf(contests);
        this.hub = hub;
        this.chosen = chosen;
    }

    /**
     * Measures the models against one of them, wherever it has scores. The default for each target and output type is the model with
     * "baseline" in its name.
     *
     * @throws InputException if it has none
     */
    public HubScores withBaseline(String model) {
        return new HubScores(contests, hub, known(model));
    }

    private String known(String model) {
        List<String> all = contests.stream()
                .flatMap(contest -> contest.models().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        if (!all.contains(model)) {
            throw InputException.unknown("score for", model, all);
        }
        return model;
    }

    /** Returns the possible baselines: first that with the most tasks and then the shortest name, as a hub's main one has. */
    private List<String> baselines(Contest contest) {
        Map<String, Integer> tasks = contest.models();
        return tasks.containsKey(chosen)
                ? List.of(chosen)
                : tasks.keySet().stream()
                        .filter(model -> model.toLowerCase(Locale.ROOT).contains("baseline"))
                        .sorted(Comparator.comparing((String model) -> -tasks.getOrDefault(model, 0))
                                .thenComparing(String::length))
                        .toList();
    }

    /** Returns the messages of the {@link #notices()}. */
    public List<String> warnings() {
        return Notice.messages(notices());
    }

    /** Returns what to know in reading the scores: where the baseline is not the obvious one, and why ratios or intervals are missing. */
    public List<Notice> notices() {
        List<Notice> all = new ArrayList<>();
        for (Contest contest : contests) {
            String subject = contest.target + ", " + contest.type + ": ";
            List<String> baselines = baselines(contest);
            if (baselines.size() != 1 || !(chosen.isEmpty() || baselines.contains(chosen))) {
                all.add(Notice.of(
                        Kind.BASELINE,
                        subject
                                + (baselines.size() > 1
                                        ? Phrases.list(baselines) + " could each be the baseline"
                                        : (chosen.isEmpty() ? "no baseline has" : chosen + " has no") + " scores here")
                                + ", so the models are relative to "
                                + (baselines.isEmpty() ? "the typical one" : baselines.get(0))
                                + ". Choose another with ",
                        Action.BASELINE.as("HubScores.withBaseline(...)"),
                        "."));
            }
            List<String> without = contest.withoutSkill(baselines.stream().findFirst());
            if (!without.isEmpty()) {
                all.add(Notice.of(
                        Kind.BASELINE,
                        subject + "there is no relative score for " + Phrases.list(without)
                                + ". On the same tasks the baseline scores 0, or has no forecast."));
            }
        }
        List<String> unsure = contests.stream()
                .filter(contest -> !contest.hasIntervals())
                .map(contest -> contest.target)
                .distinct()
                .toList();
        if (!unsure.isEmpty()) {
            all.add(Notice.of(
                    Kind.NO_INTERVAL,
                    "Too few rounds have outcomes of their own to say how sure the differences are for "
                            + Phrases.list(unsure) + "."));
        }
        return List.copyOf(all);
    }

    /**
     * Returns a row for each target, output type and model, best first.
     *
     * @param by task columns by which to break them down, such as horizon; "round" is the round's column, and "task" stands for them all
     * @throws InputException if the hub has no such column
     */
    public List<Row> rows(String... by) {
        return rows(columns(by)).toList();
    }

    private Stream<Row> rows(List<String> columns) {
        return contests.stream().flatMap(contest -> rows(contest, columns));
    }

    private Stream<Row> rows(Contest contest, List<String> columns) {
        Optional<String> baseline = baselines(contest).stream().findFirst();
        return contest.lines(columns, baseline)
                .map(line -> new Row(
                        contest.target,
                        contest.type,
                        line.group(),
                        line.model(),
                        baseline.orElse(""),
                        line.tasks(),
                        line.scores(),
                        line.pit()));
    }

    List<HubSection> sections() {
        return contests.stream()
                .map(contest -> {
                    Optional<String> baseline = baselines(contest).stream().findFirst();
                    return new HubSection(
                            contest.target,
                            contest.type,
                            baseline.orElse(""),
                            contest.lines(List.of(), baseline).toList());
                })
                .toList();
    }

    private List<String> columns(String... by) {
        List<String> free = hub.columns().stream()
                .filter(column -> hub.rules().stream()
                        .noneMatch(rules -> rules.columns().targets().contains(column)))
                .toList();
        List<String> known = Stream.concat(Stream.of("model", "target", Contest.ROUND, "task"), free.stream())
                .distinct()
                .toList();
        return Arrays.stream(by)
                .map(name -> known.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> InputException.unknown("column", name, known)))
                .flatMap(name -> switch (name) {
                    case "model", "target" -> Stream.empty();
                    case "task" ->
                        Stream.concat(
                                Stream.of(Contest.ROUND)
                                        .filter(round -> hub.rules().stream()
                                                .anyMatch(rules ->
                                                        rules.idColumn().isEmpty())),
                                free.stream());
                    default -> Stream.of(name);
                })
                .distinct()
                .toList();
    }

    /**
     * Compares two models on each target and output type that they share, and says how sure the differences are.
     *
     * @throws InputException if one has no scores, or they share no task
     */
    public List<Match> compare(String model, String other) {
        known(model);
        known(other);
        List<Match> matches = contests.stream()
                .flatMap(contest -> contest
                        .compare(model, other)
                        .map(difference -> new Match(contest.target, contest.type, contest.leadingScore(), difference))
                        .stream())
                .toList();
        if (matches.isEmpty()) {
            throw new InputException(
                    model + " and " + other
                            + " share no task that has been scored. Compare two that forecast the same target and output type.");
        }
        return matches;
    }

    /** Returns {@link #rows} as one table. A score that does not apply to an output type is empty. */
    public ResultTable table(String... by) {
        List<String> columns = columns(by);
        return HubTables.wide(rows(columns).toList(), columns);
    }

    /** Writes {@link #rows} for people: a table for each target and output type, with its own scores alone. */
    public void writeText(Writer out, String... by) throws IOException {
        List<String> columns = columns(by);
        for (Contest contest : contests) {
            List<Row> rows = rows(contest, columns).toList();
            String baseline = rows.get(0).baseline();
            out.write((contest.equals(contests.get(0)) ? "" : "\n")
                    + (contest.target + ", " + contest.type + ", relative to "
                                    + (baseline.isEmpty() ? "the typical model" : baseline))
                            .replaceAll("\\p{Cc}", " ")
                    + "\n");
            HubTables.narrow(rows, columns).writeText(out);
        }
    }
}
