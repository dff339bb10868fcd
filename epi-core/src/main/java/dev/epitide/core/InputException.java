package dev.epitide.core;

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
}
