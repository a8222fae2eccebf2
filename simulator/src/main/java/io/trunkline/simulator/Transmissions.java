package io.trunkline.simulator;

import io.trunkline.fieldbus.link.LineProtocol;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Bytes that are to go out later. */
public final class Transmissions {
    private static final int PIECE_BYTES = 8;
    private static final long PIECE_NANOS = Duration.ofMillis(16).toNanos();

    private final TreeMap<Long, byte[]> due = new TreeMap<>();

    public void add(long at, byte[] bytes) {
        long free = at;
        while (due.containsKey(free)) {
            free++;
        }
        due.put(free, bytes);
    }

    /** Adds a reply as the fault changes it, and returns when it will have gone. */
    public long addReply(long at, byte[] reply, Fault fault) {
        switch (fault) {
            case DAMAGED -> {
                reply[reply.length / 2] ^= 0x10;
                add(at, reply);
            }
            case CUT_SHORT -> add(at, Arrays.copyOf(reply, reply.length / 2));
            case STRAY_BYTES ->
                add(
                        at,
                        ByteBuffer.allocate(reply.length + 2)
                                .put((byte) 0)
                                .put(reply)
                                .put((byte) 0xFF)
                                .array());
            case PIECES -> {
                int pieces = (reply.length + PIECE_BYTES - 1) / PIECE_BYTES;
                for (int i = 0; i < pieces; i++) {
                    int end = Math.min(reply.length, (i + 1) * PIECE_BYTES);
                    add(at + i * PIECE_NANOS, Arrays.copyOfRange(reply, i * PIECE_BYTES, end));
                }
                return at + (pieces - 1) * PIECE_NANOS;
            }
            default -> add(at, reply);
        }
        return at;
    }

    /** Sends what is due, and returns when the next is. */
    public long send(long now, Consumer<byte[]> line) {
        while (!due.isEmpty() && due.firstKey() <= now) {
            line.accept(due.pollFirstEntry().getValue());
        }
        return due.isEmpty() ? LineProtocol.NEVER : due.firstKey();
    }
}
