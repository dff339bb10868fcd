package dev.epitide.examples;

import dev.epitide.core.InputException;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Prints {@code study,quantity,published,ours} for the four papers. */
public final class Reproduce {
    private Reproduce() {}

    /** Takes the folder with the papers' data. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 1 || !Files.isDirectory(Path.of(arguments[0]))) {
            System.err.println("Usage: examples/reproduce FOLDER, with the files that docs/papers.md lists.");
            System.exit(2);
        }
        Findings findings = new Findings(Path.of(arguments[0]));
        try {
            SeirdStudy.run(findings);
            HybridStudy.run(findings, SeirAStudy.run(findings));
            LsNetStudy.run(findings);
            PoissonStudy.run(findings);
        } catch (InputException e) {
            System.err.println("error: " + e.getMessage());
            System.exit(2);
        }
        Writer out = new OutputStreamWriter(System.out, StandardCharsets.UTF_8);
        findings.table().writeCsv(out);
        out.flush();
    }
}
