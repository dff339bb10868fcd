package consumer;

import dev.epitide.core.InputException;
import dev.epitide.spark.SparkPanel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.apache.spark.sql.SparkSession;

/** Has the client of Spark Connect and nothing else of Spark. It must be refused in words, before any call to the server. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            SparkSession spark = SparkSession.builder()
                    .remote("sc://127.0.0.1:" + silent.getLocalPort())
                    .getOrCreate();
            SparkPanel.of(spark.table("cases"));
        } catch (InputException refusal) {
            System.out.println(refusal.getMessage());
            // Spark's own hook would wait for the server.
            Runtime.getRuntime().halt(refusal.getMessage().contains("Spark Connect") ? 0 : 1);
        }
        Runtime.getRuntime().halt(1);
    }
}
