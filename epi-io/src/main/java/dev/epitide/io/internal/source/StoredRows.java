package dev.epitide.io.internal.source;

import dev.epitide.core.Notice;
import dev.epitide.core.internal.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Rows that were handed over in memory, at 12 bytes a cell. They are numbered from 1, with the headings as row 0. */
public final class StoredRows {
    private static final int NUMBER = -1;

    private final String name;
    private final List<String> headings;
    private final List<String> texts = new ArrayList<>();
    private final Map<String, Integer> codes = new HashMap<>();
    private final List<Block> blocks = new ArrayList<>();
    private int size;

    /** The cells of some rows. Each is a number, or else the code of a text. Blocks spare a large table the copying of one array. */
    private static final class Block {
        static final int ROWS = 1024;

        final int[] code;
        final double[] number;

        Block(int width) {
            code = new int[ROWS * width];
            number = new double[ROWS * width];
        }
    }

    public StoredRows(String name, List<String> headings) {
        this.name = name;
        this.headings = headings.stream().map(CellText::trim).toList();
    }

    /** Adds a row with a cell for each heading: a {@link Double}, or anything that stands for its text. */
    public void add(List<?> cells) {
        if (size == SizeLimits.ROWS) {
            throw SizeLimits.exceeded(name, SizeLimits.ROWS, "rows");
        }
        if (size == blocks.size() * Block.ROWS) {
            blocks.add(new Block(headings.size()));
        }
        Block block = blocks.get(size / Block.ROWS);
        int place = size % Block.ROWS * headings.size();
        for (Object cell : cells) {
            if (cell instanceof Double number) {
                block.code[place] = NUMBER;
                block.number[place] = number;
            } else {
                block.code[place] = codes.computeIfAbsent(CellText.trim(cell.toString()), text -> {
                    texts.add(text);
                    return texts.size() - 1;
                });
            }
            place++;
        }
        size++;
    }

    public int size() {
        return size;
    }

    /** Returns the rows so far, which later ones leave alone, with what a reader of them should be warned of. */
    public TableSource source(List<Notice> warnings) {
        List<Block> filled = List.copyOf(blocks);
        List<String> known = List.copyOf(texts);
        List<String> names = headings;
        int rows = size;
        CellGrid grid = visitor -> {
            boolean more = visitor.test(new CellRow(0, names));
            for (int i = 0; more && i < rows; i++) {
                CellRow row = row(i, filled.get(i / Block.ROWS), names.size(), known);
                more = row.filled() == 0 || visitor.test(row);
            }
        };
        return TableSource.of(name, Sheet.whole(options -> {
            warnings.forEach(options.warnings);
            return grid;
        }));
    }

    private static CellRow row(int index, Block block, int width, List<String> texts) {
        int first = index % Block.ROWS * width;
        String[] cells = new String[width];
        Arrays.setAll(
                cells,
                column -> block.code[first + column] == NUMBER
                        ? NumberText.exact(block.number[first + column])
                        : texts.get(block.code[first + column]));
        return new CellRow(
                index + 1, Arrays.asList(cells), column -> column < width && block.code[first + column] == NUMBER);
    }
}
