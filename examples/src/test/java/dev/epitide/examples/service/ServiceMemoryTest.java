package dev.epitide.examples.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** It runs alone, since it weighs the whole heap. */
@Isolated
@Tag("replay")
class ServiceMemoryTest {
    private static final int FIRST_DAYS = 100;
    private static final int UPDATES = 500;

    @Test
    void memoryLevelsOffOverManyUpdates(@TempDir Path folder) throws Exception {
        Random random = new Random(1);
        IntFunction<String> day = i -> Stream.of("A", "B", "C")
                .map(location -> location + "," + LocalDate.of(2021, 1, 1).plusDays(i) + ","
                        + (Math.round(200 + 150 * Math.sin(i / 58.0)) + random.nextInt(30)) + "\n")
                .collect(Collectors.joining());
        List<Long> kilobytes = new ArrayList<>();
        List<Integer> threads = new ArrayList<>();
        try (ForecastService service = new ForecastService(folder, 0)) {
            Client client = new Client(service);
            client.post(
                    IntStream.range(0, FIRST_DAYS)
                            .mapToObj(day)
                            .collect(Collectors.joining("", "location,date,cases\n", "")),
                    200);
            for (int update = 1; update <= UPDATES; update++) {
                client.post("location,date,cases\n" + day.apply(FIRST_DAYS + update - 1), 200);
                client.get("/forecast/A", 200);
                if (update % 50 == 0) {
                    ManagementFactory.getMemoryMXBean().gc();
                    kilobytes.add(ManagementFactory.getMemoryMXBean()
                                    .getHeapMemoryUsage()
                                    .getUsed()
                            / 1024);
                    threads.add(ManagementFactory.getThreadMXBean().getThreadCount());
                }
            }
        }
        System.out.println("Live heap in kB after each 50 updates: " + kilobytes + "; threads: " + threads);
        // The data itself grows by 24 bytes an update. To keep each model's copy of it would take over 10 kB an update.
        assertThat(kilobytes.get(9) - kilobytes.get(4)).isLessThan(1250);
        assertThat(threads.get(9)).isLessThanOrEqualTo(threads.get(0) + 2);
    }
}
