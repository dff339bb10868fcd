package dev.epitide.io.internal.source;

/** What a column that is written holds. */
public enum FieldType {
    TEXT,
    INTEGER,
    DOUBLE,
    DATE,
    BOOLEAN
}
