/** Series, forecasts, the forecaster contract, transforms and simple baselines. */
module dev.epitide.core {
    requires transitive org.jspecify;
    requires ejml.core;
    requires ejml.ddense;
    requires hipparchus.core;
    requires hipparchus.optim;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.core;
    requires org.apache.commons.rng.sampling;

    exports dev.epitide.core;
    exports dev.epitide.core.reporting;
    exports dev.epitide.core.internal.numbers to
            dev.epitide.surveillance,
            dev.epitide.metrics,
            dev.epitide.compartmental,
            dev.epitide.pointprocess,
            dev.epitide.neural,
            dev.epitide.hybrid,
            dev.epitide.io;
    exports dev.epitide.core.internal.text to
            dev.epitide.surveillance,
            dev.epitide.metrics,
            dev.epitide.compartmental,
            dev.epitide.pointprocess,
            dev.epitide.neural,
            dev.epitide.hybrid,
            dev.epitide.io,
            dev.epitide.parquet;
    exports dev.epitide.core.internal.model to
            dev.epitide.surveillance,
            dev.epitide.compartmental,
            dev.epitide.pointprocess,
            dev.epitide.neural,
            dev.epitide.hybrid,
            dev.epitide.io;
    exports dev.epitide.core.internal.paths to
            dev.epitide.hybrid;
    exports dev.epitide.core.internal.derived to
            dev.epitide.io;
    exports dev.epitide.core.internal.calendar to
            dev.epitide.metrics,
            dev.epitide.pointprocess,
            dev.epitide.hybrid;
    exports dev.epitide.core.internal.reporting to
            dev.epitide.pointprocess,
            dev.epitide.io;

    uses dev.epitide.core.ModelProvider;
}
