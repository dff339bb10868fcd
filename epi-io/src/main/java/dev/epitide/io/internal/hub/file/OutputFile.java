package dev.epitide.io.internal.hub.file;

import java.util.List;

/**
 * What a file of model output holds.
 *
 * @param headings as they are written, and none if no row follows them
 * @param taskColumns the headings of all but the model, the output type, its id and the value, under their proper names
 * @param flaws the rows that could not be read whole
 */
public record OutputFile(
        List<String> headings,
        int headingRow,
        char separator,
        List<String> taskColumns,
        List<Output> outputs,
        List<Problem> flaws) {
    public static final String MODEL = "model_id";
    public static final String TYPE = "output_type";
    public static final String ID = "output_type_id";
    public static final String VALUE = "value";

    /** The columns that follow the task's in every hub. */
    public static final List<String> STANDARD = List.of(TYPE, ID, VALUE);
}
