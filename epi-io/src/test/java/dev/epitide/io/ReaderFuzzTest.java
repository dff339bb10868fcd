package dev.epitide.io;

import dev.epitide.core.Flat;
import dev.epitide.support.Fuzzer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReaderFuzzTest {
    private static Table table(String text) {
        return new TextTables().of(text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void dates() throws IOException {
        Fuzzer.run(
                List.of(
                        "2024-01-31T10:00:00Z",
                        "31/01/24",
                        "Wed, 31 Jan 2024",
                        "January 31st, 2024",
                        "2024-W05",
                        "2024年1月31日",
                        "Oct 26 - Nov 1, 2020",
                        "45322",
                        "Jan 2024",
                        "20240131"),
                1_000,
                date -> table("date\tn\n" + date + "\t1\n")
                        .weeks(Table.Weeks.ISO)
                        .toPanel());
    }

    @Test
    void numbers() throws IOException {
        Fuzzer.run(
                List.of("1,234,567.5", "1 234,5", "(12)", "-1.5e3", "7.5 %", "1'234"),
                1_000,
                number -> table("date\tn\n2024-01-01\t" + number + "\n2024-01-02\t3\n")
                        .toPanel());
    }

    @Test
    void wholeTables() throws IOException {
        Fuzzer.run(
                List.of(
                        "location,date,n,as_of\nA,2024-01-06,5,2024-01-10\nA,2024-01-06,9,2024-01-17\nA,2024-01-13,4,2024-01-17\nB,2024-01-13,4,2024-01-17\n",
                        "date,d0,d1,d2\n2024-01-01,5,3,1\n2024-01-02,6,2,\n2024-01-03,4,,\n",
                        "Counts, 2023\nstate,Jan,Feb,Mar,Total\nA,1,2,3,6\nB,4,5,6,15\n",
                        "Month,2022/23,2023/24\nDec,1,4\nJan,2,5\nFeb,3,6\n",
                        "iso_year,week,cases North,cases South\n2020,52,1,2\n2020,53,3,4\n2021,1,5,6\n",
                        "{\"n\": 2, \"rows\": [{\"date\": \"2024-01-06\", \"a\": {\"n\": 1.5}}, {\"date\": 1704672000000, \"a\": {\"n\": 3}}]}"),
                1_000,
                text -> table(text).toPanel());
    }

    @Test
    void hubConfigurations(@TempDir Path folder) throws IOException {
        MadeHub hub = MadeHub.usual(folder, 2, MadeHub.entry("cases", "continuous", "USUAL", MadeHub.QUARTILES + """
                        , 'sample': {'value': {'type': 'integer'}, 'output_type_id_params':
                        {'type': 'character', 'min_samples_per_task': 2, 'max_samples_per_task': 2, 'compound_taskid_set': ['location']}}"""))
                .table(
                        "target-data/time-series.csv",
                        "date,location,observation",
                        20,
                        i -> MadeHub.FIRST.minusWeeks(1 + i / 2) + ",0" + (1 + i % 2) + "," + (85 + i));
        Path file =
                hub.open().forecast(MadeHub.FIRST.toString(), Flat.defaults()).write(folder, "team-model");
        Path tasks = folder.resolve("hub-config/tasks.json");
        Fuzzer.run(List.of(Files.readString(tasks)), 400, json -> {
            Files.write(tasks, json.getBytes(StandardCharsets.UTF_8));
            Hub opened = Hub.open(folder).onNotice(notice -> {});
            opened.validate(file);
            opened.forecast(MadeHub.FIRST.toString(), Flat.defaults());
        });
    }
}
