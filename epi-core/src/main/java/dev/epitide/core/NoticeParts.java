package dev.epitide.core;

import dev.epitide.core.internal.text.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts of a {@link Notice}'s message: texts, remedies, series and files. They are kept apart so that each reader can get them in other words. */
final class NoticeParts {
    /** A part of a message that names series. */
    record SeriesList(List<SeriesKey> keys) {
        @Override
        public String toString() {
            return Phrases.list(keys);
        }

        String named() {
            return Phrases.list(keys.stream().map(SeriesKey::title).toList(), MOST_NAMED);
        }
    }

    /** A part of a message that names a file, with what a summary calls it. */
    record FileName(String text, String brief) {
        @Override
        public String toString() {
            return text;
        }
    }

    /** Titles are longer than labels, so fewer of them are listed. */
    private static final int MOST_NAMED = 4;

    private static final Pattern SENTENCE_START = Pattern.compile("(?<=[.?]\\s)");

    private NoticeParts() {}

    static String joined(List<Object> parts) {
        return parts.stream()
                .map(part -> part instanceof Remedy remedy ? remedy.wording() : part.toString())
                .collect(Collectors.joining());
    }

    /** Makes a part of its own of a file's name, or of that of a file beneath it, if the first text starts with it. */
    static List<Object> startingWithFile(List<Object> parts, String name) {
        if (parts.isEmpty() || !(parts.get(0) instanceof String first) || !first.startsWith(name)) {
            return parts;
        }
        String rest = first.substring(name.length()).replaceFirst("^[/\\\\][^\\s:,]*", "");
        FileName file = new FileName(first.substring(0, first.length() - rest.length()), "The data");
        return rest.matches("(?s)[ :,].*")
                ? Stream.concat(Stream.of(file, rest), parts.stream().skip(1)).toList()
                : parts;
    }

    /** Joins the sentences that have no remedy. A full stop within a name ends none. */
    static String summary(List<Object> parts) {
        List<List<Object>> sentences = new ArrayList<>(List.of(new ArrayList<>()));
        for (Object part : parts) {
            List<?> pieces = part instanceof String text
                    ? List.of(SENTENCE_START.split(text, -1))
                    : List.of(
                            part instanceof SeriesList series
                                    ? series.named()
                                    : part instanceof FileName file ? file.brief() : part);
            for (int i = 0; i < pieces.size(); i++) {
                if (i > 0) {
                    sentences.add(new ArrayList<>());
                }
                sentences.get(sentences.size() - 1).add(pieces.get(i));
            }
        }
        return sentences.stream()
                .filter(sentence -> sentence.stream().noneMatch(Remedy.class::isInstance))
                .map(NoticeParts::joined)
                .collect(Collectors.joining());
    }

    static Snapshot snapshot(Object part) {
        if (part instanceof Remedy remedy) {
            return remedy.snapshot();
        }
        Snapshot text = Snapshot.empty().with("text", part.toString());
        return part instanceof SeriesList series
                ? text.with(
                        "keys", series.keys().stream().map(SeriesKey::snapshot).toList())
                : text;
    }

    static Object restore(Snapshot saved) {
        if (saved.keys().contains("keys")) {
            return new SeriesList(
                    saved.children("keys").stream().map(SeriesKey::restore).toList());
        }
        return saved.keys().contains("action") ? Remedy.restore(saved) : saved.text("text");
    }
}
