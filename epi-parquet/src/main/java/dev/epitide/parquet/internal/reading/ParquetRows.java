package dev.epitide.parquet.internal.reading;

import blue.strategic.parquet.ParquetReader;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.SizeLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.crypto.ParquetCryptoRuntimeException;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** The rows of a Parquet file, a row group at a time. Lists and maps are passed over. */
final class ParquetRows implements CellGrid {
    private final Path file;
    private final String name;
    private final Consumer<Notice> warnings;
    private List<ColumnDescriptor> visited = List.of();

    ParquetRows(Path file, String name, Consumer<Notice> warnings) {
        this.file = file;
        this.name = name;
        this.warnings = warnings;
    }

    @Override
    public boolean storesFractions(int column) {
        return column >= 0
                && column < visited.size()
                && Set.of(PrimitiveTypeName.FLOAT, PrimitiveTypeName.DOUBLE)
                        .contains(visited.get(column).getPrimitiveType().getPrimitiveTypeName());
    }

    @Override
    public void visit(Predicate<CellRow> visitor) throws IOException {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new PageCodecs(name))
                .usePageChecksumVerification(true)
                .build();
        try (ParquetFileReader reader =
                decoded(() -> ParquetFileReader.open(ParquetReader.makeInputFile(file.toFile()), options))) {
            List<ColumnDescriptor> columns = reader.getFileMetaData().getSchema().getColumns().stream()
                    .filter(column -> column.getMaxRepetitionLevel() == 0)
                    .toList();
            visited = columns;
            decoded(() -> requireWithinLimits(reader, columns.size()));
            Timestamps timestamps = new Timestamps(reader.getFileMetaData().getKeyValueMetaData());
            if (visitor.test(new CellRow(
                    1,
                    columns.stream()
                            .map(column -> CellText.trim(String.join(".", column.getPath())))
                            .toList()))) {
                visitRows(reader, columns, timestamps, visitor);
            }
            timestamps
                    .unsure()
                    .ifPresent(
                            column -> warnings.accept(
                                    Notice.of(
                                            Kind.ASSUMPTION,
                                            name + ": the times under " + CellText.quote(column)
                                                    + " have no single time zone, and were dated in UTC. If that moves them to another day, store them as dates.")));
        }
    }

    private void visitRows(
            ParquetFileReader reader,
            List<ColumnDescriptor> columns,
            Timestamps timestamps,
            Predicate<CellRow> visitor) {
        FileMetaData about = reader.getFileMetaData();
        int number = 1;
        long size = 0;
        for (BlockMetaData block : reader.getRowGroups().stream()
                .filter(each -> each.getRowCount() > 0)
                .toList()) {
            List<ColumnCells> cells = decoded(() -> {
                ColumnReadStore pages = new ColumnReadStoreImpl(
                        new LenientPages(reader.readNextRowGroup()),
                        new DummyRecordConverter(about.getSchema()).getRootConverter(),
                        about.getSchema(),
                        about.getCreatedBy());
                Map<ColumnPath, Statistics<?>> ranges = block.getColumns().stream()
                        .collect(Collectors.toMap(ColumnChunkMetaData::getPath, ColumnChunkMetaData::getStatistics));
                return columns.stream()
                        .map(column -> new ColumnCells(
                                pages.getColumnReader(column),
                                ranges.get(ColumnPath.get(column.getPath())),
                                timestamps))
                        .toList();
            });
            IntPredicate stored =
                    column -> column < cells.size() && cells.get(column).holdsNumbers();
            for (long row = 0; row < block.getRowCount(); row++) {
                List<String> texts = decoded(() -> next(cells));
                int length = 0;
                for (String text : texts) {
                    length += text.length();
                }
                // A dictionary makes a long text cost a few bits in each row, so the size counts as it would in CSV.
                size += length + texts.size();
                if (size > SizeLimits.BYTES) {
                    throw SizeLimits.exceeded(name, SizeLimits.BYTES, "bytes when unpacked");
                }
                number++;
                if (length > 0 && !visitor.test(new CellRow(number, texts, stored))) {
                    return;
                }
            }
        }
    }

    private static List<String> next(List<ColumnCells> columns) {
        List<String> texts = new ArrayList<>(columns.size());
        for (ColumnCells column : columns) {
            texts.add(column.next());
        }
        return texts;
    }

    /** Returns the number of rows. The footer must agree with itself and the file before memory is set aside by it. */
    private long requireWithinLimits(ParquetFileReader reader, int columns) throws IOException {
        long length = Files.size(file);
        long rows = 0;
        double unpacked = 0;
        for (BlockMetaData block : reader.getRowGroups()) {
            rows += block.getRowCount();
            for (ColumnChunkMetaData chunk : block.getColumns()) {
                boolean flat = reader.getFileMetaData()
                                .getSchema()
                                .getMaxRepetitionLevel(chunk.getPath().toArray())
                        == 0;
                if (block.getRowCount() < 0
                        || chunk.getTotalSize() > length
                        || (flat && chunk.getValueCount() != block.getRowCount())) {
                    throw new ParquetDecodingException("The footer contradicts itself at " + chunk.getPath());
                }
                unpacked += chunk.getTotalUncompressedSize();
            }
        }
        if (rows > SizeLimits.ROWS) {
            throw SizeLimits.exceeded(name, SizeLimits.ROWS, "rows");
        }
        if (columns > SizeLimits.COLUMNS) {
            throw SizeLimits.exceeded(name, SizeLimits.COLUMNS, "columns");
        }
        if (unpacked > SizeLimits.BYTES) {
            throw SizeLimits.exceeded(name, SizeLimits.BYTES, "bytes when unpacked");
        }
        return rows;
    }

    /** The decoders meet bad bytes with exceptions of many kinds, or take them for a length and ask for that much memory. */
    private <T> T decoded(Callable<T> step) {
        try {
            return step.call();
        } catch (OutOfMemoryError e) {
            throw new InputException(
                    name
                            + " is damaged, or has a row group too large for the memory that Java has. Fetch it again, or give Java more.",
                    e);
        } catch (Exception e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof InputException refusal) {
                    throw refusal;
                }
            }
            throw new InputException(
                    name
                            + (e instanceof ParquetCryptoRuntimeException
                                    ? " is encrypted. Save it without encryption."
                                    : " is a Parquet file that is damaged or cut short. Fetch or save it again."),
                    e);
        }
    }
}
