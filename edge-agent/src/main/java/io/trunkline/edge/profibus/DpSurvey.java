package io.trunkline.edge.profibus;

import io.trunkline.devices.Steps;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.LineDriver;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineWatch;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.fieldbus.profibus.Diagnosis;
import io.trunkline.fieldbus.profibus.DpMaster;
import io.trunkline.fieldbus.profibus.Service;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/** Finds the slaves on a line that has no master. It only reads, and takes no slave for itself. */
public final class DpSurvey {
    /** A slave that is still searching for the baud rate misses the first round. */
    private static final int ROUNDS = 2;

    /**
     * A station that answers.
     *
     * @param diagnosis empty if it would give none
     * @param configuration empty if it would give none
     */
    public record Finding(int address, Optional<Diagnosis> diagnosis, Optional<Bytes> configuration) {}

    private final DpMaster master;
    private final LineDriver driver;

    public DpSurvey(ByteLink link, int baud, int ownAddress, Duration timeout, NanoClock clock) {
        // With no slaves, the scan time and the watchdog are never used.
        Duration unused = Duration.ofSeconds(1);
        master = new DpMaster(
                List.of(),
                new DpMaster.Settings(ownAddress, baud, unused, unused, timeout, 0, DpMaster.LISTEN_FIRST),
                new BusHealth());
        driver = new LineDriver(link, master, clock);
    }

    /**
     * Listens, and then asks each address.
     *
     * @throws IOException also if the line has a master
     */
    public List<Finding> run(List<Integer> addresses) throws IOException {
        Map<Integer, Finding> found = new TreeMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (int address : addresses) {
                boolean isKnown = Optional.ofNullable(found.get(address))
                        .filter(known -> known.diagnosis().isPresent()
                                && known.configuration().isPresent())
                        .isPresent();
                if (!isKnown && await(master.status(address)).equals(Optional.of(DpMaster.Station.SLAVE))) {
                    found.put(
                            address,
                            new Finding(
                                    address,
                                    await(master.diagnose(address)),
                                    await(master.read(address, Service.GET_CFG))));
                }
            }
        }
        return List.copyOf(found.values());
    }

    private <T> Optional<T> await(CompletableFuture<T> request) throws IOException {
        driver.run(LineProtocol.NEVER, request::isDone);
        if (master.state() == LineWatch.State.OTHER_MASTER) {
            throw new IOException("another master is active, so the scan stays silent; beside a PLC, use"
                    + " 'role: listen', or 'trunkline record' and 'trunkline decode'");
        }
        if (master.state() == LineWatch.State.OTHER_TRAFFIC) {
            throw new IOException("the line carries traffic that cannot be read, perhaps from another master at"
                    + " another rate, so the scan stays silent; check --baud");
        }
        return Steps.attempt(request).join();
    }
}
