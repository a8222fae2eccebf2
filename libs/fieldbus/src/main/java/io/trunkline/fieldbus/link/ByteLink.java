package io.trunkline.fieldbus.link;

import java.io.IOException;

/** An open way to a line that carries bytes. One thread uses it. */
public interface ByteLink extends AutoCloseable {
    /**
     * Waits for bytes, for at most the given time, and may give up sooner.
     *
     * @return how many were read; 0 if none came
     * @throws IOException if the link is lost
     */
    int read(byte[] buffer, long timeoutNanos) throws IOException;

    void write(byte[] bytes) throws IOException;

    @Override
    void close();
}
