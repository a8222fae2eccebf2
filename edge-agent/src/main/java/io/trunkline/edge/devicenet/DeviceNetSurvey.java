package io.trunkline.edge.devicenet;

import io.trunkline.edge.plant.Bus;
import io.trunkline.fieldbus.devicenet.Identifier;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.devicenet.node.Node;
import io.trunkline.fieldbus.devicenet.node.OwnedSlave;
import io.trunkline.fieldbus.devicenet.node.Peer;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.CanDriver;
import io.trunkline.fieldbus.link.CanLink;
import io.trunkline.fieldbus.link.NanoClock;
import java.io.IOException;
import java.time.Duration;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** Lists the nodes of a DeviceNet that has no master. It reads their identity, and opens no I/O connection. */
public final class DeviceNetSurvey {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private DeviceNetSurvey() {}

    /** The identities by MAC ID. The caller keeps the link, and closes it. */
    public static SortedMap<Integer, Identity> run(CanLink link, int bitRate, int ownMac, NanoClock clock)
            throws IOException {
        Duration second = Duration.ofSeconds(1);
        Node node = new Node(
                new Node.Settings(true, ownMac, 1, bitRate, Bus.USUAL_LISTEN_FIRST, second, second, second),
                new BusHealth());
        CanDriver driver = new CanDriver(link, node, clock);
        long until = clock.nanos() + PATIENCE.toNanos();
        driver.run(until, () -> node.state() != Node.State.LISTENING && node.state() != Node.State.CHECKING);
        checkMaySpeak(node, ownMac);
        SortedMap<Integer, Identity> found = new TreeMap<>();
        CompletableFuture<?> all = CompletableFuture.allOf(IntStream.rangeClosed(0, Identifier.HIGHEST_MAC)
                .filter(mac -> mac != ownMac)
                .mapToObj(mac -> reach(node, mac).thenCompose(peer -> peer.identify()
                        .handle((identity, failure) -> failure == null ? found.put(mac, identity) : null)
                        .thenCompose(read -> peer.close())))
                .toArray(CompletableFuture[]::new));
        driver.run(until, all::isDone);
        checkMaySpeak(node, ownMac);
        return found;
    }

    private static CompletableFuture<Peer> reach(Node node, int mac) {
        return node.open(mac).thenCompose(peer -> peer.map(CompletableFuture::completedFuture)
                .orElseGet(() -> node.own(mac, true).thenApply(OwnedSlave::peer)));
    }

    private static void checkMaySpeak(Node node, int ownMac) throws IOException {
        if (node.state() == Node.State.OTHER_MASTER) {
            throw new IOException("another master is active on this network, so the scan stays silent;"
                    + " beside a PLC, write a plant file with 'role: listen' or 'role: client'");
        }
        if (node.state() == Node.State.DUPLICATE_MAC) {
            throw new IOException("another node has MAC ID " + ownMac + "; choose a free one with --own-address");
        }
    }
}
