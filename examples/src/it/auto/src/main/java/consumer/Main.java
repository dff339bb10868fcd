package consumer;

import dev.epitide.core.Forecasters;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.hybrid.Auto;
import dev.epitide.io.ModelFile;
import dev.epitide.io.ResultJson;
import dev.epitide.io.ResultTable;
import dev.epitide.io.Table;
import dev.epitide.io.TableBuilder;
import java.io.File;
import java.nio.file.Path;
import java.time.LocalDate;

/** Uses epi-auto and epi-io, with no exclusions. It fails if ND4J came along, or if they have grown heavy. */
public final class Main {
    private static final long MOST_BYTES = 15_000_000;

    private Main() {}

    public static void main(String[] arguments) {
        long bytes = 0;
        for (String jar : System.getProperty("jdk.module.path", System.getProperty("java.class.path"))
                .split(File.pathSeparator)) {
            if (new File(jar).getName().matches("(nd4j|openblas|javacpp).*")) {
                throw new AssertionError("Native code came along: " + jar);
            }
            bytes += new File(jar).length();
        }
        System.out.println("The jars hold " + bytes + " bytes");
        if (bytes > MOST_BYTES) {
            throw new AssertionError("That is too many");
        }

        TableBuilder rows = Table.builder("cases");
        for (int week = 0; week < 120; week++) {
            rows.add("A", LocalDate.of(2022, 1, 1).plusWeeks(week), Math.rint(100 + 80 * Math.sin(week / 8.3)));
        }
        Panel cases = rows.build().toPanel();
        Forecasters.named("tcn").with("epochs", "2").fit(cases);
        ModelFile.save(Auto.defaults().fit(cases), Path.of("target/auto.epi"));
        Model model = ModelFile.load(Path.of("target/auto.epi"));
        if (!ResultJson.of(ResultTable.forecast(model.forecast(1))).toString().contains("2024-04-20")) {
            throw new AssertionError("The next week was not forecast");
        }
    }
}
