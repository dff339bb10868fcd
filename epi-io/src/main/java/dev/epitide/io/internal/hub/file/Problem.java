package dev.epitide.io.internal.hub.file;

/**
 * A rule that a file breaks.
 *
 * @param row its line, the headings being 1; 0 for the file as a whole
 */
public record Problem(int row, String rule, String message) {}
