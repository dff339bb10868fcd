package dev.epitide.core.internal.nowcast;

import dev.epitide.core.internal.numbers.Bounds;

/** The distribution of what one recent value will become, as evenly spread draws in rising order. */
final class PredictiveSample {
    static final int DRAWS = 1_000;

    /** The share of the value that is thought to be in. */
    final double share;

    private final double centre;
    private final double least;
    private final double most;
    private final double size;
    private final ErrorShape shape;

    PredictiveSample(double share, double centre, double least, double most, double size, ErrorShape shape) {
        this.share = share;
        this.centre = centre;
        this.least = least;
        this.most = Math.min(Bounds.LARGEST_COUNT, most);
        this.size = size;
        this.shape = shape;
    }

    /** Returns a value that will stay as it is, which may be missing. */
    static PredictiveSample settled(double value) {
        return new PredictiveSample(1, value, value, value, 0, ErrorShape.UNTRIED);
    }

    /** Returns whether the value may still change. */
    boolean isOpen() {
        return size > 0 || share != 1;
    }

    /** Returns the draw of a rank from 0 to {@code DRAWS - 1}. */
    double draw(int rank) {
        return Math.max(
                least,
                size == 0 ? centre : Math.min(most, shape.fromScale(shape.toScale(centre) + size * shape.draw(rank))));
    }

    double median() {
        return (draw(DRAWS / 2 - 1) + draw(DRAWS / 2)) / 2;
    }

    /** Returns half of the width of the central 68%. */
    double deviation() {
        return (draw(DRAWS * 84 / 100) - draw(DRAWS * 16 / 100)) / 2;
    }

    double meanError() {
        return size == 0 ? 0 : size * shape.stretch(centre);
    }
}
