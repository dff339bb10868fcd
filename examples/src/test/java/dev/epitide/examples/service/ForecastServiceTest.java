package dev.epitide.examples.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.hybrid.Auto;
import dev.epitide.io.Table;
import dev.epitide.support.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastServiceTest {
    private static final Path FLU = SharedData.root().resolve("examples/data/flu-southern-germany.csv");

    @TempDir
    Path folder;

    private static String rows(String from, String until) throws IOException {
        return Files.readAllLines(FLU).stream()
                .skip(1)
                .filter(line -> line.matches("(Stuttgart|Tübingen),.*"))
                .filter(line ->
                        line.split(",", -1)[1].compareTo(from) >= 0 && line.split(",", -1)[1].compareTo(until) <= 0)
                .collect(Collectors.joining("\n", "location,date,cases\n", "\n"));
    }

    private static Panel until(String date) {
        return Table.read(FLU)
                .only("Stuttgart", "Tübingen")
                .from(LocalDate.of(2006, 1, 1))
                .until(LocalDate.parse(date))
                .toPanel();
    }

    private static double median(JsonNode reply) {
        return reply.get("forecast")
                .valueStream()
                .filter(row -> row.get("output_type_id").asDouble() == 0.5)
                .findFirst()
                .orElseThrow()
                .get("value")
                .asDouble();
    }

    @Test
    void callersSeeOneWholeModelWhileItIsUpdatedAndAfterARestart() throws Exception {
        Model first = Auto.defaults().fit(until("2008-01-19"));
        Map<String, Double> expected = new HashMap<>();
        List<String> weeks = List.of("2008-01-19", "2008-01-26", "2008-02-02", "2008-02-09");
        weeks.forEach(week -> expected.put(
                week,
                first.update(until(week))
                        .forecast(1)
                        .at("Tübingen")
                        .distribution(0)
                        .median()));
        assertThat(expected.values()).doesNotHaveDuplicates();

        ExecutorService callers = Executors.newFixedThreadPool(6);
        try (ForecastService service = new ForecastService(folder, 0)) {
            Client client = new Client(service);
            client.get("/forecast", 409);
            client.post(rows("2006", weeks.get(0)), 200);
            for (String week : weeks.subList(1, weeks.size())) {
                List<Future<JsonNode>> replies = IntStream.range(0, 60)
                        .mapToObj(call -> callers.submit(() -> client.get("/forecast/Tübingen", 200)))
                        .toList();
                assertThat(client.post(rows(week, week), 200)
                                .at("/model/data_end")
                                .asText())
                        .isEqualTo(week);
                for (Future<JsonNode> reply : replies) {
                    assertThat(median(reply.get()))
                            .isCloseTo(
                                    expected.get(
                                            reply.get().at("/model/data_end").asText()),
                                    withinPercentage(0.001));
                }
            }
        } finally {
            callers.shutdownNow();
        }
        try (ForecastService again = new ForecastService(folder, 0)) {
            assertThat(median(new Client(again).get("/forecast/Tübingen", 200)))
                    .isCloseTo(expected.get("2008-02-09"), withinPercentage(0.001));
        }
    }

    @Test
    void badRequestsAreExplainedAndChangeNothing() throws Exception {
        try (ForecastService service = new ForecastService(folder, 0)) {
            Client client = new Client(service);
            client.post(rows("2007-10", "2008-01-19"), 200);
            JsonNode before = client.get("/forecast", 200);

            assertThat(client.post("location,date,cases\nStuttgart,2008-01-23,5\n", 400)
                            .toString())
                    .contains("Date them as the others are");
            assertThat(client.post("location,date,cases\nStuttgart,2008-01-26,many\n", 400)
                            .toString())
                    .contains("The request");
            assertThat(client.get("/forecast/Stutgart", 400).toString()).contains("Did you mean");
            client.get("/other", 404);

            client.post(rows("2008-01-19", "2008-01-19"), 200);
            assertThat(client.get("/forecast", 200).get("forecast")).isEqualTo(before.get("forecast"));
            assertThat(client.get("/estimates", 200).get("estimates").toString())
                    .contains("interval factor");
            assertThat(client.get("/findings", 200).get("findings").isArray()).isTrue();
        }
    }
}
