package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The service that {@code epi-parquet} provides. */
public interface ParquetSupport {
    /** Returns the file's rows, of which the first holds the names of the columns. */
    CellGrid open(Path file, String name, Consumer<Notice> warnings) throws IOException;

    /** Writes rows whose cells are as CSV would have them, and empty where they are null. The stream is left open. */
    void write(Map<String, FieldType> columns, Stream<List<String>> rows, OutputStream out) throws IOException;

    static ParquetSupport find(String need, String verb) {
        return ServiceLoader.load(ParquetSupport.class, ParquetSupport.class.getClassLoader())
                .findFirst()
                .orElseThrow(() ->
                        new InputException(need + ". Add the module dev.epitide:epi-parquet to " + verb + " it."));
    }
}
