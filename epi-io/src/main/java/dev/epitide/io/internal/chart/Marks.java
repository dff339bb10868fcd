package dev.epitide.io.internal.chart;

import dev.epitide.core.internal.text.NumberText;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns layers into SVG shapes within a box. Values off the scale are drawn at its edge, or just above it. */
record Marks(DoubleUnaryOperator across, DoubleUnaryOperator up) {
    private static final int RING = 5;

    String x(double value) {
        return NumberText.tenths(across.applyAsDouble(value));
    }

    String y(double value) {
        return NumberText.tenths(up.applyAsDouble(value));
    }

    static String stroke(Style style) {
        return " fill=\"none\" stroke=\"" + style.colour + "\" stroke-width=\"" + style.width
                + "\" stroke-linejoin=\"round\" stroke-linecap=\"round\""
                + (style.dashes.isEmpty() ? "" : " stroke-dasharray=\"" + style.dashes + "\"");
    }

    static String ring(String x, String y, Style style) {
        return "<circle cx=\"" + x + "\" cy=\"" + y + "\" r=\"" + RING + "\" fill=\"none\" stroke-width=\"2\" stroke=\""
                + style.colour + "\"/>";
    }

    String of(ChartLayer layer, double barWidth) {
        double[] values = layer.rows().get(0);
        IntStream known = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i]));
        String colour = layer.style().colour;
        return switch (layer.kind()) {
            case RINGS ->
                known.mapToObj(i -> ring(x(layer.at()[i]), y(values[i]), layer.style()))
                        .collect(Collectors.joining());
            case BARS ->
                known.mapToObj(i -> "M" + x(layer.at()[i]) + " " + y(0) + "V" + y(values[i]))
                        .collect(Collectors.joining(
                                "",
                                "<path stroke=\"" + colour + "\" stroke-width=\"" + NumberText.tenths(barWidth)
                                        + "\" d=\"",
                                "\"/>"));
            case LINE, FAN ->
                IntStream.range(0, layer.rows().size() / 2)
                                .mapToObj(band -> "<path d=\"" + band(layer, band) + "\" fill=\"" + colour
                                        + "\" opacity=\"" + (band == 0 ? Plot.OUTER : Plot.INNER) + "\""
                                        + (values.length == 1 ? " stroke-width=\"12\" stroke=\"" + colour + "\"" : "")
                                        + "/>")
                                .collect(Collectors.joining())
                        + "<path d=\"" + line(layer) + "\"" + stroke(layer.style()) + "/>";
        };
    }

    /** A missing value breaks the line, and a value between two gaps shows as a dot. */
    String line(ChartLayer layer) {
        double[] values = layer.rows().get(0);
        return runs(values)
                .map(run -> "M" + points(layer.at(), values, IntStream.range(run[0], run[1]))
                        + (run[1] - run[0] == 1 ? "h.1" : ""))
                .collect(Collectors.joining());
    }

    String band(ChartLayer layer, int band) {
        double[] lower = layer.rows().get(2 * band + 1);
        double[] upper = layer.rows().get(2 * band + 2);
        return runs(upper)
                .map(run -> "M" + points(layer.at(), upper, IntStream.range(run[0], run[1])) + " "
                        + points(
                                layer.at(),
                                lower,
                                IntStream.range(run[0], run[1]).map(i -> run[0] + run[1] - 1 - i)) + "Z")
                .collect(Collectors.joining());
    }

    private String points(double[] at, double[] values, IntStream order) {
        return order.mapToObj(i -> x(at[i]) + "," + y(values[i])).collect(Collectors.joining(" "));
    }

    /** Returns the start and the end of each stretch of known values. */
    private static Stream<int[]> runs(double[] values) {
        return IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]) && (i == 0 || Double.isNaN(values[i - 1])))
                .mapToObj(from -> new int[] {
                    from,
                    IntStream.range(from, values.length)
                            .filter(i -> Double.isNaN(values[i]))
                            .findFirst()
                            .orElse(values.length)
                });
    }
}
