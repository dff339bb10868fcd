package dev.epitide.io.internal.chart;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.JsonText;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;

/** A plot as an element of a report: its data, from which {@code chart.js} draws it at the reader's width and scale, and its legend. */
public final class Figure {
    private static final int DIGITS = 4;

    private Figure() {}

    /** Takes whether to draw it too, for readers whose program runs no script. */
    public static String of(Plot plot, boolean drawn) {
        return "<figure data-plot=\"" + Html.escape(Uncheck.get(() -> json(plot))) + "\">"
                + (drawn ? "<noscript>" + SvgDrawing.of(plot) + "</noscript>" : "")
                + plot.keys().stream()
                        .map(key -> "<span><svg viewBox=\"0 0 28 14\" aria-hidden=\"true\">" + SvgDrawing.symbol(key)
                                + "</svg>" + Html.escape(key.label()) + "</span>")
                        .collect(Collectors.joining("", "<figcaption>", "</figcaption></figure>"));
    }

    /** Returns a script's declaration of the styles. */
    public static String styles() {
        return Arrays.stream(Style.values())
                .map(style -> style.name() + ": {colour: '" + style.colour + "', dashes: '" + style.dashes
                        + "', width: " + style.width + "}")
                .collect(Collectors.joining(
                        ", ", "const STYLES = {", "}, OPACITIES = [" + Plot.OUTER + ", " + Plot.INNER + "];\n"));
    }

    private static String json(Plot plot) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JsonText.to(text)) {
            json.writeStartObject();
            json.writeStringField("title", plot.title());
            json.writeBooleanField("shares", plot.shares());
            json.writeStringField("top", NumberText.rounded(plot.top()));
            json.writeObjectFieldStart("ticks");
            for (Map.Entry<Double, String> tick : plot.ticks().entrySet()) {
                json.writeStringField(NumberText.exact(tick.getKey()), tick.getValue());
            }
            json.writeEndObject();
            json.writeArrayFieldStart("layers");
            for (ChartLayer layer : plot.layers()) {
                write(layer, json);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        return text.toString();
    }

    private static void write(ChartLayer layer, JsonGenerator json) throws IOException {
        double[] at = layer.at();
        boolean even = at.length > 2 && IntStream.range(1, at.length).allMatch(i -> at[i] - at[i - 1] == at[1] - at[0]);
        json.writeStartObject();
        json.writeStringField("kind", layer.kind().name());
        json.writeStringField("style", layer.style().name());
        json.writeStringField("label", layer.label());

        json.writeNumberField("silent", layer.silent());
        json.writeStringField(
                even ? "startAndStep" : "at", numbers(even ? new double[] {at[0], at[1] - at[0]} : at, true));
        json.writeArrayFieldStart("rows");
        for (double[] row : layer.rows()) {
            json.writeString(numbers(row, layer.style() == Style.OBSERVED));
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    /** What was reported is exact. The rest has four digits, or all those before the point. */
    private static String numbers(double[] values, boolean exact) {
        return Arrays.stream(values)
                .mapToObj(value -> !Double.isFinite(value)
                        ? ""
                        : NumberText.exact(
                                exact
                                        ? value
                                        : Math.abs(value) >= 1000
                                                ? Math.rint(value)
                                                : new BigDecimal(value)
                                                        .round(new MathContext(DIGITS))
                                                        .doubleValue()))
                .collect(Collectors.joining(","));
    }
}
