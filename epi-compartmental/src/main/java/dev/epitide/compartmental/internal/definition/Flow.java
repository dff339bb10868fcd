package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.Snapshot;
import java.util.List;

/** An arrow of a model's diagram. Its flux, in people a day, is described by its kind. */
public record Flow(Kind kind, String from, String to, List<Term> terms) {
    /** Where the born and the imported come from, and where those who leave the model go. */
    public static final String OUTSIDE = "";

    public enum Kind {
        /** The one term's rate, times the size of {@code from}. */
        PER_PERSON,
        /** The size of {@code from}, times the sum of rate times source over the terms, divided by the population. */
        INFECTION,
        /** The one term's rate, for as long as {@code from} has people. */
        CONSTANT,
        /** The one term's rate, from outside. */
        INFLOW
    }

    public record Term(Formula rate, String source) {}

    public static Flow of(Kind kind, String from, String to, Formula rate) {
        return new Flow(kind, from, to, List.of(new Term(rate, from)));
    }

    public Formula rate() {
        return terms.get(0).rate();
    }

    /** Returns the other compartments that the flow grows with, as an infection does with the infectious. */
    List<String> sources() {
        return switch (kind) {
            case INFECTION -> terms.stream().map(Term::source).distinct().toList();
            case PER_PERSON, INFLOW ->
                Algebra.drivers(rate()).stream()
                        .filter(name -> !name.equals(from))
                        .toList();
            case CONSTANT -> List.of();
        };
    }

    /** Returns whether it runs even when its sources are empty. */
    boolean runsAlone() {
        List<String> sources = sources();
        return kind != Kind.INFECTION && (sources.isEmpty() || !Algebra.vanishes(rate(), sources));
    }

    public boolean crossesEdge() {
        return from.equals(OUTSIDE) || to.equals(OUTSIDE);
    }

    /** Names it in a message. */
    public String label() {
        return "flow" + (from.equals(OUTSIDE) ? "" : " from " + from) + (to.equals(OUTSIDE) ? "" : " to " + to);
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
