package dev.epitide.parquet.internal.reading;

import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.ParquetSupport;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The entry by which {@code epi-io} finds this module. */
public final class ParquetFiles implements ParquetSupport {
    /** For {@link java.util.ServiceLoader}. */
    public ParquetFiles() {}

    @Override
    public CellGrid open(Path file, String name, Consumer<String> warnings) {
        return new ParquetRows(file, name, warnings);
    }
}
