package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import org.jspecify.annotations.Nullable;

/** A slave's end of an I/O connection. */
final class IoConnection extends Connection {
    static final int POLL = 2;
    static final int STROBE = 3;
    static final int CHANGE = 4;

    private final SimulatedDevice device;
    private final SimulatedDevice.Channel channel;
    private final Fragments outputs;

    /** False for an instance 2 that only takes the outputs of a change-of-state or cyclic connection. */
    boolean carriesInputs = true;

    boolean acknowledged = true;
    int ackMillis = 16;
    int retries = 1;

    private @Nullable Bytes lastSent;
    private long sentAt;
    private long ackDue = Transceiver.NEVER;
    private int retriesLeft;

    IoConnection(
            Transceiver wire,
            SimulatedDevice device,
            SimulatedDevice.Channel channel,
            int instance,
            int producedId,
            int consumedId) {
        super(wire, instance, producedId, consumedId);
        this.device = device;
        this.channel = channel;
        this.outputs = new Fragments(wire);
    }

    @Override
    int producedSize() {
        return carriesInputs ? device.produce(channel).size() : 0;
    }

    @Override
    int consumedSize() {
        return switch (instance) {
            case POLL -> device.consumedSize();
            case STROBE -> CanFrame.MOST_BYTES;
            default -> 0;
        };
    }

    void onFrame(Bytes frame) {
        // A strobe is meant for all slaves, so it may well come early for this one.
        if (state == CONFIGURING && instance == POLL) {
            wire.violation("a poll before the packet rate was set");
        }
        if (state != ESTABLISHED) {
            return;
        }
        int size = consumedSize();
        outputs.gather(frame, size).ifPresent(image -> {
            if (image.size() == size || image.size() == 0) {
                feed();
                consume(image, size);
            } else {
                wire.violation("connection " + instance + " got " + image.size() + " bytes, and takes " + size);
            }
        });
    }

    private void consume(Bytes image, int size) {
        if (instance == CHANGE) {
            ackDue = Transceiver.NEVER;
            return;
        }
        if (instance == POLL && image.size() > 0) {
            device.consume(image);
        } else if (instance == POLL && size > 0) {
            device.onIdle();
        }
        if (carriesInputs) {
            Fragments.sendImage(wire, producedId, device.produce(channel));
        } else if (acknowledged) {
            wire.send(producedId, Bytes.EMPTY);
        }
    }

    /** Sends what a change-of-state or cyclic connection has to send unasked. */
    long poll() {
        if (instance != CHANGE || state != ESTABLISHED) {
            return expiry();
        }
        long now = wire.now();
        Bytes image = device.produce(channel);
        boolean changed = channel == SimulatedDevice.Channel.COS && !image.equals(lastSent);
        if (lastSent == null || now >= nextProduction(changed)) {
            lastSent = image;
            changed = false;
            sentAt = now;
            retriesLeft = retries;
            transmit(image);
        } else if (now >= ackDue) {
            retriesLeft--;
            transmit(lastSent);
        }
        return Math.min(Math.min(nextProduction(changed), ackDue), expiry());
    }

    private long nextProduction(boolean changed) {
        long heartbeat = rateMillis() == 0 ? Transceiver.NEVER : sentAt + rateMillis() * Transceiver.MILLISECOND;
        return changed ? Math.min(heartbeat, sentAt + inhibitMillis * Transceiver.MILLISECOND) : heartbeat;
    }

    private void transmit(Bytes image) {
        Fragments.sendImage(wire, producedId, image);
        ackDue = acknowledged && retriesLeft > 0 ? wire.now() + ackMillis * Transceiver.MILLISECOND : Transceiver.NEVER;
        if (!acknowledged) {
            // It consumes nothing, so there is nothing to watch for.
            feed();
        }
    }
}
