package dev.epitide.io;

import dev.epitide.core.Distribution;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.io.internal.hub.submission.Members;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Combines models' hub files, task by task. Quantiles and medians are combined by a rule, on the levels that all of a task's members give.
 * Means and probabilities are averaged, and samples are pooled as whole paths. Immutable.
 *
 * <pre>{@code
 * HubEnsemble.by(Ensembles::medianQuantiles).of(hub, "2025-01-18").write(folder, "team-ensemble");
 * }</pre>
 *
 * @since 0.2.0
 */
public final class HubEnsemble {
    /** Makes one distribution of several, as the methods of {@code Ensembles} in {@code epi-hybrid} do. */
    @FunctionalInterface
    public interface Rule {
        /** Takes members with the same levels, and a positive weight for each. */
        Distribution combine(List<Distribution> members, double[] weights);
    }

    private final Members members;

    private HubEnsemble(Members members) {
        this.members = members;
    }

    /** Returns an ensemble of all the models that it finds, with equal weights. */
    public static HubEnsemble by(Rule rule) {
        return new HubEnsemble(new Members(rule::combine, Map.of(), Set.of()));
    }

    /**
     * Names the members, and weighs them. The weights need not sum to 1.
     *
     * @throws InputException if one is negative or not finite
     */
    public HubEnsemble withWeights(Map<String, Double> byModel) {
        byModel.forEach((model, weight) -> {
            if (!(weight >= 0 && Double.isFinite(weight))) {
                throw new InputException("The weight of " + model + " is " + weight + ". Give a number of 0 or more.");
            }
        });
        return new HubEnsemble(new Members(members.rule(), new TreeMap<>(byModel), members.excluded()));
    }

    /** Leaves out models, such as a baseline or this ensemble's own earlier file. */
    public HubEnsemble without(String... models) {
        return new HubEnsemble(new Members(
                members.rule(),
                members.weights(),
                Stream.concat(members.excluded().stream(), Stream.of(models)).collect(Collectors.toUnmodifiableSet())));
    }

    /**
     * Combines a hub's files of one round into a file that passes its rules.
     *
     * @throws InputException if a member that was named has no file, or there are not two members
     */
    public Submission of(Hub hub, String round) {
        HubFolder folder = hub.folder();
        return new Submission(
                folder,
                members.combine(folder, folder.config.round(round)),
                "An ensemble of the hub's models, made with Epitide.");
    }

    /**
     * Combines any files with the same task columns, or folders of them. A model is named by {@code model_id} or else by its file.
     *
     * @throws InputException if a file cannot be read, or no two members share a task
     */
    public ResultTable of(List<Path> files, Consumer<String> warnings) {
        return combine(files, notice -> warnings.accept(notice.message()));
    }

    /** Does the same as {@link #of(List, Consumer)}, and gives the warnings as notices. */
    public ResultTable combine(List<Path> files, Consumer<Notice> notices) {
        return new ResultTable(members.combine(files, notices));
    }
}
