package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;
import java.util.Optional;

/** The data of Set_Prm: seven standard bytes, and then the user parameters. */
public record Parameters(Bytes bytes) {
    public static final int STANDARD_SIZE = 7;
    public static final Duration SHORTEST_WATCHDOG = Duration.ofMillis(20);
    public static final Duration LONGEST_WATCHDOG = Duration.ofMillis(255 * 255 * 10);

    private static final int LOCK = 0x80;
    private static final int UNLOCK = 0x40;
    private static final int SYNC = 0x20;
    private static final int FREEZE = 0x10;
    private static final int WATCHDOG_ON = 0x08;

    public Parameters {
        if (bytes.size() < STANDARD_SIZE) {
            throw new IllegalArgumentException("Set_Prm has at least 7 bytes, not " + bytes.size());
        }
    }

    /** Empty if there are too few bytes. */
    public static Optional<Parameters> parse(Bytes bytes) {
        return bytes.size() < STANDARD_SIZE ? Optional.empty() : Optional.of(new Parameters(bytes));
    }

    /** Parameters that lock the slave for us. The watchdog is always on, and is rounded up to what two factors give. */
    public static Parameters of(int ident, Duration watchdog, boolean sync, boolean freeze, int groups, Bytes user) {
        checkWatchdog(watchdog);
        int steps = (int) ((watchdog.toMillis() + 9) / 10);
        int second = (steps + 254) / 255;
        int first = (steps + second - 1) / second;
        int status = LOCK | WATCHDOG_ON | (sync ? SYNC : 0) | (freeze ? FREEZE : 0);
        return new Parameters(
                Bytes.of(status, first, second, 0, ident >> 8, ident, groups).plus(user));
    }

    /** Parameters that give the slave up, so that it waits for new ones. */
    static Parameters unlocking(int ident) {
        return new Parameters(Bytes.of(UNLOCK, 1, 1, 0, ident >> 8, ident, 0));
    }

    static void checkWatchdog(Duration watchdog) {
        if (watchdog.compareTo(SHORTEST_WATCHDOG) < 0 || watchdog.compareTo(LONGEST_WATCHDOG) > 0) {
            throw new IllegalArgumentException(
                    "A watchdog of " + watchdog.toMillis() + " ms is not possible; use 20 ms to 650 s");
        }
    }

    /** Whether the master takes the slave for itself. */
    public boolean locks() {
        return (bytes.get(0) & (LOCK | UNLOCK)) == LOCK;
    }

    /** Empty if it is off. A user parameter can make the base 1 ms instead of the 10 ms assumed here. */
    public Optional<Duration> watchdog() {
        return (bytes.get(0) & WATCHDOG_ON) == 0
                ? Optional.empty()
                : Optional.of(Duration.ofMillis(10L * bytes.get(1) * bytes.get(2)));
    }

    public int ident() {
        return (bytes.get(4) << 8) | bytes.get(5);
    }

    /** A bit for each group of Global_Control that the slave is in. */
    public int groups() {
        return bytes.get(6);
    }

    public Bytes user() {
        return bytes.from(STANDARD_SIZE);
    }
}
