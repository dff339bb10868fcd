package dev.epitide.neural.internal.tape;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.Matrix;
import java.util.Arrays;

/** The channels of each sample that dropout (Srivastava and others 2014) sets to zero, at every step of a sequence. */
final class DropoutMask {
    private static final DropoutMask NONE = new DropoutMask(1, 1, new int[0], 0);

    /** The factor that makes up for what is dropped. */
    final double scale;

    private final int batch;

    /** The first {@code count} hold {@code sample * columns + column}, rising. */
    private final int[] places;

    private final int count;

    private DropoutMask(double scale, int batch, int[] places, int count) {
        this.scale = scale;
        this.batch = batch;
        this.places = places;
        this.count = count;
    }

    /** Draws a mask for a node, which drops nothing unless its tape has dropout on. */
    static DropoutMask draw(Node x, double probability) {
        if (!(probability >= 0 && probability < 1)) {
            throw new InputException("The dropout is " + probability + ". Give a probability from 0 to below 1.");
        }
        SeededRandom random = x.tape.dropout;
        if (random == null || probability == 0) {
            return NONE;
        }
        int size = Math.multiplyExact(x.batch(), x.columns);
        int[] places = new int[(int) (probability * size) + 32];
        int count = 0;
        // The gaps between dropped channels are geometric, so only they need a draw.
        double meanGap = -1 / Math.log1p(-probability);
        long next = (int) (meanGap * random.exponential());
        while (next < size) {
            places = count < places.length ? places : Arrays.copyOf(places, 2 * count);
            places[count++] = (int) next;
            next += 1L + (int) (meanGap * random.exponential());
        }
        return new DropoutMask(1 / (1 - probability), x.batch(), places, count);
    }

    /** Zeroes the dropped channels in a matrix that is shaped like the node's. */
    void clear(Matrix values) {
        for (int first = 0; count > 0 && first < values.rows; first += batch) {
            values.clear(first, places, count);
        }
    }
}
