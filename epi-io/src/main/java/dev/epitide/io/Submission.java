package dev.epitide.io;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.hub.file.FileName;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.io.internal.hub.submission.Metadata;
import dev.epitide.io.internal.hub.submission.SubmissionDraft;
import dev.epitide.io.internal.hub.validation.FileCheck;
import dev.epitide.io.internal.source.CellText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One round's forecasts for a {@link Hub}, which have passed its rules and are ready to be written. Immutable.
 *
 * @since 0.2.0
 */
public final class Submission {
    private final HubConfig hub;
    private final SubmissionDraft.Finished file;
    private final String methods;

    Submission(HubFolder folder, SubmissionDraft.Finished file, String methods) {
        hub = folder.config;
        this.file = file;
        this.methods = methods;
        file.leftOut().forEach(folder.warnings);
    }

    private String round() {
        return file.round().id();
    }

    /** Returns sentences on what it was made from, and on what it holds for each target. */
    public List<String> summary() {
        return file.summary();
    }

    /** Returns a sentence for each kind of task that the hub asks for and that is not in it, with the reason. */
    public List<String> leftOut() {
        return Notice.messages(file.leftOut());
    }

    /**
     * Writes {@code model-output/TEAM-MODEL/ROUND-TEAM-MODEL.csv} under a folder, which may be the hub's own, and returns its path. It is
     * Parquet if the hub takes no CSV. If neither that folder nor the hub has the model's metadata, it adds {@code
     * model-metadata/TEAM-MODEL.yml} to fill in.
     *
     * @throws InputException if the name is not like team-model, or the folder has a different file for the round and model
     */
    public Path write(Path folder, String teamAndModel) {
        return write(folder, teamAndModel, false);
    }

    /** Writes like {@link #write}, and replaces any file for the same round and model. Metadata is never replaced. */
    public Path overwrite(Path folder, String teamAndModel) {
        return write(folder, teamAndModel, true);
    }

    private Path write(Path folder, String model, boolean replaces) {
        FileName name = new FileName(round(), FileName.requireModel(model), file.format());
        Path own = folder.resolve(hub.outputFolder()).resolve(model);
        Path path = own.resolve(name.toString());
        if (!FileName.of(path).equals(Optional.of(name)) || !own.equals(path.getParent())) {
            throw new InputException("The round " + CellText.quote(round())
                    + " cannot be part of a file's name. Give it a date or a plain word in tasks.json.");
        }
        byte[] content = file.content().get();
        Path metadata = folder.resolve(HubConfig.METADATA);
        Optional<String> template = Stream.of(metadata, hub.folder().resolve(HubConfig.METADATA))
                        .anyMatch(place -> FileCheck.metadataIn(place, model).isPresent())
                ? Optional.empty()
                : Optional.of(Metadata.template(hub, model, methods));
        try {
            List<Path> earlier = name.alike(own);
            for (Path other : earlier) {
                if (!replaces && !(other.equals(path) && Arrays.equals(Files.readAllBytes(other), content))) {
                    throw new InputException(
                            Kind.INVALID_INPUT,
                            other + " holds a different submission, and is unchanged. To replace it, use ",
                            Action.OVERWRITE,
                            ".");
                }
            }
            Outputs.writeBytes(Outputs.createFolder(own).resolve(name.toString()), content);
            for (Path other : earlier) {
                if (!other.equals(path)) {
                    Files.delete(other);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(
                    own + " has an earlier file that could not be read or removed: " + e.getMessage(), e);
        }
        template.ifPresent(
                text -> Outputs.write(Outputs.createFolder(metadata).resolve(model + ".yml"), out -> out.write(text)));
        return path;
    }
}
