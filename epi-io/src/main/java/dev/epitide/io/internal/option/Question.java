package dev.epitide.io.internal.option;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A question about a table that only the user can settle, with its possible answers. It never leaves this module. */
public final class Question extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Notice notice;
    private final transient List<List<Call>> answers;

    /** Takes the parts of whole sentences that name the choices, and the answers with the likeliest first. An answer may need several calls. */
    public Question(List<?> parts, List<List<Call>> answers) {
        notice = Notice.of(Kind.AMBIGUOUS_TABLE, parts);
        this.answers = answers;
    }

    /** Makes a question that any one of some calls answers. */
    public static Question of(List<?> parts, Stream<Call> calls) {
        return new Question(parts, calls.map(List::of).toList());
    }

    public static Question of(List<?> parts, Call... calls) {
        return of(parts, Arrays.stream(calls));
    }

    public Notice notice() {
        return notice;
    }

    List<List<Call>> answers() {
        return answers;
    }
}
