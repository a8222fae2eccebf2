package io.trunkline.testrig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Debian's pymodbus as a slave. It refuses every address that it was not given. */
public final class Pymodbus {
    private Pymodbus() {}

    /**
     * Starts the slaves.
     *
     * @param slaves JSON such as {@code {"20": {"holding": {"53": [6553, 17224]}}}}: by slave and table, the values
     *     from each start address on
     */
    public static Child onSerial(Path port, String slaves) {
        Programs.needPymodbus();
        try (InputStream script = requireNonNull(Pymodbus.class.getResourceAsStream("pymodbus_slave.py"))) {
            String source = new String(script.readAllBytes(), UTF_8);
            return Child.start(List.of(Programs.PYTHON, "-c", source, port.toString(), slaves))
                    .awaitOutput("serving");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
