package io.trunkline.simulator.devicenet.digiclip;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import io.trunkline.simulator.devicenet.directory.Replies;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What the amplifier lets a master set in the standard objects (7.2.3, 7.2.5). It is kept, and not acted on. */
final class LinkSettings {
    private static final int GET = 0x0E;
    private static final int SET = 0x10;
    private static final Forms.At HEARTBEAT = new Forms.At(1, 1, 10);
    private static final Forms.At BIT_RATE = new Forms.At(3, 1, 2);
    private static final Forms.At BUS_OFF_INTERRUPT = new Forms.At(3, 1, 3);
    private static final Map<Forms.At, Integer> HIGHEST = Map.of(HEARTBEAT, 255, BIT_RATE, 2, BUS_OFF_INTERRUPT, 1);

    private final Map<Forms.At, Integer> values = new HashMap<>();

    /** Until the bit rate has been set, the stack answers with the bus's. */
    Optional<Reply> serve(int service, int classId, int instance, Bytes data) {
        if (data.size() == 0) {
            return Optional.empty();
        }
        Forms.At at = new Forms.At(classId, instance, data.get(0));
        Integer highest = HIGHEST.get(at);
        if (highest != null && service == SET) {
            boolean valid = data.size() == 2 && data.get(1) <= highest;
            return Optional.of(valid ? Forms.done(() -> values.put(at, data.get(1))) : Replies.INVALID_VALUE);
        }
        return Optional.ofNullable(values.get(at))
                .filter(value -> service == GET)
                .map(value -> Reply.data(Bytes.of(value)));
    }

    /** Only the bit rate is in the EEPROM. */
    void powerUp() {
        values.put(HEARTBEAT, 0);
        values.put(BUS_OFF_INTERRUPT, 0);
    }
}
