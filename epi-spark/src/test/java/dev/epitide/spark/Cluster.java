package dev.epitide.spark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/** Starts Spark with two executor processes of one core and 1 GB each, on the loopback address. A JVM has one at a time. */
final class Cluster {
    private Cluster() {}

    static SparkSession start(Map<String, String> settings) throws IOException {
        Path home = Path.of(System.getenv("SPARK_HOME"));
        Files.createDirectories(home.resolve("jars"));
        Files.writeString(home.resolve("RELEASE"), "");
        SparkSession.Builder builder = SparkSession.builder()
                .master("local-cluster[2,1,1024]")
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1" + coverageAgent())
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.master.rest.enabled", false)
                .config("spark.sql.shuffle.partitions", 3)
                // Small tables are cut up as large ones are.
                .config("spark.sql.adaptive.coalescePartitions.enabled", false)
                .config("spark.sql.warehouse.dir", home.resolve("warehouse").toString());
        settings.forEach(builder::config);
        return builder.getOrCreate();
    }

    /** Returns this JVM's JaCoCo option, if any, so that the lines which only executors run are counted. */
    private static String coverageAgent() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(argument -> argument.startsWith("-javaagent:"))
                .map(argument -> " \"" + argument + "\"")
                .collect(Collectors.joining());
    }
}
