/** Reinforced Poisson and Hawkes processes, and the reproduction number. */
module dev.epitide.pointprocess {
    requires transitive dev.epitide.core;
    requires hipparchus.core;
    requires org.apache.commons.numbers.gamma;

    exports dev.epitide.pointprocess;
    exports dev.epitide.pointprocess.internal.endemic to
            dev.epitide.hybrid;

    provides dev.epitide.core.ModelProvider with
            dev.epitide.pointprocess.PointProcessProvider;
}
