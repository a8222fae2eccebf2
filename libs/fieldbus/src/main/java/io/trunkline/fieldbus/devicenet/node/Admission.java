package io.trunkline.fieldbus.devicenet.node;

import io.trunkline.fieldbus.devicenet.Identifier;
import io.trunkline.fieldbus.devicenet.MacCheck;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.LineProtocol;
import java.time.Duration;
import java.util.function.Consumer;

/** Decides whether our node may speak: a master listens first, and every node checks that its MAC ID is free. */
final class Admission {
    private static final long CHECK_NANOS = Duration.ofSeconds(1).toNanos();
    private static final int CHECKS = 2;

    /** A network that another master has used is left alone until none has been heard for this long. */
    private static final long YIELD_NANOS = Duration.ofSeconds(60).toNanos();

    private final Node.Settings settings;
    private Node.State state = Node.State.LISTENING;
    private long waitUntil = -1;
    private int checksSent;
    private boolean responseOwed;

    Admission(Node.Settings settings) {
        this.settings = settings;
    }

    Node.State state() {
        return state;
    }

    void onFrame(Identifier id, CanFrame frame, long now) {
        if (state == Node.State.DUPLICATE_MAC) {
            return;
        }
        if (settings.isMaster() && id.isFromAMaster()) {
            state = Node.State.OTHER_MASTER;
            responseOwed = false;
            waitUntil = now + Math.max(YIELD_NANOS, settings.listenFirst().toNanos());
        } else if (state == Node.State.CHECKING || state == Node.State.ONLINE) {
            MacCheck.in(frame).filter(check -> check.mac() == settings.mac()).ifPresent(check -> {
                responseOwed = state == Node.State.ONLINE && !check.isResponse();
                state = responseOwed ? state : Node.State.DUPLICATE_MAC;
            });
        }
    }

    long poll(long now, Consumer<CanFrame> bus) {
        if (responseOwed) {
            responseOwed = false;
            bus.accept(check(true));
        }
        if (state == Node.State.ONLINE || state == Node.State.DUPLICATE_MAC) {
            return LineProtocol.NEVER;
        }
        if (waitUntil < 0) {
            waitUntil = now + settings.listenFirst().toNanos();
        }
        if (now < waitUntil) {
            return waitUntil;
        }
        checksSent = state == Node.State.CHECKING ? checksSent : 0;
        if (checksSent == CHECKS) {
            state = Node.State.ONLINE;
            return now;
        }
        state = Node.State.CHECKING;
        checksSent++;
        bus.accept(check(false));
        waitUntil = now + CHECK_NANOS;
        return waitUntil;
    }

    // Trunkline has no vendor ID of the ODVA's, and 0 belongs to nobody.
    private CanFrame check(boolean isResponse) {
        return new MacCheck(settings.mac(), isResponse, 0, settings.serial()).frame();
    }
}
