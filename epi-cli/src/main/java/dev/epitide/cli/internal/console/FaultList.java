package dev.epitide.cli.internal.console;

import dev.epitide.core.InputException;
import dev.epitide.io.Hub;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Prints the rules of a hub that files break, and then fails if there are any. */
public final class FaultList {
    private FaultList() {}

    public static void print(Map<Path, List<Hub.Fault>> byFile, Console console) throws IOException {
        for (Map.Entry<Path, List<Hub.Fault>> file : byFile.entrySet()) {
            if (file.getValue().isEmpty()) {
                console.print(file.getKey() + " is valid.");
            }
            for (Hub.Fault fault : file.getValue()) {
                console.print(file.getKey() + (fault.row() > 0 ? ", row " + fault.row() : "") + ": " + fault.rule()
                        + ": " + fault.message());
            }
        }
        requireNone(byFile, console);
    }

    public static void requireNone(Map<Path, List<Hub.Fault>> byFile, Console console) throws IOException {
        console.out().flush();
        int count = byFile.values().stream().mapToInt(List::size).sum();
        if (count > 0) {
            throw new InputException("The hub would refuse this: " + (count == 1 ? "1 fault is" : count + " faults are")
                    + " listed above.");
        }
    }
}
