package dev.epitide.io.internal.output;

/** A number in the spelling of the file that it came from. CSV keeps that, and needs no guard for it. */
public record Spelt(String text) {
    /** No value, as hub files write it. */
    public static final Spelt NA = new Spelt("NA");

    @Override
    public String toString() {
        return text;
    }
}
