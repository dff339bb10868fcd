package dev.epitide.compartmental.internal.definition;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A directed graph of names, and what can be reached in it. */
final class DirectedGraph {
    private final Map<String, Set<String>> next = new HashMap<>();

    static DirectedGraph along(Stream<Flow> flows) {
        DirectedGraph links = new DirectedGraph();
        flows.forEach(flow -> links.add(flow.from(), flow.to()));
        return links;
    }

    void add(String from, String to) {
        next.computeIfAbsent(from, absent -> new LinkedHashSet<>()).add(to);
    }

    void join(String one, String other) {
        add(one, other);
        add(other, one);
    }

    DirectedGraph reversed() {
        DirectedGraph back = new DirectedGraph();
        next.keySet().stream().sorted().forEach(from -> from(from).forEach(to -> back.add(to, from)));
        return back;
    }

    Set<String> from(String name) {
        return next.getOrDefault(name, Set.of());
    }

    /** Returns some names and all that they lead to, the nearest first. */
    Set<String> reach(Collection<String> starts) {
        Set<String> reached = new LinkedHashSet<>(starts);
        Deque<String> open = new ArrayDeque<>(reached);
        while (!open.isEmpty()) {
            from(open.remove()).stream().filter(reached::add).forEach(open::add);
        }
        return reached;
    }
}
