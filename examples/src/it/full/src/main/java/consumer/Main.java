package consumer;

import dev.epitide.core.Forecasters;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.io.ModelFile;
import dev.epitide.io.Table;
import java.nio.file.Path;

/** Uses epi-hybrid and epi-io. Asking for the ND4J back end fails unless this platform's natives came along. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Panel cases = Table.read(Path.of(arguments[0])).toPanel();
        Forecasters.named("tcn").with("backend", "nd4j").with("epochs", "2").fit(cases);
        Model model = Forecasters.named("auto").fit(cases);
        ModelFile.save(model, Path.of("target/auto.epi"));
        if (!ModelFile.load(Path.of("target/auto.epi")).forecast(7).equals(model.forecast(7))) {
            throw new AssertionError("The saved model differs");
        }
    }
}
