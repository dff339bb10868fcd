package dev.epitide.compartmental.internal.text;

import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.Operation;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads arithmetic such as {@code beta * (1 + a * cos(2 * pi * t / 365)) * S * I / N}. */
final class FormulaText {
    /** A name, with a group after it or not. */
    static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_.]*(?:\\[[^\\]]+])?";

    static final List<String> FUNCTIONS =
            List.of("exp", "log", "sqrt", "sin", "cos", "pow", "min", "max", "step", "since");

    private static final String DATE = "\\d{4}-\\d\\d-\\d\\d";
    private static final Pattern TOKEN =
            Pattern.compile(DATE + "|(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|" + NAME + "|\\*\\*|\\S");

    /** A model file holds no deeper formula. */
    private static final int DEEPEST = 100;

    private static final int MOST_PARTS = 5_000;

    private final Deque<String> tokens;
    private final Function<String, Formula> names;
    private int nesting;

    private FormulaText(String text, Function<String, Formula> names) {
        tokens =
                TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
        this.names = names;
    }

    /** Takes what each name stands for. */
    static Formula parse(String text, Function<String, Formula> names) {
        FormulaText reader = new FormulaText(text, names);
        Formula formula = reader.sum();
        if (!reader.tokens.isEmpty()) {
            throw reader.expected("+, -, *, / or ^");
        }
        return formula;
    }

    /** Reads a formula of numbers alone, such as 1/7. */
    static double number(String text) {
        double value = parse(text, name -> {
                    throw new InputException("\"" + text.strip() + "\" is no number. Give one such as 0.2 or 1/5.");
                })
                .value(name -> Double.NaN);
        return Formula.constant(value).constant();
    }

    /** Splits a list at the commas that are outside brackets. */
    static List<String> items(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int from = 0;
        for (int i = 0; i <= text.length(); i++) {
            char each = i < text.length() ? text.charAt(i) : ',';
            depth += each == '(' || each == '[' ? 1 : each == ')' || each == ']' ? -1 : 0;
            if ((each == ',' && depth <= 0) || i == text.length()) {
                items.add(text.substring(from, i).strip());
                from = i + 1;
            }
        }
        return items;
    }

    private boolean takes(String token) {
        return token.equals(tokens.peek()) && tokens.remove(token);
    }

    private InputException expected(String what) {
        return new InputException("The formula " + (tokens.isEmpty() ? "ends" : "has \"" + tokens.peek() + "\"")
                + " where it needs " + what + ". Correct it.");
    }

    private Formula sum() {
        Formula sum = product();
        for (boolean plus = takes("+"); plus || takes("-"); plus = takes("+")) {
            sum = checked(plus ? sum.plus(product()) : sum.minus(product()));
        }
        return sum;
    }

    private Formula product() {
        Formula product = signed();
        for (boolean times = takes("*"); times || takes("/"); times = takes("*")) {
            product = checked(times ? product.times(signed()) : product.dividedBy(signed()));
        }
        return product;
    }

    private Formula signed() {
        if (++nesting > DEEPEST) {
            throw tooLarge();
        }
        Formula signed;
        if (takes("-")) {
            signed = signed().times(-1);
        } else {
            Formula base = atom();
            signed = takes("^") || takes("**") ? Formula.of(Operation.POWER, base, signed()) : base;
        }
        nesting--;
        return checked(signed);
    }

    private Formula atom() {
        String token = tokens.isEmpty() ? "" : tokens.element();
        if (takes("(")) {
            return closed(sum());
        }
        if (token.matches(DATE)) {
            throw new InputException(
                    "The date " + token + " stands by itself. Write since(" + token + ") for the days since then.");
        }
        if (token.matches("\\.?\\d.*")) {
            return Formula.constant(Double.parseDouble(tokens.remove()));
        }
        if (!token.matches(NAME)) {
            throw expected("a number or a name");
        }
        tokens.remove();
        return takes("(") ? closed(call(token)) : token.equals("pi") ? Formula.constant(Math.PI) : names.apply(token);
    }

    private Formula closed(Formula inside) {
        if (!takes(")")) {
            throw expected("a closing bracket");
        }
        return inside;
    }

    private Formula call(String function) {
        return switch (function) {
            case "exp" -> Formula.of(Operation.EXP, sum());
            case "log" -> Formula.of(Operation.LOG, sum());
            case "cos" -> Formula.of(Operation.COS, sum());
            case "sin" -> sum().sin();
            case "step" -> sum().step();
            case "sqrt" -> Formula.of(Operation.POWER, sum(), Formula.constant(0.5));
            case "pow" -> Formula.of(Operation.POWER, sum(), second());
            case "min" -> Formula.of(Operation.MIN, sum(), second());
            case "max" -> Formula.of(Operation.MAX, sum(), second());
            case "since" -> Formula.daysSince(date());
            default ->
                throw new InputException(
                        Kind.UNKNOWN_NAME,
                        InputException.unknown("function", function, FUNCTIONS).notice(),
                        " For a product, write *.");
        };
    }

    private Formula second() {
        if (!takes(",")) {
            throw expected("a comma and a second value");
        }
        return sum();
    }

    private LocalDate date() {
        try {
            LocalDate date = LocalDate.parse(tokens.isEmpty() ? "" : tokens.element());
            tokens.remove();
            return date;
        } catch (DateTimeException e) {
            throw expected("a date such as 2020-03-15");
        }
    }

    private static Formula checked(Formula formula) {
        if (parts(formula, 0) > MOST_PARTS) {
            throw tooLarge();
        }
        return formula;
    }

    /** Counts the nodes, and stops once there are too many or they lie too deep. */
    private static int parts(Formula node, int depth) {
        int parts = depth > DEEPEST ? MOST_PARTS + 1 : 1;
        for (int i = 0; i < node.operands().size() && parts <= MOST_PARTS; i++) {
            parts += parts(node.operands().get(i), depth + 1);
        }
        return parts;
    }

    private static InputException tooLarge() {
        return new InputException("The formula is too large. Keep it to " + MOST_PARTS + " parts, and " + DEEPEST
                + " in a row or within each other.");
    }
}
