package dev.epitide.io.internal.option;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A question about a table that only the user can settle, with its possible answers. It never leaves this module. */
public final class Question extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String text;
    private final transient List<List<Call>> answers;

    /** Takes whole sentences that name the choices, and the answers with the likeliest first. An answer may need several calls. */
    public Question(String text, List<List<Call>> answers) {
        super(text);
        this.text = text;
        this.answers = answers;
    }

    /** Makes a question that any one of some calls answers. */
    public static Question of(String text, Stream<Call> calls) {
        return new Question(text, calls.map(List::of).toList());
    }

    public static Question of(String text, Call... calls) {
        return of(text, Arrays.stream(calls));
    }

    public String text() {
        return text;
    }

    List<List<Call>> answers() {
        return answers;
    }
}
