package io.trunkline.fieldbus.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.util.Optional;

/** A frame of the duplicate MAC ID check. A node sends two requests as it starts. */
public record MacCheck(int mac, boolean isResponse, int vendor, long serial) {
    private static final int SIZE = 7;

    public static Optional<MacCheck> in(CanFrame frame) {
        Identifier id = Identifier.of(frame.id());
        Bytes data = frame.data();
        return id.is(2, Identifier.MAC_CHECK) && data.size() == SIZE
                ? Optional.of(
                        new MacCheck(id.mac(), (data.get(0) & 0x80) != 0, (int) data.number(1, 2), data.number(3, 4)))
                : Optional.empty();
    }

    public CanFrame frame() {
        return new CanFrame(
                Identifier.group2(Identifier.MAC_CHECK, mac),
                Bytes.of(isResponse ? 0x80 : 0).plus(Bytes.ofNumber(vendor, 2)).plus(Bytes.ofNumber(serial, 4)));
    }
}
