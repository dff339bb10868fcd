package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.Snapshot;
import java.util.List;

/** An arrow of a model's diagram. Its flux, in people a day, is described by its kind. */
public record Flow(Kind kind, String from, String to, List<Term> terms) {
    public enum Kind {
        /** The one term's rate, times the size of {@code from}. */
        PER_PERSON,
        /** The size of {@code from}, times the sum of rate times source over the terms, divided by the population. */
        INFECTION,
        /** The one term's rate, for as long as {@code from} has people. */
        CONSTANT
    }

    public record Term(Formula rate, String source) {}

    public Formula rate() {
        return terms.get(0).rate();
    }

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("kind", kind.name())
                .with("from", from)
                .with("to", to)
                .with(
                        "terms",
                        terms.stream()
                                .map(term -> Snapshot.empty()
                                        .with("rate", term.rate().snapshot())
                                        .with("source", term.source()))
                                .toList());
    }

    static Flow restore(Snapshot saved) {
        return new Flow(
                Kind.valueOf(saved.text("kind")),
                saved.text("from"),
                saved.text("to"),
                saved.children("terms").stream()
                        .map(term -> new Term(Formula.restore(term.child("rate")), term.text("source")))
                        .toList());
    }
}
