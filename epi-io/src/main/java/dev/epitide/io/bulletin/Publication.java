package dev.epitide.io.bulletin;

import dev.epitide.core.Execution;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One run of a bulletin, from the data to its folder.
 *
 * @param page empty if it was refused
 * @param written whether a folder was added
 */
record Publication(Optional<Path> page, boolean written, boolean stale, List<String> sentences, List<Notice> notices) {
    static Publication of(Panel data, BulletinOptions options, Path folder, Execution execution) {
        Archive archive = Archive.open(folder);
        LocalDate date = BulletinContent.dateOf(data);
        List<Notice> stale = staleness(data, options, archive.until(date));
        BulletinContent content = BulletinContent.of(data, options, archive.until(date.minusDays(1)), execution);
        List<Notice> notices =
                Stream.concat(stale.stream(), content.notices().stream()).toList();
        if (notices.stream().map(Notice::kind).anyMatch(options.fatal::contains)) {
            return new Publication(Optional.empty(), false, !stale.isEmpty(), List.of(), notices);
        }
        BulletinFiles files = new BulletinFiles(content);
        Map<String, String> texts = files.texts();
        archive.removeLeftovers();
        Optional<Edition> same = archive.holding(date, texts);
        Edition edition = same.orElseGet(() -> archive.add(date, texts));
        return new Publication(
                Optional.of(edition.folder().resolve(BulletinFiles.PAGE)),
                same.isEmpty(),
                !stale.isEmpty(),
                files.sentences,
                notices);
    }

    /** These are in no file, since they depend on when and how often it is run. */
    private static List<Notice> staleness(Panel data, BulletinOptions options, List<Edition> published) {
        String cause = data.end().isBefore(options.staleBefore)
                ? "should reach " + options.staleBefore
                : BulletinContent.reach(published, data.end()) ? "a bulletin has reached that date before" : "";
        return cause.isEmpty()
                ? List.of()
                : List.of(Notice.of(
                                Kind.STALE_DATA,
                                "The data is stale: it ends on " + data.end() + ", and " + cause
                                        + ". Check that the latest release has come.")
                        .between(data.end(), data.end()));
    }
}
