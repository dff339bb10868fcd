package dev.epitide.spark;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** A table's places where they lie in the cluster, checked once, and dealt into blocks on demand. */
final class SpreadTable {
    /** Work that treats each location alone is cut into blocks of this many, or into this many blocks if that makes them larger. */
    private static final int SMALL_BLOCK = 50;

    private static final int MANY_BLOCKS = 200;

    final SparkSession spark;
    final TableForm form;
    final long locations;
    final List<Notice> warnings;

    private final JavaPairRDD<byte[], Long> ranked;
    private final byte[] first;
    /** Each keeps its shuffle, which all later work on that number of blocks reads again. */
    private final Map<Integer, JavaRDD<byte[]>> dealt = new ConcurrentHashMap<>();

    SpreadTable(Dataset<Row> table, List<String> keys, List<String> series) {
        spark = table.sparkSession();
        JavaRDD<byte[]> places = PlaceReader.read(table, keys, series).persist(StorageLevel.MEMORY_AND_DISK_SER());
        try {
            locations = places.count();
            places.map(bytes -> Place.of(bytes).problem())
                    .filter(problem -> !problem.isEmpty())
                    .take(1)
                    .forEach(problem -> {
                        throw new InputException(problem);
                    });
            form = new TableForm(
                    TableCalendar.of(places),
                    PlaceReader.has(table, "as_of"),
                    keys,
                    series,
                    Map.of(),
                    Map.of(),
                    List.of());
        } catch (InputException e) {
            places.unpersist(false);
            throw e;
        }
        first = places.first();
        ranked = places.zipWithIndex();
        warnings = PlaceReader.doubtAboutDays(table).stream()
                .map(text -> Notice.of(Kind.ASSUMPTION, text))
                .toList();
    }

    /** Returns the number of blocks that have at most so many locations each. */
    int blocksOf(int most) {
        return Math.toIntExact((locations + most - 1) / most);
    }

    /** Returns the number of blocks for work whose results do not depend on them. */
    int smallBlocks(int most) {
        return Math.max(blocksOf(most), Math.min(blocksOf(SMALL_BLOCK), MANY_BLOCKS));
    }

    /** Returns a partition for each block. Which block a location is in follows from the table's names alone, and not from the cluster. */
    JavaRDD<byte[]> blocks(int count) {
        return dealt.computeIfAbsent(
                count,
                key -> ranked.mapToPair(place -> new Tuple2<>((int) (place._2() % count), place._1()))
                        .partitionBy(new HashPartitioner(count))
                        .values());
    }

    /** Returns the first of so many blocks, as one partition. */
    JavaRDD<byte[]> sample(int count) {
        return ranked.filter(place -> place._2() % count == 0).keys().repartition(1);
    }

    /** Returns the table's first location on the dates of all, for what depends on the dates and the options alone. */
    Panel outline(TableForm described) {
        return described.panel(List.of(first).iterator(), true);
    }

    List<byte[]> collect() {
        return ranked.keys().collect();
    }
}
