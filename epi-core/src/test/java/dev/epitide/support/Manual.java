package dev.epitide.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compiles and runs the Java blocks of pages of the manual. The blocks of one page form one method. */
public final class Manual {
    private static final Pattern BLOCK = Pattern.compile("```java\\n(.*?)```", Pattern.DOTALL);

    private Manual() {}

    /** Runs them in a new JVM, in a folder that gets a copy of the sample data. */
    public static void run(List<Path> pages, List<String> packages, Path folder)
            throws IOException, InterruptedException {
        StringBuilder source = new StringBuilder();
        Stream.concat(
                        Stream.of("java.nio.file", "java.time", "java.util", "dev.epitide.core", "dev.epitide.metrics"),
                        packages.stream())
                .forEach(name -> source.append("import ").append(name).append(".*;\n"));
        source.append("public class Pages { public static void main(String[] arguments) throws Exception {\n");
        for (Path page : pages) {
            source.append("{ // ")
                    .append(page.getFileName())
                    .append('\n')
                    .append(BLOCK.matcher(Files.readString(page))
                            .results()
                            .map(block -> block.group(1))
                            .collect(Collectors.joining()))
                    .append("}\n");
        }
        assertThat(source.toString()).as("the pages' Java").contains(");");
        Files.writeString(folder.resolve("Pages.java"), source + "}}");
        for (String samplesFolder :
                List.of("examples/data", "examples/models", "examples/hubs/southern-germany/hub-config")) {
            Path data = Files.createDirectories(folder.resolve(samplesFolder));
            try (Stream<Path> samples = Files.list(SharedData.root().resolve(samplesFolder))) {
                for (Path sample : samples.toList()) {
                    Files.copy(sample, data.resolve(sample.getFileName()));
                }
            }
        }
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Dfile.encoding=UTF-8"));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), "Pages.java"));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
