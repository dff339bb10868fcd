package dev.epitide.io.bulletin;

import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.report.SeriesSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Text that names series, which a page links to. A part is a {@link SeriesSummary}, a list of further parts, or anything else as text. */
record Sentence(List<?> parts) {
    /** More names than this are counted. */
    private static final int MOST_NAMED = 3;

    static Sentence of(Object... parts) {
        return new Sentence(List.of(parts));
    }

    /** Returns parts such as "A, B and C" or "A, B, C and 4 more". */
    static List<?> listing(List<?> items) {
        return listing(items, MOST_NAMED);
    }

    static List<?> listing(List<?> items, int most) {
        List<Object> named = new ArrayList<>(items.size() > most + 1 ? items.subList(0, most) : items);
        if (named.size() < items.size()) {
            named.add((items.size() - most) + " more");
        }
        return IntStream.range(0, named.size())
                .mapToObj(i -> List.of(i == 0 ? "" : i == named.size() - 1 ? " and " : ", ", named.get(i)))
                .toList();
    }

    String text() {
        return join(parts, series -> series.key().title(), text -> text.replace('\u00A0', ' '));
    }

    /** Takes whether the series have pages of their own. */
    String html(boolean linked) {
        return join(
                parts,
                series -> linked ? series.link() : Html.escape(series.key().title()),
                Html::escape);
    }

    private static String join(List<?> parts, Function<SeriesSummary, String> name, UnaryOperator<String> text) {
        return parts.stream()
                .map(part -> part instanceof SeriesSummary series
                        ? name.apply(series)
                        : part instanceof List<?> more ? join(more, name, text) : text.apply(part.toString()))
                .collect(Collectors.joining());
    }
}
