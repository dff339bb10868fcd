package dev.epitide.core;

import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.NearNames;
import dev.epitide.core.internal.text.Phrases;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Data or settings that cannot be used. The message names the cause, and the remedy as a Java caller would apply it. {@link #notice()} has both as data.
 *
 * @see Notice
 * @since 0.1.0
 */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Java serialization keeps the message alone. */
    private final transient @Nullable Notice notice;

    /** Creates the exception with a message meant for the end user, of the kind {@link Notice.Kind#INVALID_INPUT}. */
    public InputException(String message) {
        this(Notice.Kind.INVALID_INPUT, message);
    }

    /** Creates the exception with a message meant for the end user, and the failure behind it. */
    public InputException(String message, Throwable cause) {
        this(Notice.of(Notice.Kind.INVALID_INPUT, message), cause);
    }

    /** Creates the exception from the parts of a message; see {@link Notice#of}. */
    public InputException(Notice.Kind kind, Object... parts) {
        this(Notice.of(kind, parts));
    }

    /** Creates the exception from a notice. */
    public InputException(Notice notice) {
        super(notice.message());
        this.notice = notice;
    }

    /** Creates the exception from a notice, and the failure behind it. */
    public InputException(Notice notice, Throwable cause) {
        super(notice.message(), cause);
        this.notice = notice;
    }

    /** Says that a name, of a thing such as a "model", is not among those known. It offers the nearest, in case of a slip. */
    public static InputException unknown(String what, String name, Collection<String> known) {
        Optional<String> nearest = NearNames.of(name, known);
        return new InputException(
                Notice.Kind.UNKNOWN_NAME,
                "There is no " + what + " \"" + name + "\".",
                nearest.map(near -> List.of(" Did you mean ", Action.RESPELL.as('"' + near + '"', near), "?"))
                        .orElse(List.of()),
                nearest.isEmpty() || known.size() <= Phrases.MOST_LISTED
                        ? " Choose from: " + Phrases.list(known) + "."
                        : "");
    }

    /** Returns the cause and the remedies as data. */
    public Notice notice() {
        return notice != null ? notice : Notice.of(Notice.Kind.INVALID_INPUT, String.valueOf(getMessage()));
    }
}
