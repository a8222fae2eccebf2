package io.trunkline.launcher.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.trunkline.embedded.PrivateFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The folder that holds all state. One process has it at a time, and the system frees it when that dies. */
final class DataFolder implements AutoCloseable {
    private static final String FORMAT = "1";

    private final Path root;
    private final FileChannel lock;

    DataFolder(Path folder) throws IOException {
        root = folder;
        try {
            PrivateFiles.folder(Files.isSymbolicLink(root) ? root.toRealPath() : root);
            lock = FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileSystemException e) {
            String why = e instanceof AccessDeniedException
                    ? "this user may not write there"
                    : requireNonNullElse(e.getReason(), "it is not a folder");
            throw new IOException(
                    "the data folder " + root + " cannot be used (" + why + "); choose another with --data", e);
        }
        if (lock.tryLock() == null) {
            throw new IOException(
                    "the data folder " + root + " is in use by another Trunkline, already running as process "
                            + Files.readString(root.resolve("lock")).strip()
                            + "; stop that one, or choose another with --data");
        }
        lock.truncate(0).write(UTF_8.encode(ProcessHandle.current().pid() + "\n"));
        checkFormat();
    }

    Path resolve(String name) {
        return root.resolve(name).toAbsolutePath();
    }

    Path adminTokenFile() {
        return root.resolve("admin.token");
    }

    /** Empty at each start, for what libraries would otherwise leave in the system's temporary folder. */
    Path freshScratch() throws IOException {
        PrivateFiles.delete(resolve("scratch.tmp"));
        return PrivateFiles.folder(resolve("scratch.tmp"));
    }

    private void checkFormat() throws IOException {
        Path file = root.resolve("format");
        if (!Files.exists(file)) {
            PrivateFiles.write(file, FORMAT + "\n");
        } else if (!Files.readString(file).strip().equals(FORMAT)) {
            throw new IOException("the data folder " + root + " was written by a later Trunkline; use that one");
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
