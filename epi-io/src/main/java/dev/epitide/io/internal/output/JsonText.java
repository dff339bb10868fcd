package dev.epitide.io.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonpCharacterEscapes;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;

/** JSON that is safe within a page's script too: no text can end the element or start markup. */
public final class JsonText {
    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            .characterEscapes(new Markup())
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            // What a failure cuts short must not look whole.
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private JsonText() {}

    /** Returns a generator that leaves the writer open. */
    public static JsonGenerator to(Writer out) throws IOException {
        return FACTORY.createGenerator(out);
    }

    private static final class Markup extends JsonpCharacterEscapes {
        private static final long serialVersionUID = 1;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            "<>&\u007f".chars().forEach(mark -> codes[mark] = ESCAPE_STANDARD);
            return codes;
        }
    }
}
