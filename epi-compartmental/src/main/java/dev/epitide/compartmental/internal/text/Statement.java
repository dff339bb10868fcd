package dev.epitide.compartmental.internal.text;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One line of a model's text, and its parts. */
record Statement(String source, int line, Kind kind, MatchResult parts) {
    private static final String NAME = "(" + FormulaText.NAME + ")";
    private static final String SERIES = "(\"[^\"]+\"|[^\\s=\"]+)";
    private static final int LONGEST = 20_000;

    enum Kind {
        FLOW(
                "",
                NAME + "?\\s*(?:->|\u2192)\\s*" + NAME + "?\\s*:(.*?)(\\suntil\\s+empty)?",
                "S -> I: beta * S * I / N"),
        CASES("cases", "cases\\s*=(.*)", "cases = new I, reporting 0.4"),
        COVARIATE("", NAME + "\\s*=\\s*covariate(?:\\s+" + SERIES + ")?", "heat = covariate temperature"),
        VALUE("", NAME + "\\s*=(.*)", "gamma = 1/5"),
        FITTED(
                "",
                NAME
                        + "(?:\\s*~\\s*(?=[a-zA-Z-]+\\s*\\()|\\s+in\\s+(?=.*\\.\\.))(.*?)((?:\\s+by\\s+(?:stage|group))*+)",
                "beta in 0..3, or gamma ~ lognormal(0.2, 0.3)"),
        COMPARTMENTS("compartments", "compartments\\s+(.*)", "compartments S E I R"),
        POPULATION("population", "population\\s+" + NAME + "\\s*=([^:]*):(.*)", "population mosquitoes = 2 * N: Sv Iv"),
        INFECTED("infected", "infected\\s+(.*)", "infected E I"),
        ERLANG("erlang", "erlang\\s+" + NAME + "\\s+(\\d{1,6})", "erlang E 3"),
        START("start", "start\\s+" + NAME + "\\s*=(.*)", "start I = 10"),
        DRIFT("drift", "drift\\s+" + NAME + "(\\s+smoothly)?", "drift beta, or drift beta smoothly"),
        OBSERVE("observe", "observe\\s+" + SERIES + "\\s*=(.*)", "observe deaths = new D, delay 7"),
        GROUPS("groups", "groups\\s+(.*)", "groups young 30, old 70"),
        CONTACTS("contacts", "(contacts|travel)\\s+([^\\s:]+)\\s*:(.*)", "contacts young: 1.5 0.7");

        private final String word;
        private final Pattern form;
        private final String example;

        Kind(String word, String form, String example) {
            this.word = word;
            this.form = Pattern.compile(form);
            this.example = example;
        }
    }

    /** Reads all lines but those that are empty or comments. */
    static List<Statement> all(String text, String source) {
        List<String> lines = text.replaceFirst("^\uFEFF", "").lines().toList();
        List<Statement> all = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line =
                    lines.get(i).replaceFirst("#.*", "").replaceAll("\\h+", " ").strip();
            if (!line.isEmpty()) {
                all.add(of(source, i + 1, line));
            }
        }
        return all;
    }

    private static Statement of(String source, int number, String line) {
        for (Kind kind : line.length() > LONGEST ? List.<Kind>of() : List.of(Kind.values())) {
            Matcher matcher = kind.form.matcher(line);
            if (matcher.matches()) {
                return new Statement(source, number, kind, matcher.toMatchResult());
            }
        }
        String first = line.split("[\\s=:]", 2)[0].replace("travel", "contacts");
        Optional<Kind> meant = Stream.of(Kind.values())
                .filter(kind -> !first.isEmpty() && kind.word.equals(first))
                .findFirst()
                .or(() -> Optional.of(Kind.FLOW).filter(flow -> line.contains(">") || line.contains("\u2192")))
                .or(() -> Optional.of(Kind.FITTED).filter(fitted -> line.contains("~") || line.contains(" in ")));
        throw new InputException(
                source + ", line " + number + ": \"" + (line.length() > 80 ? line.substring(0, 80) + "..." : line)
                        + "\" cannot be read. "
                        + meant.map(kind -> "Write it like " + kind.example + ".")
                                .orElse(
                                        "Give a flow or a parameter, or begin with compartments, population, infected, erlang, start, drift, cases, observe, groups, contacts or travel."));
    }

    /** Returns a part without its quotes, or the empty text if the line lacks it. */
    String part(int number) {
        return Objects.requireNonNullElse(parts.group(number), "").strip().replaceAll("^\"|\"$", "");
    }

    /** Returns whether it speaks of a single group, and so can be carried out only once there are groups. */
    boolean namesGroup() {
        return parts.group().replaceAll("\"[^\"]*\"", "").contains("[");
    }

    /** Does some work, and gives any refusal this line. */
    <T> T read(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.notice().kind() == Notice.Kind.INVALID_DEFINITION
                    ? e
                    : new InputException(slip(e.notice()).notice(), e);
        }
    }

    void run(Runnable work) {
        read(() -> {
            work.run();
            return this;
        });
    }

    InputException slip(Object... parts) {
        return new InputException(Notice.Kind.INVALID_DEFINITION, source + ", line " + line + ": ", List.of(parts));
    }
}
