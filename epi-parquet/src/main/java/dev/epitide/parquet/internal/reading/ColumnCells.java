package dev.epitide.parquet.internal.reading;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.io.internal.source.CellText;
import java.math.BigDecimal;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * One column of a row group, value after value, as the text that CSV would have. Few writers add checksums, so each value
 * is held to the least and the greatest that the footer gives for it.
 */
final class ColumnCells {
    private final ColumnReader reader;
    private final PrimitiveType type;
    private final @Nullable LogicalTypeAnnotation meaning;
    private final @Nullable Statistics<?> range;
    private final Timestamps timestamps;
    private final boolean numbers;

    /** Dates and names come in runs, so the last value's text is kept. */
    private @Nullable Object last;

    private String lastText = "";

    ColumnCells(ColumnReader reader, @Nullable Statistics<?> range, Timestamps timestamps) {
        this.reader = reader;
        this.timestamps = timestamps;
        this.range = range != null && range.hasNonNullValue() ? range : null;
        type = reader.getDescriptor().getPrimitiveType();
        meaning = type.getLogicalTypeAnnotation();
        numbers = meaning instanceof DecimalLogicalTypeAnnotation
                || meaning instanceof IntLogicalTypeAnnotation
                || meaning instanceof Float16LogicalTypeAnnotation
                || (meaning == null
                        && Set.of(
                                        PrimitiveTypeName.INT32,
                                        PrimitiveTypeName.INT64,
                                        PrimitiveTypeName.FLOAT,
                                        PrimitiveTypeName.DOUBLE)
                                .contains(type.getPrimitiveTypeName()));
    }

    boolean holdsNumbers() {
        return numbers;
    }

    String next() {
        String text = "";
        if (reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel()) {
            Object value = switch (type.getPrimitiveTypeName()) {
                case BOOLEAN -> reader.getBoolean();
                case INT32 -> reader.getInteger();
                case INT64 -> reader.getLong();
                case FLOAT -> reader.getFloat();
                case DOUBLE -> reader.getDouble();
                case INT96, BINARY, FIXED_LEN_BYTE_ARRAY -> reader.getBinary().copy();
            };
            if (!value.equals(last)) {
                requireInRange(value);
                lastText = value instanceof Binary bytes
                        ? text(bytes)
                        : value instanceof Number number ? text(number) : value.toString();
                last = value;
            }
            text = lastText;
        }
        reader.consume();
        return text;
    }

    private void requireInRange(Object value) {
        Statistics<?> bounds = range;
        // Some writers have ordered text, and whole numbers without a sign, in another way than the format says.
        if (bounds != null
                && value instanceof Number number
                && !isUnsigned()
                && (number.doubleValue() < ((Number) bounds.genericGetMin()).doubleValue()
                        || number.doubleValue() > ((Number) bounds.genericGetMax()).doubleValue())) {
            throw new ParquetDecodingException(value + " lies outside the range of " + type.getName());
        }
    }

    private boolean isUnsigned() {
        return meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    }

    private String text(Number number) {
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return LocalDate.ofEpochDay(number.longValue()).toString();
        }
        if (meaning instanceof TimestampLogicalTypeAnnotation time) {
            ChronoUnit unit = ChronoUnit.valueOf(time.getUnit().name());
            return timestamps.date(
                    Instant.EPOCH.plus(number.longValue(), unit), time.isAdjustedToUTC(), type.getName());
        }
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return NumberText.exact(
                    BigDecimal.valueOf(number.longValue(), decimal.getScale()).doubleValue());
        }
        if (number instanceof Double value && value % 1 != 0 && Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) {
            return NumberOutput.toString(value, true); // It has no exponent here, and is faster than the way below.
        }
        if (number instanceof Float || number instanceof Double) {
            // The float 0.1 is the number 0.1, and not 0.10000000149.
            return NumberText.exact(
                    number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue());
        }
        return number instanceof Integer whole
                ? type.stringifier().stringify(whole)
                : type.stringifier().stringify(number.longValue());
    }

    private String text(Binary bytes) {
        if (type.getPrimitiveTypeName() == PrimitiveTypeName.INT96) {
            return timestamps.date(Timestamps.ofInt96(bytes.toByteBuffer()), true, type.getName());
        }
        if (numbers) {
            return NumberText.exact(Double.parseDouble(type.stringifier().stringify(bytes)));
        }
        try {
            return CellText.trim(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(bytes.toByteBuffer())
                    .toString());
        } catch (CharacterCodingException e) {
            if (meaning instanceof StringLogicalTypeAnnotation) {
                throw new ParquetDecodingException("The text of " + type.getName() + " is not UTF-8", e);
            }
            return type.stringifier().stringify(bytes);
        }
    }
}
