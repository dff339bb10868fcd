package dev.epitide.io.internal.output;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** How an application puts notices in its own terms: first their remedies, and then the whole text. */
public record Wording(Function<Remedy, String> remedies, UnaryOperator<String> messages) {
    public static final Wording JAVA = new Wording(Remedy::wording, UnaryOperator.identity());

    public String message(Notice notice) {
        return messages.apply(notice.worded(remedies).message());
    }

    /** Keeps each notice once. One that was also given as text alone is kept with its kind. */
    public static List<Notice> distinct(List<Notice> notices) {
        Map<String, Notice> byMessage = new LinkedHashMap<>();
        notices.forEach(notice -> byMessage.merge(
                notice.message(), notice, (first, later) -> first.kind() == Kind.UNKNOWN ? later : first));
        return List.copyOf(byMessage.values());
    }
}
