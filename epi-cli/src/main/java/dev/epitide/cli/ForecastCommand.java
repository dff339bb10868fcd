package dev.epitide.cli;

import dev.epitide.core.Forecast;
import dev.epitide.core.Model;
import dev.epitide.io.HubFile;
import dev.epitide.io.ResultTable;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "forecast", description = "Forecast: a short table on a terminal, a hub file otherwise.")
final class ForecastCommand implements Action {
    @Mixin
    HubArguments hub = new HubArguments();

    @Mixin
    Fitting fitting = new Fitting();

    @Override
    public void run(Console console) throws IOException {
        hub.check();
        Fitting.Fitted fitted = fitting.run(console);
        Model model = fitted.model();
        Forecast forecast = fitting.models.execute(console, execution -> model.forecast(fitted.horizon(), execution));
        boolean whole = model.provenance().wholeNumbers();
        if (hub.out == null && console.outIsTerminal()) {
            ResultTable.summary(forecast, whole).writeText(console.out());
        } else {
            hub.write(HubFile.of(forecast.predictions()), whole, console);
        }
    }
}
