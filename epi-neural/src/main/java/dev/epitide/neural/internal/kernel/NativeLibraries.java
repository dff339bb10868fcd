package dev.epitide.neural.internal.kernel;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import org.slf4j.LoggerFactory;

/** Loads ND4J on first use, and remembers whether that worked. */
final class NativeLibraries {
    private static final String FIX =
            "ND4J's native libraries could not be loaded. Depend on epi-neural, which brings them, and build with -Depitide.platform set to this machine's platform, such as linux-x86_64 or macosx-arm64";

    /** Named after the public type, which is what users configure. */
    private static final String LOGGER = "dev.epitide.neural.Backend";

    private NativeLibraries() {}

    private static final class Attempt {
        static final boolean LOADED = load();

        private static boolean load() {
            try (MatrixProducts trial = new Nd4jProducts(false)) {
                Matrix.Block zeros = Precision.DOUBLE.zeros(2, 2).all();
                trial.add(zeros, false, zeros, zeros);
                return true;
            } catch (RuntimeException | LinkageError e) {
                LoggerFactory.getLogger(LOGGER)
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

    static MatrixProducts require(boolean threads) {
        if (!available()) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    FIX + ", or use ",
                    Action.SETTING.as("withBackend(Backend.JAVA)", "backend", "java"),
                    ".");
        }
        return new Nd4jProducts(threads);
    }
}
