package dev.epitide.spark;

import static org.apache.spark.sql.functions.col;

import dev.epitide.core.Forecaster;
import dev.epitide.core.Panel;
import dev.epitide.core.Reporting;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.reporting.Finding;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Lays forecasts out over a cluster: which blocks a model gets, and whether it is first trained on a sample. */
final class ClusterRun {
    private final SpreadTable table;
    private final TableForm form;
    private final int blockSize;
    private final boolean together;
    private final JavaSparkContext context;
    private final BlockPanels.@Nullable Related related;

    ClusterRun(SpreadTable table, TableForm form, @Nullable SpreadTable others, int blockSize, boolean together) {
        this.together = together;
        this.table = table;
        this.form = form;
        this.blockSize = blockSize;
        context = JavaSparkContext.fromSparkContext(table.spark.sparkContext());
        related = others == null
                ? null
                : new BlockPanels.Related(
                        others.form,
                        context.broadcast(others.sample(others.blocksOf(blockSize))
                                .collect()
                                .toArray(byte[][]::new)));
    }

    /** A nowcast, holidays and totals take in all the locations of a block, whatever the model. */
    private int blocks(boolean pools) {
        return pools || together ? table.blocksOf(blockSize) : table.smallBlocks(blockSize);
    }

    Dataset<Row> findings() {
        BlockPanels panels = new BlockPanels(form, blocks(false) > 1, null);
        JavaRDD<Row> rows = table.blocks(blocks(false)).mapPartitions(places -> {
            Panel panel = panels.of(places);
            return Reporting.of(panel).findings().stream()
                    .map(finding -> row(finding, panel.at(finding.location()).key()))
                    .iterator();
        });
        return ResultRows.withKeyColumns(
                        table.spark.createDataFrame(
                                rows,
                                StructType.fromDDL(
                                        "location STRING, keys ARRAY<STRING>, kind STRING, start STRING, end STRING, before DOUBLE, after DOUBLE, message STRING")),
                        dimensions())
                .withColumn("start", col("start").cast("date"))
                .withColumn("end", col("end").cast("date"));
    }

    private List<String> dimensions() {
        return List.copyOf(table.outline(form).keys().get(0).dimensions().keySet());
    }

    private static Row row(Finding finding, SeriesKey key) {
        return RowFactory.create(
                key.location(),
                key.dimensions().values().toArray(String[]::new),
                ResultRows.word(finding.kind()),
                finding.start().toString(),
                finding.end().toString(),
                Double.isNaN(finding.before()) ? null : finding.before(),
                Double.isNaN(finding.after()) ? null : finding.after(),
                finding.message());
    }

    /** Trains now the models that need a sample, and leaves the blocks to the first action. */
    SparkResults run(List<ForecastTask> tasks) {
        int pooled = table.blocksOf(blockSize);
        List<ForecastTask> sampled = tasks.stream()
                .filter(task -> pooled > 1 && task.forecaster().create().poolsLocations())
                .toList();
        List<byte[]> trained = train(sampled, pooled);
        List<Row> warnings = new ArrayList<>(
                table.warnings.stream().map(new ResultRows(null, null)::warning).toList());
        List<Broadcast<byte[]>> sent = new ArrayList<>();
        List<JavaRDD<Row>> parts = new ArrayList<>();
        for (ForecastTask task : tasks) {
            Forecaster method = task.forecaster().create();
            Broadcast<byte[]> model = sampled.contains(task) ? context.broadcast(trained.get(sent.size())) : null;
            if (model != null) {
                ForecastTask.warningsOf(trained.get(sent.size()))
                        .forEach(warning ->
                                warnings.add(new ResultRows(method.name(), task.referenceDate()).warning(warning)));
                sent.add(model);
            }
            int blocks = blocks(method.poolsLocations());
            BlockPanels panels = new BlockPanels(form, blocks > 1, related);
            parts.add(table.blocks(blocks)
                    .mapPartitions(places -> task.run(panels.of(places), model).iterator()));
        }
        return new SparkResults(
                table.spark
                        .createDataFrame(union(parts), ResultRows.SCHEMA)
                        .union(table.spark.createDataFrame(warnings, ResultRows.SCHEMA)),
                table.outline(form).targetName(),
                dimensions(),
                !tasks.get(0).stay().isEmpty(),
                tasks.get(0).paths() > 0);
    }

    private List<byte[]> train(List<ForecastTask> tasks, int blocks) {
        if (tasks.isEmpty()) {
            return List.of();
        }
        JavaRDD<byte[]> sample = table.sample(blocks);
        BlockPanels panels = new BlockPanels(form, true, related);
        return union(tasks.stream()
                        .map(task -> sample.mapPartitions(
                                places -> List.of(task.train(panels.of(places))).iterator()))
                        .toList())
                .collect();
    }

    @SuppressWarnings("unchecked") // The array holds the list's elements, and does not leave this call.
    private <T> JavaRDD<T> union(List<JavaRDD<T>> parts) {
        return context.union((JavaRDD<T>[]) parts.toArray(new JavaRDD<?>[0]));
    }
}
