package dev.epitide.io;

import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Snapshot;
import dev.epitide.io.internal.modelfile.ModelFileFormat;
import java.nio.file.Path;

/**
 * Saves and loads fitted models. A loaded model gives the same forecasts as the saved one.
 *
 * <p>The file is UTF-8 text: the line {@code epitide-model VERSION SHA-256}, then the model's {@link Snapshot} as JSON,
 * which the digest covers. It holds plain data alone, and names no class.
 *
 * @since 0.1.0
 */
public final class ModelFile {

    private ModelFile() {}

    /** Writes a model, whole or not at all. */
    public static void save(Model model, Path file) {
        Outputs.write(file, out -> ModelFileFormat.write(model, out));
    }

    /**
     * Reads a model. The module that made it must be among the dependencies.
     *
     * @throws InputException if the file is no model file, is cut short or altered, or comes from a newer release
     */
    public static Model load(Path file) {
        return ModelFileFormat.read(file);
    }
}
