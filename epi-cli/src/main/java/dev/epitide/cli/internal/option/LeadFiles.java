package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.InputException;
import dev.epitide.core.Panel;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the leads that {@code --covariate} names as {@code FILE} or {@code NAME=FILE}. */
public final class LeadFiles {
    private LeadFiles() {}

    /** A heading may well be the name of a file in the folder, so a path needs an ending or a slash too. */
    static boolean isFile(String text) {
        return path(text).matches(".*[./\\\\].*") && new File(path(text)).exists();
    }

    private static String path(String text) {
        return new File(text).exists() ? text : text.substring(text.indexOf('=') + 1);
    }

    /** Returns the leads by name. Without one, a lead is named like its file. */
    public static Map<String, Panel> read(List<String> texts, Console console) {
        Map<String, Panel> leads = new LinkedHashMap<>();
        for (String text : texts) {
            String path = path(text);
            String name = path.equals(text)
                    ? new File(path).getName().replaceFirst("(?<=.)\\..*$", "")
                    : text.substring(0, text.indexOf('='));
            if (leads.put(name, TableArguments.readPlain(Path.of(path), "--covariate", console)) != null) {
                throw new InputException(
                        "Two covariates are named " + name + ". Give each its own name, as in --covariate NAME=FILE.");
            }
        }
        return leads;
    }
}
