package dev.epitide.core;

import dev.epitide.core.internal.text.Phrases;
import java.util.Collection;

/** Data or settings that cannot be used. The message names the cause, and the remedy as a Java caller would apply it. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Creates the exception with a message meant for the end user. */
    public InputException(String message) {
        super(message);
    }

    /** Creates the exception with a message meant for the end user, and the failure behind it. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Says that a name, of a thing such as a "model", is not among those known. It offers the nearest, in case of a slip. */
    public static InputException unknown(String what, String name, Collection<String> known) {
        return new InputException(Phrases.unknown(what, name, known));
    }
}
