package dev.epitide.parquet.internal.reading;

import dev.epitide.core.Notice;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.FieldType;
import dev.epitide.io.internal.source.ParquetSupport;
import dev.epitide.parquet.internal.writing.RowsToParquet;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The entry by which {@code epi-io} finds this module. */
public final class ParquetFiles implements ParquetSupport {
    /** For {@link java.util.ServiceLoader}. */
    public ParquetFiles() {}

    @Override
    public CellGrid open(Path file, String name, Consumer<Notice> warnings) {
        return new ParquetRows(file, name, warnings);
    }

    @Override
    public void write(Map<String, FieldType> columns, Stream<List<String>> rows, OutputStream out) throws IOException {
        RowsToParquet.write(columns, rows, out);
    }
}
