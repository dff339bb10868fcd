package dev.epitide.io.internal.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The service that {@code epi-parquet} provides. */
public interface ParquetSupport {
    /** Returns the file's rows, of which the first holds the names of the columns. */
    CellGrid open(Path file, String name, Consumer<String> warnings) throws IOException;
}
