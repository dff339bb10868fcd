package dev.epitide.neural.internal.forecast;

import dev.epitide.neural.internal.kernel.KernelChoice;
import dev.epitide.neural.internal.kernel.Precision;
import dev.epitide.neural.internal.layer.DenseLayer;
import dev.epitide.neural.internal.layer.LstmLayer;
import dev.epitide.neural.internal.layer.Network;
import dev.epitide.neural.internal.layer.TcnLayer;
import dev.epitide.neural.internal.tape.ElementwiseOperations;
import dev.epitide.neural.internal.tape.GradientTape;
import dev.epitide.neural.internal.tape.Node;
import dev.epitide.neural.internal.tape.ShapeOperations;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.List;
import java.util.stream.Stream;

/** The network of an {@link Architecture}: it maps each row, a window, to the steps ahead. */
final class WindowNetwork implements Network {
    private static final int[] DILATIONS = {1, 2, 4};
    private static final int KERNEL_SIZE = 2;

    private final Network body;
    private final DenseLayer head;

    /** The dropout on the body's last step. A TCN has its own, within each block. */
    private final double summaryDropout;

    WindowNetwork(Architecture shape, double dropout, long seed) {
        boolean recurrent = shape.body().equals("lstm");
        body = recurrent
                ? LstmLayer.of(1, shape.units(), seed)
                : TcnLayer.of(1, shape.units(), KERNEL_SIZE, DILATIONS, dropout, seed)
                        .lastStep();
        head = DenseLayer.zeros(shape.units(), shape.steps());
        summaryDropout = recurrent ? dropout : 0;
    }

    @Override
    public Node apply(Node windows) {
        Node summary = ShapeOperations.lastStep(body.apply(ShapeOperations.asSequence(windows, 1)));
        return head.apply(ElementwiseOperations.dropout(summary, summaryDropout));
    }

    @Override
    public List<WeightMatrix> weights() {
        return Stream.concat(body.weights().stream(), head.weights().stream()).toList();
    }

    /** Always in Java and in double precision, so that a saved model answers the same with and without native libraries. */
    double[][] predict(double[]... windows) {
        try (GradientTape tape = GradientTape.open(KernelChoice.JAVA, Precision.DOUBLE)) {
            return windows.length == 0 ? windows : apply(tape.constant(windows)).values();
        }
    }
}
