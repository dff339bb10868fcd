package dev.epitide.io.internal.source;

import dev.epitide.io.internal.option.TableOptions;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Delimited text that has yet to be given its encoding. However often it is opened, it is surveyed once. */
final class TextFile implements Sheet.Opener {
    private final Bytes bytes;
    private final String name;
    private @Nullable TextSurvey survey;

    TextFile(Bytes bytes, String name) {
        this.bytes = bytes;
        this.name = name;
    }

    @Override
    public CellGrid open(TableOptions options) throws IOException {
        if (survey == null) {
            survey = new TextSurvey(bytes, name);
        }
        return new DelimitedText(
                bytes,
                name,
                options.encoding != null ? options.encoding : EncodingDetector.detect(survey, name, options),
                options.keepsEmptyRows);
    }
}
