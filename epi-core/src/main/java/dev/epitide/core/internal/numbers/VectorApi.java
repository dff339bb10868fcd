package dev.epitide.core.internal.numbers;

import java.util.Optional;

/** The incubating Vector API, which a JVM has only if it was asked for. */
public final class VectorApi {
    /** Arrays are padded for vectors of up to so many doubles. */
    public static final int MOST_LANES = 8;

    private VectorApi() {}

    /** Returns its module, if this JVM has it and its vectors are no longer than that. */
    public static Optional<Module> module() {
        try {
            ClassLoader loader = ClassLoader.getPlatformClassLoader();
            Class<?> vector = loader.loadClass("jdk.incubator.vector.DoubleVector");
            Object lanes = loader.loadClass("jdk.incubator.vector.VectorSpecies")
                    .getMethod("length")
                    .invoke(vector.getField("SPECIES_PREFERRED").get(null));
            return Optional.of(vector.getModule()).filter(module -> (int) lanes <= MOST_LANES);
        } catch (ReflectiveOperationException absent) {
            return Optional.empty();
        }
    }
}
