package io.trunkline.fieldbus.link;

import io.trunkline.fieldbus.capture.ByteCapture;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Opens the files that hold captures. A failure's message says what is wrong, without the file's name. */
public final class CaptureFile {
    private CaptureFile() {}

    public static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("is a folder; name a file");
        }
        try {
            return Files.newInputStream(file);
        } catch (NoSuchFileException e) {
            throw new IOException("does not exist; check the path", e);
        } catch (AccessDeniedException e) {
            throw new IOException("may not be read by this user; check its permissions", e);
        } catch (IOException e) {
            throw new IOException("cannot be read (" + e.getMessage() + ")", e);
        }
    }

    public static ByteCapture read(Path file) throws IOException {
        try (InputStream in = open(file)) {
            byte[] bytes = in.readNBytes(ByteCapture.MOST_BYTES + 1);
            if (bytes.length > ByteCapture.MOST_BYTES) {
                throw new IOException(
                        "is larger than the limit of " + (ByteCapture.MOST_BYTES >> 20) + " MiB; split it");
            }
            return new ByteCapture(bytes);
        }
    }
}
