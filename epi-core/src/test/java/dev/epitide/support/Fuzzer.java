package dev.epitide.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.InputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Mutates sound inputs from a seed, and requires a result or an {@link InputException} of each. A long run takes {@code -Depitide.fuzz=TRIALS}, and
 * then also fails an input that takes over a second. The short run in every build measures no time.
 */
public final class Fuzzer {
    private static final Integer LONG_RUN = Integer.getInteger("epitide.fuzz");
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final int HANG_SECONDS = 120;
    private static final Pattern TOKEN =
            Pattern.compile("\"[^\"\\n]{0,60}\"|-?\\d+(?:\\.\\d+)?(?:[eE]-?\\d+)?|\\p{L}+|\\S");

    private static final Pattern NAMED = Pattern.compile("(?:[:=] ?\\[?|\\p{L} )(-?\\d+(?:\\.\\d+)?|\"[-\\d.]+\")");
    private static final List<String> DATES =
            List.of("0001-01-01", "1900-01-01", "9999-12-31", "+999999999-12-31", "2024-02-30");

    private static final List<String> NUMBERS = List.of(
            "0",
            "-1",
            "1",
            "2",
            "0.5",
            "-0",
            "53",
            "999",
            "1000",
            "100000",
            "50000000",
            "2147483647",
            "-2147483648",
            "99999999999999999999",
            "1e308",
            "1e999",
            "-1e999",
            "1e-320");

    private static final List<String> WORDS = List.of(
            "",
            " ",
            "\n",
            "null",
            "true",
            "NaN",
            "[]",
            "{}",
            "\"\"",
            "[[]]",
            "[null]",
            "(",
            ")",
            "[",
            "]",
            ",",
            ".",
            "..",
            "-",
            "^",
            "*",
            "/",
            "=",
            "->",
            ":",
            ";",
            "%",
            "\"",
            "\\",
            "\0",
            "٣",
            "２",
            "\uD83D\uDE00",
            "\u202E",
            "0000-00-00",
            "9999-12-31",
            "\"2024-02-30\"",
            "\"0001-01-01\"",
            "\"9999-12-31\"");

    /** What is done with an input. */
    public interface Subject {
        void accept(String input) throws IOException;
    }

    private Fuzzer() {}

    /** Takes the number of trials of a short run. */
    public static void run(List<String> sound, int trials, Subject subject) throws IOException {
        for (String input : sound) {
            subject.accept(input);
        }
        Map<String, String> failures = new TreeMap<>();
        for (int trial = 0; trial < (LONG_RUN == null ? trials : LONG_RUN); trial++) {
            SplittableRandom random = new SplittableRandom(trial);
            String original = sound.get(random.nextInt(sound.size()));
            String input = original;
            for (int changes = random.nextBoolean() ? 1 : 2 + random.nextInt(2); changes > 0; changes--) {
                input = mutated(input, random);
            }
            String shown = "trial " + trial + ": " + difference(original, input);
            failureOrHang(subject, input).ifPresent(cause -> {
                if (failures.putIfAbsent(cause, shown) == null) {
                    System.err.println(cause + " in " + shown);
                }
            });
        }
        assertThat(failures.entrySet().stream().map(failure -> "\n" + failure.getKey() + " in " + failure.getValue()))
                .isEmpty();
    }

    private static Optional<String> failureOrHang(Subject subject, String input) {
        FutureTask<Optional<String>> task = new FutureTask<>(() -> failure(subject, input));
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(LONG_RUN == null ? HANG_SECONDS : 5, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            String where = ownFrames(thread.getStackTrace());
            thread.interrupt();
            return Optional.of("no end at " + where);
        } catch (InterruptedException | ExecutionException e) {
            throw new AssertionError(e);
        }
    }

    private static String ownFrames(StackTraceElement[] frames) {
        return Arrays.stream(frames)
                .filter(frame -> frame.getClassName().startsWith("dev.epitide"))
                .limit(3)
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .toList()
                .toString();
    }

    private static Optional<String> failure(Subject subject, String input) throws IOException {
        long start = System.nanoTime();
        try {
            subject.accept(input);
        } catch (InputException refusal) {
            if (refusal.getCause() instanceof Error || refusal.getMessage().isBlank()) {
                return Optional.of("a refusal for " + refusal.getCause());
            }
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            return Optional.of(e.getClass().getSimpleName() + " at " + ownFrames(e.getStackTrace()));
        }
        long time = System.nanoTime() - start;
        return LONG_RUN != null && time > SECOND
                ? Optional.of(TimeUnit.NANOSECONDS.toMillis(time) + " ms")
                : Optional.empty();
    }

    private static String mutated(String text, SplittableRandom random) {
        List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
        if (tokens.isEmpty()) {
            return pick(WORDS, random);
        }
        // Half of the changes keep the syntax, and give one named number, date or text an extreme value.
        List<MatchResult> named = NAMED.matcher(text).results().toList();
        if (!named.isEmpty() && random.nextBoolean()) {
            MatchResult value = pick(named, random);
            String other = value.group(1).startsWith("\"")
                    ? '"' + pick(random.nextBoolean() ? DATES : NUMBERS, random) + '"'
                    : pick(NUMBERS, random);
            return text.substring(0, value.start(1)) + other + text.substring(value.end(1));
        }
        MatchResult token = pick(tokens, random);
        // Long arrays of numbers would otherwise get nearly all the changes.
        for (int tries = 0;
                tries < 20
                        && tokens.size() > 1_000
                        && text.substring(Math.max(0, token.start() - 3), token.start())
                                .matches("[^:\\[]*");
                tries++) {
            token = pick(tokens, random);
        }
        String before = text.substring(0, token.start());
        String own = token.group();
        String after = text.substring(token.end());
        int next = Math.min(text.length(), token.end() + random.nextInt(40));
        return switch (random.nextInt(12)) {
            case 0, 1, 2 -> before + pick(NUMBERS, random) + after;
            case 3, 4 -> before + pick(WORDS, random) + after;
            case 5, 6 -> before + pick(tokens, random).group() + after;
            case 7 -> before + pick(WORDS, random) + own + after;
            case 8 -> before + text.substring(next);
            case 9 ->
                before
                        + text.substring(token.start(), next).repeat(random.nextBoolean() ? 2 : 2_000)
                        + text.substring(next);
            case 10 ->
                before
                        + pick(List.of("(", "-", "[", "exp(", "1+", "2^"), random)
                                .repeat(random.nextBoolean() ? 3 : 20_000)
                        + own
                        + after;
            default -> before + own.substring(0, random.nextInt(own.length())) + (random.nextBoolean() ? after : "");
        };
    }

    private static <T> T pick(List<T> all, SplittableRandom random) {
        return all.get(random.nextInt(all.size()));
    }

    private static String difference(String original, String input) {
        int first = Math.max(0, Arrays.mismatch(original.toCharArray(), input.toCharArray()) - 50);
        return input.substring(Math.min(first, input.length()), Math.min(input.length(), first + 130))
                .replaceAll("\\s+", " ");
    }
}
