package dev.epitide.io.internal.hub.submission;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Numbers samples from 1, so that no two units share an id. */
final class SampleIds {
    private final Map<Object, List<String>> byUnit = new HashMap<>();
    private int used;

    List<String> of(Object unit, int count) {
        return byUnit.computeIfAbsent(unit, unseen -> {
            used += count;
            return IntStream.rangeClosed(used - count + 1, used)
                    .mapToObj(Integer::toString)
                    .toList();
        });
    }
}
