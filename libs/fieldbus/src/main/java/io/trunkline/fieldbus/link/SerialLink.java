package io.trunkline.fieldbus.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A serial port. */
final class SerialLink implements ByteLink {
    /** jSerialComm cannot block for less than this, so shorter waits look at the port in slices. */
    private static final int BLOCKING_MILLIS = 100;

    private static final long SLICE_NANOS = 2_000_000;

    /** What jSerialComm reports for a port that is open in this process, locked by another, or held exclusively. */
    private static final Set<Integer> IN_USE = Set.of(2, 11, 16);

    private static final Duration LAST_WORDS = Duration.ofSeconds(5);
    private static final Set<SerialLink> OPEN = ConcurrentHashMap.newKeySet();

    static {
        // jSerialComm closes every port as the JVM ends. Their owners get the time to finish first.
        SerialPort.addShutdownHook(new Thread(() -> {
            long start = System.nanoTime();
            while (!OPEN.isEmpty() && System.nanoTime() - start < LAST_WORDS.toNanos()) {
                LockSupport.parkNanos(SLICE_NANOS);
            }
        }));
    }

    private final SerialPort port;
    private final String path;

    private SerialLink(SerialPort port, String path) {
        this.port = port;
        this.path = path;
    }

    static SerialLink open(String path, LineSettings line) throws IOException {
        SerialPort port = find(path);
        int parity =
                switch (line.format()) {
                    case EVEN_PARITY -> SerialPort.EVEN_PARITY;
                    case ODD_PARITY -> SerialPort.ODD_PARITY;
                    case NO_PARITY, TWO_STOP_BITS -> SerialPort.NO_PARITY;
                };
        int stopBits =
                line.format() == CharacterFormat.TWO_STOP_BITS ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT;
        port.setComPortParameters(line.baud(), 8, stopBits, parity);
        port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, BLOCKING_MILLIS, 0);
        if (!port.openPort(0)) {
            int errno = port.getLastErrorCode();
            throw new IOException(
                    IN_USE.contains(errno)
                            ? "serial port " + path + " is in use; stop the program that holds it"
                            : path + " cannot be opened as a serial port at " + line + " (error " + errno
                                    + "); check the path and the format, which on a pty must be 8N1");
        }
        // What waited in the driver belongs to whoever had the port before.
        port.flushIOBuffers();
        SerialLink link = new SerialLink(port, path);
        OPEN.add(link);
        return link;
    }

    private static SerialPort find(String path) throws IOException {
        // Given a missing path, jSerialComm would try its last part under /dev, which is another port.
        File file = new File(path);
        if (!file.exists()) {
            throw new IOException("serial port " + path
                    + " does not exist; plug in the adapter, or find its name under /dev/serial/by-id");
        }
        if (!file.canRead() || !file.canWrite()) {
            throw new IOException("serial port " + path + " is not permitted to user " + System.getProperty("user.name")
                    + "; add the user to the port's group, often dialout");
        }
        try {
            return SerialPort.getCommPort(file.getCanonicalPath());
        } catch (SerialPortInvalidPortException e) {
            throw new IOException(path + " is not a serial port; check the path", e);
        }
    }

    @Override
    public int read(byte[] buffer, long timeoutNanos) throws IOException {
        if (timeoutNanos < TimeUnit.MILLISECONDS.toNanos(BLOCKING_MILLIS)) {
            LockSupport.parkNanos(Math.min(timeoutNanos, SLICE_NANOS));
            if (checked(port.bytesAvailable()) == 0) {
                return 0;
            }
        }
        int count = checked(port.readBytes(buffer, buffer.length));
        if (count == 0) {
            // A port that was hung up reads as empty at once, forever. Only this call tells.
            checked(port.bytesAvailable());
        }
        return count;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        int written = 0;
        while (written < bytes.length) {
            int count = checked(port.writeBytes(bytes, bytes.length - written, written));
            if (count == 0) {
                throw new IOException("serial port " + path + " takes no more bytes; check the adapter");
            }
            written += count;
        }
    }

    private int checked(int result) throws IOException {
        if (result < 0) {
            throw new IOException("serial port " + path + " has gone; check the adapter and its cable");
        }
        return result;
    }

    @Override
    public void close() {
        port.closePort();
        OPEN.remove(this);
    }
}
