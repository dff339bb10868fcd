package dev.epitide.neural.internal.kernel;

import dev.epitide.core.internal.numbers.KernelTrial;
import dev.epitide.core.internal.numbers.VectorApi;
import java.time.Duration;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Products in Java: in single precision on the Vector API where that is the faster, and else in plain loops. */
final class JavaProducts implements MatrixProducts {
    /** A forecast of some dozens of series is done by then, and would not gain. */
    private static final KernelTrial TRIAL = new KernelTrial(Duration.ofMillis(700), JavaProducts::hasVectors);

    private final MatrixProducts doubles = new DoubleProducts();
    private final MatrixProducts floats = new FloatProducts();
    private @Nullable MatrixProducts vectors;

    private static final class Service {
        static final Optional<ServiceLoader.Provider<MatrixProducts>> PROVIDER = VectorApi.module()
                .flatMap(module ->
                        ServiceLoader.load(MatrixProducts.class, MatrixProducts.class.getClassLoader()).stream()
                                .findFirst());
    }

    /** Returns new products on the Vector API, if this JVM has it. */
    static Optional<MatrixProducts> onVectors() {
        return Service.PROVIDER.map(ServiceLoader.Provider::get);
    }

    static boolean hasVectors() {
        return Service.PROVIDER.isPresent();
    }

    @Override
    public void add(Matrix.Block left, boolean transposed, Matrix.Block right, Matrix.Block out) {
        if (out.matrix().precision() == Precision.DOUBLE) {
            doubles.add(left, transposed, right, out);
        } else {
            TRIAL.run(
                    (long) out.count() * Math.max(out.columns(), FloatMatrix.SLACK) * right.count(),
                    () -> floats.add(left, transposed, right, out),
                    () -> vectors().add(left, transposed, right, out));
        }
    }

    private MatrixProducts vectors() {
        if (vectors == null) {
            vectors = onVectors().orElseThrow();
        }
        return vectors;
    }
}
