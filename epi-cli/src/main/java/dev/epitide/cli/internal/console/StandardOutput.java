package dev.epitide.cli.internal.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output, which ends the program without a word when a reader such as {@code head} closes the pipe, as SIGPIPE would. */
public final class StandardOutput extends FileOutputStream {
    /** The bits of a Unix file mode that give the type, and their value for a pipe. */
    private static final int TYPE_BITS = 0xF000;

    private static final int PIPE = 0x1000;

    private final int exitCode;
    private final Runnable beforeWriting;

    public StandardOutput(int exitCode, Runnable beforeWriting) {
        super(FileDescriptor.out);
        this.exitCode = exitCode;
        this.beforeWriting = beforeWriting;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        beforeWriting.run();
        try {
            super.write(bytes, offset, length);
        } catch (IOException e) {
            if (isPipe()) {
                System.exit(exitCode);
            }
            throw e;
        }
    }

    private static boolean isPipe() {
        try {
            return ((int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & TYPE_BITS) == PIPE;
        } catch (IOException | UnsupportedOperationException notUnix) {
            return false;
        }
    }
}
