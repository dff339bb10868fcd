package dev.epitide.io.internal.option;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Turns the doubts about a table into one message. At each {@link Question} it reads the table again with the likeliest
 * answer, and goes back to the next answer if that leads to an error. So the calls that it suggests are known to work.
 */
public final class Advice {
    private static final int MOST_QUESTIONS = 16;
    private static final int MOST_DEAD_ENDS = 12;

    /** The questions met so far, and the calls that answer them, by subject. */
    private record Route(List<Notice> questions, Map<String, Call> calls) {
        Route asking(Notice question) {
            return new Route(
                    Stream.concat(questions.stream(), Stream.of(question))
                            .distinct()
                            .toList(),
                    calls);
        }

        Route answering(List<Call> answer) {
            Map<String, Call> more = new LinkedHashMap<>(calls);
            answer.forEach(call -> more.put(call.subject(), call));
            return new Route(questions, more);
        }

        List<Remedy> remedies() {
            return calls.values().stream().map(Call::remedy).toList();
        }
    }

    private final String file;
    private final TableOptions given;
    private final Function<TableOptions, ?> reading;
    private final Set<List<Remedy>> tried = new HashSet<>(Set.of(List.of()));
    private final List<Route> deadEnds = new ArrayList<>();
    private boolean hopeless;

    private Advice(String file, TableOptions given, Function<TableOptions, ?> reading) {
        this.file = file;
        this.given = given;
        this.reading = reading;
    }

    /**
     * Returns the result of a reading that raises no question, and passes on its warnings.
     *
     * @throws InputException with all the questions and, as its suggestion, calls that answer them
     */
    public static <T> T settle(String file, TableOptions options, Function<TableOptions, T> reading) {
        Set<Notice> warnings = new LinkedHashSet<>();
        T result;
        try {
            result = reading.apply(options.with(each -> each.warnings = warnings::add));
        } catch (Question question) {
            throw new Advice(file, options, reading).refusal(question);
        } catch (InputException error) {
            // A guess at the encoding or the sheet may explain it.
            warnings.forEach(options.warnings);
            throw error;
        }
        warnings.forEach(options.warnings);
        return result;
    }

    private InputException refusal(Question first) {
        return new InputException(answer(new Route(List.of(), Map.of()), first)
                .map(route -> list(route.questions()).suggesting(route.remedies()))
                .orElseGet(() -> list(deadEnds.get(0).questions())));
    }

    private Optional<Route> answer(Route route, Question question) {
        Route asked = route.asking(question.notice());
        for (List<Call> answer : question.answers()) {
            Route next = asked.answering(answer);
            if (!hopeless && route.questions().size() < MOST_QUESTIONS && tried.add(next.remedies())) {
                Optional<Route> found = follow(next);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        if (deadEnds.isEmpty()) {
            deadEnds.add(asked);
        }
        return Optional.empty();
    }

    private Optional<Route> follow(Route route) {
        List<Question> hints;
        try {
            hints = read(route);
        } catch (Question question) {
            return answer(route, question);
        } catch (InputException error) {
            // A fault that three answers meet alike lies in the file, and each further try would cost a pass.
            Notice fault = error.notice();
            deadEnds.add(route.asking(fault));
            hopeless = deadEnds.size() >= MOST_DEAD_ENDS
                    || deadEnds.stream()
                                    .filter(end -> end.questions().contains(fault))
                                    .count()
                            >= 3;
            return Optional.empty();
        }
        Route hinted = route;
        for (Question hint : hints) {
            if (!hint.answers().isEmpty()) {
                Route answered =
                        hinted.asking(hint.notice()).answering(hint.answers().get(0));
                hinted = works(answered) ? answered : hinted;
            }
        }
        return Optional.of(hinted);
    }

    private boolean works(Route route) {
        try {
            read(route);
            return true;
        } catch (Question | InputException e) {
            return false;
        }
    }

    /** Reads the table with a route's calls, and returns the hints. */
    private List<Question> read(Route route) {
        List<Question> hints = new ArrayList<>();
        Object unused = reading.apply(given.with(options -> {
            route.calls().values().forEach(call -> call.change().accept(options));
            options.warnings = warning -> {};
            options.hints = hints::add;
        }));
        return hints;
    }

    private Notice list(List<Notice> questions) {
        return questions.size() == 1
                ? questions.get(0)
                : Notice.of(
                        Kind.AMBIGUOUS_TABLE,
                        file + " has " + questions.size() + " things to settle.",
                        questions.stream()
                                .map(question -> List.of("\n- ", question))
                                .toList());
    }
}
