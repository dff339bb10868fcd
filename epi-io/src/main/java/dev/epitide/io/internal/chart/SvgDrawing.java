package dev.epitide.io.internal.chart;

import dev.epitide.core.Frequency;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.io.internal.output.Html;
import java.time.LocalDate;
import java.time.Period;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A plot as SVG of a fixed size, with a linear scale. It needs no script and no style sheet. */
public final class SvgDrawing {
    private static final int WIDTH = 760;
    private static final int HEIGHT = 360;
    private static final int LEFT = 66;
    private static final int RIGHT = WIDTH - 34;
    private static final int TOP = 14;
    private static final int BOTTOM = HEIGHT - 36;
    private static final int LEGEND_ROW = 26;
    private static final int LETTER = 8;
    private static final int LONGEST_KEY = 60;
    private static final String AXIS = "#77828d";

    private final Plot plot;
    private final DoubleSummaryStatistics across;
    private final double step;
    private final int lowest;
    private final int highest;
    private final Marks marks;
    private final double barWidth;

    /** The vertical axis runs between round numbers, and takes in zero. */
    private SvgDrawing(Plot plot) {
        this.plot = plot;
        across = plot.across();
        double least = Math.min(
                0,
                plot.layers().stream()
                        .flatMapToDouble(layer -> Arrays.stream(layer.rows().get(0)))
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0));
        double top = plot.top() > 0 ? plot.top() : 1;
        double rough = (top - least) / 5;
        double magnitude = Math.pow(10, Math.floor(Math.log10(rough)));
        step = magnitude
                * DoubleStream.of(1, 2, 5)
                        .filter(multiple -> multiple * magnitude >= rough * 0.999)
                        .findFirst()
                        .orElse(10);
        lowest = (int) Math.floor(least / step);
        highest = (int) Math.ceil(top / step - 1e-9);
        double slot = plot.layers().stream()
                .filter(layer -> layer.kind() == ChartLayer.Kind.BARS)
                .mapToDouble(layer -> (RIGHT - LEFT) / (double) layer.at().length)
                .findFirst()
                .orElse(0);
        barWidth = 0.8 * slot;
        marks = new Marks(
                at -> LEFT
                        + slot / 2
                        + (RIGHT - LEFT - slot)
                                * (at - across.getMin())
                                / Math.max(1e-9, across.getMax() - across.getMin()),
                value -> Bounds.clamp(
                        BOTTOM - (BOTTOM - TOP) * (value / step - lowest) / (highest - lowest), -40, BOTTOM));
    }

    public static String of(Plot plot) {
        return new SvgDrawing(plot).svg();
    }

    private String svg() {
        StringBuilder shapes = new StringBuilder();
        for (int tick = lowest; tick <= highest; tick++) {
            String y = marks.y(tick * step);
            shapes.append("<path d=\"M" + LEFT + " " + y + "H" + RIGHT + "\" stroke=\"" + (tick == 0 ? AXIS : "#e2e7ec")
                    + "\"/><text x=\"" + (LEFT - 8) + "\" y=\"" + y + "\" dy=\".35em\" text-anchor=\"end\">"
                    + (plot.shares() ? NumberText.rounded(100 * tick * step) + "%" : brief(tick * step)) + "</text>");
        }
        double free = 0;
        for (Map.Entry<Double, String> tick : ticks().entrySet()) {
            double half = LETTER * (tick.getValue().length() + 1) / 2.0;
            if (marks.across().applyAsDouble(tick.getKey()) - half >= free) {
                String x = marks.x(tick.getKey());
                shapes.append("<path d=\"M" + x + " " + BOTTOM + "v5\" stroke=\"" + AXIS + "\"/><text x=\"" + x
                        + "\" y=\"" + (BOTTOM + 26) + "\" text-anchor=\"middle\">" + Html.escape(tick.getValue())
                        + "</text>");
                free = Double.parseDouble(x) + half;
            }
        }
        plot.layers().forEach(layer -> shapes.append(marks.of(layer, barWidth)));
        int bottom = addLegend(shapes);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + WIDTH + " " + bottom
                + "\" role=\"img\" aria-label=\"" + Html.escape(plot.title())
                + "\" font-family=\"system-ui,sans-serif\" font-size=\"13\" fill=\"#4a5663\">" + shapes + "</svg>";
    }

    private SortedMap<Double, String> ticks() {
        if (!plot.ticks().isEmpty() || across.getCount() == 0) {
            return plot.ticks();
        }
        LocalDate first = LocalDate.ofEpochDay((long) across.getMin());
        LocalDate end = LocalDate.ofEpochDay((long) across.getMax() + 1);
        int days = Frequency.DAILY.between(first, end) - 1;
        SortedMap<Double, String> ticks = new TreeMap<>();
        if (days > 130) {
            first.withDayOfMonth(1)
                    .plusMonths(1)
                    .datesUntil(end, Period.ofMonths(days / 130 + 1))
                    .forEach(date ->
                            ticks.put(ChartLayer.day(date), Html.date(date).substring(2)));
        } else {
            first.datesUntil(end, Period.ofDays(days < 21 ? days / 5 + 1 : 7 * (days / 36 + 1)))
                    .forEach(date -> ticks.put(ChartLayer.day(date), Html.day(date)));
        }
        return ticks;
    }

    private static String brief(double value) {
        int thousands = Math.abs(value) < 1e3 ? 0 : (int) Math.min(4, Math.log10(Math.abs(value) * 1.0001) / 3);
        return NumberText.rounded(value / Math.pow(1e3, thousands))
                + List.of("", "k", "M", "bn", "tn").get(thousands);
    }

    /** Returns the height of the drawing with it. */
    private int addLegend(StringBuilder shapes) {
        int x = LETTER;
        int y = HEIGHT + 16;
        for (Plot.Key key : plot.keys()) {
            String label =
                    key.label().length() > LONGEST_KEY ? key.label().substring(0, LONGEST_KEY - 1) + "…" : key.label();
            int width = 52 + LETTER * label.length();
            if (x + width > WIDTH && x > LETTER) {
                x = LETTER;
                y += LEGEND_ROW;
            }
            shapes.append("<g transform=\"translate(" + x + " " + (y - 7) + ")\">" + symbol(key)
                    + "<text x=\"34\" y=\"12\">" + Html.escape(label) + "</text></g>");
            x += width;
        }
        return y + 16;
    }

    /** Returns the mark of a key, within 28 by 14. */
    static String symbol(Plot.Key key) {
        return switch (key.kind()) {
            case RINGS -> Marks.ring("14", "7", key.style());
            case BARS ->
                "<path d=\"M2 0h24v14H2Z\" fill=\"" + key.style().colour + "\" opacity=\"" + key.opacity() + "\"/>";
            case LINE, FAN -> "<path d=\"M2 7h24\"" + Marks.stroke(key.style()) + "/>";
        };
    }

    /** Returns a small picture of a line and any fans, in whole pixels and without axes. The page's style sheet colours it. */
    public static String thumbnail(Plot plot) {
        DoubleSummaryStatistics across = plot.across();
        double top = plot.top() > 0 ? plot.top() : 1;
        Marks marks = new Marks(
                at -> Math.rint(2 + 136 * (at - across.getMin()) / Math.max(1, across.getMax() - across.getMin())),
                value -> Math.rint(Bounds.clamp(38 - 36 * value / top, -4, 38)));
        return plot.layers().stream()
                .map(layer -> (layer.kind() == ChartLayer.Kind.FAN
                                ? "<path class=\"band\" d=\""
                                        + marks.band(layer, layer.rows().size() / 2 - 1) + "\"/>"
                                : "")
                        + "<path class=\"" + layer.style().name().toLowerCase(Locale.ROOT) + "\" d=\""
                        + marks.line(layer) + "\"/>")
                .collect(Collectors.joining("", "<svg viewBox=\"0 0 140 40\" aria-hidden=\"true\">", "</svg>"));
    }
}
