package io.trunkline.fieldbus.modbus;

import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.LineDriver;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.NanoClock;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** Asks one thing at a time and waits for the outcome: for tools and programs that need no cyclic scan. */
public final class ModbusClient {
    private final Transport transport;
    private final LineDriver driver;
    private final NanoClock clock = NanoClock.startingNow();
    private Optional<Outcome> outcome = Optional.empty();

    /** The caller keeps the link, and closes it. */
    public ModbusClient(ByteLink link, Transport transport) {
        this.transport = transport;
        driver = new LineDriver(link, transport, clock);
    }

    /** Never gives {@link Outcome.Postponed}, and sends a write at most once. */
    public Outcome ask(int unit, Request request, Duration timeout) throws IOException {
        while (true) {
            transport.begin(unit, request, timeout, clock.nanos());
            driver.run(LineProtocol.NEVER, this::hasOutcome);
            if (!(outcome.orElseThrow() instanceof Outcome.Postponed)) {
                return outcome.orElseThrow();
            }
        }
    }

    /** Asks nothing for a while, and still hears late replies and other masters. */
    public void idle(Duration time) throws IOException {
        driver.run(clock.nanos() + time.toNanos(), () -> false);
    }

    private boolean hasOutcome() {
        outcome = transport.takeOutcome();
        return outcome.isPresent();
    }
}
