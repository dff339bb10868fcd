package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.InputException;
import dev.epitide.core.LengthOfStay;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that gives beds from admissions alone. */
public final class StayArguments {
    @Option(
            names = "--stay",
            paramLabel = "MEAN,SD",
            description = "Add the target beds, from these admissions and a stay in days.")
    @Nullable
    String text;

    /** Returns the stay, if one is given. */
    public Optional<LengthOfStay> read(Console console) {
        console.use("--stay");
        return Optional.ofNullable(text).map(own -> {
            if (!own.matches(" *\\d+(\\.\\d+)? *, *\\d+(\\.\\d+)? *")) {
                throw new InputException("--stay " + own
                        + " is no mean and standard deviation. Give two numbers of days, as in --stay 7,5.");
            }
            String[] numbers = own.split(",", 2);
            return LengthOfStay.of(Double.parseDouble(numbers[0]), Double.parseDouble(numbers[1]));
        });
    }
}
