package dev.epitide.io.internal.modelfile;

import dev.epitide.core.Forecasters;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.text.Sha256;
import dev.epitide.io.internal.source.SizeLimits;
import dev.epitide.io.internal.source.TableSource;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The line {@code epitide-model VERSION SHA-256}, then the model's snapshot as JSON, which the digest covers. */
public final class ModelFileFormat {
    private static final int VERSION = 3;
    private static final String MAGIC = "epitide-model ";
    private static final Pattern FIRST_LINE = Pattern.compile(MAGIC + "(\\d{1,9})(?: (\\S*))?.*\\R?");
    private static final int LONGEST_FIRST_LINE = 200;

    private ModelFileFormat() {}

    public static void write(Model model, Writer out) throws IOException {
        String json = SnapshotJson.write(model.snapshot());
        out.append(MAGIC + VERSION + " " + Sha256.of(json) + "\n").append(json);
    }

    public static Model read(Path file) {
        try {
            if (Files.size(file) > SizeLimits.BYTES) {
                throw SizeLimits.exceeded(file.toString(), SizeLimits.BYTES, "bytes");
            }
            MessageDigest digest = Sha256.newDigest();
            String expected;
            try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
                expected = readFirstLine(in, file);
                in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            }
            if (!HexFormat.of().formatHex(digest.digest()).equals(expected)) {
                throw new InputException(
                        file
                                + " is cut short or has been altered: its checksum does not match. Restore a good copy, or fit the model again.");
            }
            try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
                readFirstLine(in, file);
                return restore(SnapshotJson.read(in, file.toString()), file);
            }
        } catch (IOException e) {
            throw TableSource.unreadable(file.toString(), e);
        }
    }

    /** Checks the first line, and returns the digest that it states. */
    private static String readFirstLine(InputStream in, Path file) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int b = in.read(); b >= 0 && b != '\n' && line.length() < LONGEST_FIRST_LINE; b = in.read()) {
            line.append((char) b);
        }
        Matcher match = FIRST_LINE.matcher(line);
        if (!match.matches()) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    file + " is not a model file, or has lost its start. Give one written by ",
                    Action.SAVE,
                    ".");
        }
        int version = Integer.parseInt(match.group(1));
        if (version < 1 || version > VERSION) {
            throw new InputException(
                    file + " has format version " + match.group(1) + ", and this release reads versions 1 to " + VERSION
                            + ". Open it with a newer release of Epitide.");
        }
        return Objects.requireNonNullElse(match.group(2), "");
    }

    /** A file with a matching checksum can still be inconsistent, which a trial forecast brings out at once. */
    private static Model restore(Snapshot snapshot, Path file) {
        try {
            Model model = Forecasters.restore(snapshot);
            model.forecast(1);
            return model;
        } catch (CancellationException e) {
            throw e;
        } catch (InputException e) {
            throw new InputException(e.notice().from(file.toString()), e);
        } catch (RuntimeException e) {
            throw new InputException(file + " does not describe a valid model. Fit the model and save it again.", e);
        }
    }
}
