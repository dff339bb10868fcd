package dev.epitide.cli.internal.option;

/**
 * Adds the Vector API to the running JVM, for the fastest kernels. {@code --add-modules} would print a warning that cannot be turned off, and slow
 * the start of every command. The jar's manifest exports the package that is called here.
 */
final class VectorModule {
    private VectorModule() {}

    /** {@code ./epi} turns this off for short commands. */
    static void load() {
        if (!Boolean.parseBoolean(System.getProperty("epitide.vectors", "true"))) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException absentOrNotExported) {
            // The plain kernels do the work.
        }
    }
}
