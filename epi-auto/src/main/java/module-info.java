/**
 * The default model and all the others, with no native code. It has no classes of its own: it brings those of {@code epi-hybrid} and
 * leaves out ND4J, which only large networks use.
 */
module dev.epitide.auto {
    requires transitive dev.epitide.hybrid;
    requires transitive dev.epitide.metrics;
    requires transitive dev.epitide.compartmental;
    requires transitive dev.epitide.pointprocess;
    requires transitive dev.epitide.neural;
}
