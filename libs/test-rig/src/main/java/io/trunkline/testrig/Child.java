package io.trunkline.testrig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A process that a test started, with what it has printed. Closing it ends it. */
public final class Child implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    public record Ended(int status, String out, String err) {}

    private final Process process;
    private final Path out;
    private final Path err;

    private Child(ProcessBuilder builder) throws IOException {
        out = Files.createTempFile("trunkline-child", ".out");
        err = Files.createTempFile("trunkline-child", ".err");
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    public static Child start(List<String> command) {
        return start(new ProcessBuilder(command));
    }

    public static Child start(ProcessBuilder builder) {
        try {
            return new Child(builder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    public void type(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    /** Waits until standard output holds the text, and fails with all output if it never does. */
    public Child awaitOutput(String text) {
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .until(() -> out().contains(text) || !process.isAlive());
        if (!out().contains(text)) {
            throw new IllegalStateException("Ended before it printed '" + text + "':\n" + out() + err());
        }
        return this;
    }

    public Ended awaitEnd() {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(10)).until(() -> !process.isAlive());
        return new Ended(process.exitValue(), out(), err());
    }

    /** Sends SIGTERM. */
    public Ended stop() {
        process.destroy();
        return awaitEnd();
    }

    /** Sends SIGKILL. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        try {
            stop();
        } finally {
            kill();
            out.toFile().deleteOnExit();
            err.toFile().deleteOnExit();
        }
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
