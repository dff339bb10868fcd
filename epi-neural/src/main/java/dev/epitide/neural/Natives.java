package dev.epitide.neural;

import dev.epitide.core.InputException;
import org.slf4j.LoggerFactory;

/** Loads ND4J on first use, and remembers whether that worked. */
final class Natives {
    private static final String FIX =
            "ND4J's native libraries could not be loaded. Build with -Depitide.platform set to this machine's platform, such as linux-x86_64 or macosx-arm64";

    private Natives() {}

    private static final class Attempt {
        static final boolean LOADED = load();

        private static boolean load() {
            try (Products trial = new Nd4jProducts()) {
                trial.add(new double[2][2], new double[2][2], Products.Transposed.NEITHER, new double[2][2], 2, 2, 2);
                return true;
            } catch (RuntimeException | LinkageError e) {
                LoggerFactory.getLogger(Backend.class)
                        .warn(
                                "{}. The Java kernels take over; large networks train more slowly. Cause: {}",
                                FIX,
                                e.toString());
                return false;
            }
        }
    }

    static boolean available() {
        return Attempt.LOADED;
    }

    static Products require() {
        if (!available()) {
            throw new InputException(FIX + ", or choose the Java back end.");
        }
        return new Nd4jProducts();
    }
}
