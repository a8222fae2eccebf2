package io.trunkline.testrig;

import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A serial cable made by socat. Closing it is pulling the adapter: both ports vanish. */
public final class PtyPair implements AutoCloseable {
    private final Path folder;
    private final Child socat;

    public PtyPair(Path folder) {
        Programs.need("socat");
        this.folder = folder;
        socat = Child.start(
                List.of("socat", "pty,raw,echo=0,link=" + masterEnd(), "pty,raw,echo=0,link=" + slaveEnd()));
        await().until(() -> Files.exists(masterEnd()) && Files.exists(slaveEnd()));
    }

    public Path masterEnd() {
        return folder.resolve("tty-master");
    }

    public Path slaveEnd() {
        return folder.resolve("tty-slave");
    }

    @Override
    public void close() {
        socat.close();
    }
}
