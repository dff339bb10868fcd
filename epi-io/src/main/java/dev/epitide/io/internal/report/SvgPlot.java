package dev.epitide.io.internal.report;

import dev.epitide.core.Frequency;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.text.NumberText;
import java.time.LocalDate;
import java.time.Period;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A drawing area with axes, which turns data into SVG. */
final class SvgPlot {
    static final String INK = "#1c2733";
    static final List<String> COLOURS = List.of("#1868ae", "#c8501e", "#2b8a57", "#8451a8", "#a07b00", "#b83a72");
    static final String GREY = "#77828d";

    private static final int WIDTH = 760;
    private static final int HEIGHT = 360;
    private static final int LEFT = 66;
    private static final int RIGHT = WIDTH - 34;
    private static final int TOP = 14;
    private static final int BOTTOM = HEIGHT - 36;
    private static final int LEGEND_ROW = 26;

    private final double first;
    private final double last;
    private final double top;
    private final StringBuilder axes = new StringBuilder();
    private final StringBuilder marks = new StringBuilder();
    private final Map<String, String> legend = new LinkedHashMap<>();

    /** What hovering shows, by horizontal position. */
    private final SortedMap<Double, String> tips = new TreeMap<>();

    /** Creates a plot whose vertical axis runs from zero to a round number above the highest value. */
    SvgPlot(double first, double last, double highest, DoubleFunction<String> label) {
        this.first = first;
        this.last = Math.max(last, first + 1e-9);
        double rough = (highest > 0 ? highest : 1) / 5;
        double magnitude = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = magnitude
                * DoubleStream.of(1, 2, 5, 10)
                        .filter(multiple -> multiple * magnitude >= rough * 0.999)
                        .findFirst()
                        .orElse(10);
        int ticks = (int) Math.ceil(5 * rough / step - 1e-9);
        top = ticks * step;
        for (int tick = 0; tick <= ticks; tick++) {
            String y = y(tick * step);
            axes.append("<path d=\"M" + LEFT + " " + y + "H" + RIGHT + "\" stroke=\"" + (tick == 0 ? GREY : "#e2e7ec")
                    + "\"/><text x=\"" + (LEFT - 8) + "\" y=\"" + y + "\" dy=\".35em\" text-anchor=\"end\">"
                    + label.apply(tick * step) + "</text>");
        }
    }

    static SvgPlot ofDates(LocalDate first, LocalDate last, double highest) {
        SvgPlot plot = new SvgPlot((double) first.toEpochDay(), (double) last.toEpochDay(), highest, SvgPlot::brief);
        int days = Frequency.DAILY.between(first, last);
        if (days > 130) {
            int months = days / 130 + 1;
            first.withDayOfMonth(1)
                    .plusMonths(1)
                    .datesUntil(last.plusDays(1), Period.ofMonths(months))
                    .forEach(date -> plot.tick(
                            (double) date.toEpochDay(), Html.date(date).substring(2)));
        } else {
            first.datesUntil(last.plusDays(1), Period.ofDays(days < 21 ? days / 5 + 1 : 7 * (days / 36 + 1)))
                    .forEach(date -> plot.tick((double) date.toEpochDay(), Html.day(date)));
        }
        return plot;
    }

    private static String brief(double value) {
        int thousands = value < 1e3 ? 0 : (int) Math.min(4, Math.log10(value * 1.0001) / 3);
        return NumberText.rounded(value / Math.pow(1e3, thousands))
                + List.of("", "k", "M", "bn", "tn").get(thousands);
    }

    void tick(double at, String label) {
        axes.append("<path d=\"M" + x(at) + " " + BOTTOM + "v5\" stroke=\"" + GREY + "\"/><text x=\"" + x(at)
                + "\" y=\"" + (BOTTOM + 26) + "\" text-anchor=\"middle\">" + label + "</text>");
    }

    private String x(double value) {
        return NumberText.exact(Math.rint(10 * (LEFT + (RIGHT - LEFT) * (value - first) / (last - first))) / 10);
    }

    /** Values off the scale are drawn just outside the picture. */
    private String y(double value) {
        return NumberText.exact(Math.rint(10 * Bounds.clamp(BOTTOM - (BOTTOM - TOP) * value / top, -40, BOTTOM)) / 10);
    }

    /** A missing value breaks the line, and a value between two gaps shows as a dot. */
    void line(double[] at, double[] values, String colour, boolean dashed) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < at.length; i++) {
            if (!Double.isNaN(values[i])) {
                boolean starts = i == 0 || Double.isNaN(values[i - 1]);
                path.append(starts ? "M" : "L")
                        .append(x(at[i]))
                        .append(' ')
                        .append(y(values[i]))
                        .append(starts ? "h.1" : "");
            }
        }
        marks.append("<path d=\"" + path + "\" fill=\"none\" stroke=\"" + colour
                + "\" stroke-width=\"2.2\" stroke-linejoin=\"round\" stroke-linecap=\"round\""
                + (dashed ? " stroke-dasharray=\"3 6\"" : "") + "/>");
    }

    void band(double[] at, double[] lower, double[] upper, String colour, double opacity) {
        for (int from = 0, to = 0; to <= at.length; to++) {
            if (to == at.length || Double.isNaN(upper[to])) {
                if (to > from) {
                    unbrokenBand(
                            Arrays.copyOfRange(at, from, to),
                            Arrays.copyOfRange(lower, from, to),
                            Arrays.copyOfRange(upper, from, to),
                            colour,
                            opacity);
                }
                from = to + 1;
            }
        }
    }

    private void unbrokenBand(double[] at, double[] lower, double[] upper, String colour, double opacity) {
        StringJoiner points = new StringJoiner(" ");
        IntStream.range(0, at.length).forEach(i -> points.add(x(at[i]) + "," + y(upper[i])));
        IntStream.range(0, at.length)
                .map(i -> at.length - 1 - i)
                .forEach(i -> points.add(x(at[i]) + "," + y(lower[i])));
        marks.append("<polygon points=\"" + points + "\" fill=\"" + colour + "\" opacity=\"" + opacity + "\""
                + (at.length == 1 ? " stroke-width=\"12\" stroke=\"" + colour + "\"" : "") + "/>");
    }

    void key(String label, String colour, double opacity) {
        legend.put(
                label.length() > 40 ? label.substring(0, 39) + "…" : label,
                "fill=\"" + colour + "\" opacity=\"" + opacity + "\"");
    }

    /** Adds a line to what hovering at a position shows, under a heading. */
    void tip(double at, String heading, String text) {
        tips.put(at, tips.getOrDefault(at, heading) + "|" + text.replaceAll("[|\\n]", " "));
    }

    String svg(String title) {
        StringBuilder keys = new StringBuilder();
        int x = 8;
        int y = HEIGHT + 16;
        for (Map.Entry<String, String> key : legend.entrySet()) {
            int width = 44 + 13 * key.getKey().length(); // room for the larger type of a phone
            if (x + width > WIDTH && x > 8) {
                x = 8;
                y += LEGEND_ROW;
            }
            keys.append("<rect x=\"" + x + "\" y=\"" + (y - 6) + "\" width=\"18\" height=\"12\" rx=\"2\" "
                    + key.getValue() + "/><text x=\"" + (x + 24) + "\" y=\"" + y + "\" dy=\".35em\">"
                    + Html.escape(key.getKey()) + "</text>");
            x += width;
        }
        String hover = tips.entrySet().stream()
                .map(tip -> x(tip.getKey()) + "|" + tip.getValue())
                .collect(Collectors.joining("\n"));
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + WIDTH + " " + (y + 16)
                + "\" role=\"img\" aria-label=\"" + Html.escape(title)
                + "\" font-family=\"system-ui,sans-serif\" font-size=\"13\" fill=\"#4a5663\" data-tips=\""
                + Html.escape(hover) + "\">" + axes + marks + keys + "</svg>";
    }
}
