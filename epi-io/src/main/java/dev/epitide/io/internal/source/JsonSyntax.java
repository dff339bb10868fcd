package dev.epitide.io.internal.source;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.epitide.core.InputException;

/** Words what the parser of JSON objects to. */
public final class JsonSyntax {
    private JsonSyntax() {}

    public static InputException fault(String file, JsonProcessingException cause) {
        return new InputException(
                file
                        + (cause.getLocation() == null
                                ? ""
                                : ", line " + cause.getLocation().getLineNr()) + " is not valid JSON: "
                        + cause.getOriginalMessage()
                                .replaceFirst("(?s)\\s*[(\\n](start marker|for \\w+ starting| at \\[).*", "")
                        + ". Mend it, or fetch it again.",
                cause);
    }
}
