package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.CanLink;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/** Carries frames both ways between the simulated bus and another, such as a SocketCAN interface. */
final class CanBridge {
    private static final int MOST_WAITING = 10_000;

    // One thread must both read and write the link, so it reads in slices: short ones while there is traffic.
    private static final long BUSY_SLICE = 250_000;
    private static final long QUIET_SLICE = 5 * Transceiver.MILLISECOND;
    private static final int SLICES_TO_QUIET = 40;

    private CanBridge() {}

    static void carry(LiveCanBus bus, CanLink link) throws IOException {
        Queue<CanFrame> outgoing = new ArrayBlockingQueue<>(MOST_WAITING);
        try (link;
                LiveCanBus.Tap tap = bus.tap(heard -> heard.forEach(sent -> outgoing.offer(sent.frame())))) {
            int busySlices = 0;
            while (bus.isOpen()) {
                busySlices = Math.max(0, busySlices - 1);
                Optional<CanFrame> frame = link.read(busySlices > 0 ? BUSY_SLICE : QUIET_SLICE);
                if (frame.isPresent()) {
                    tap.send(List.of(frame.get()));
                    busySlices = SLICES_TO_QUIET;
                }
                while (!outgoing.isEmpty()) {
                    link.write(outgoing.remove());
                    busySlices = SLICES_TO_QUIET;
                }
            }
        }
    }
}
