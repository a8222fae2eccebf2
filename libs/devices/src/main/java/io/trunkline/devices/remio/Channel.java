package io.trunkline.devices.remio;

import io.trunkline.devices.DataType;
import io.trunkline.fieldbus.link.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A port, one bit of a port, or a TPO, and its place in the image.
 *
 * @param mask its bits in the byte at the offset
 */
public record Channel(String name, int offset, int mask) {
    public static final int PORTS = 6;
    private static final int WHOLE_BYTE = 0xFF;

    /** The upper ports come first in the image. */
    private static final List<Integer> PORT_ORDER = List.of(1, 3, 5, 2, 4, 6);

    private static final int UPPER_PORTS = 3;
    private static final int MOST_TPO = 48;

    static final List<Channel> ALL = all();

    private static List<Channel> all() {
        List<Channel> all = new ArrayList<>();
        for (int port = 1; port <= PORTS; port++) {
            int offset = PORT_ORDER.indexOf(port);
            all.add(new Channel("port_" + port, offset, WHOLE_BYTE));
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                all.add(new Channel("port_" + port + "_bit_" + bit, offset, 1 << bit));
            }
        }
        for (int tpo = 1; tpo <= MOST_TPO; tpo++) {
            all.add(new Channel("tpo_" + tpo, PORTS + tpo - 1, WHOLE_BYTE));
        }
        return List.copyOf(all);
    }

    public static Optional<Channel> named(String name) {
        return ALL.stream().filter(channel -> channel.name.equals(name)).findFirst();
    }

    public String commandedName() {
        return name + "_commanded";
    }

    public DataType type() {
        return mask == WHOLE_BYTE ? DataType.UINT8 : DataType.BOOL;
    }

    public int highest() {
        return mask >> shift();
    }

    public boolean isPort() {
        return offset < PORTS;
    }

    /** Whether it is of port 2, 4 or 6, which switch SW1.1 makes inputs or outputs. */
    public boolean isSwitchable() {
        return isPort() && offset >= UPPER_PORTS;
    }

    public int numberIn(Bytes image) {
        return (image.get(offset) & mask) >> shift();
    }

    /** Its point's value, given the byte at its offset. */
    public Object valueOf(int octet) {
        if (mask == WHOLE_BYTE) {
            return (long) octet;
        }
        return (octet & mask) != 0;
    }

    public Bytes with(Bytes image, int number) {
        byte[] bytes = image.toArray();
        bytes[offset] = (byte) ((bytes[offset] & ~mask) | ((number << shift()) & mask));
        return Bytes.copyOf(bytes);
    }

    private int shift() {
        return Integer.numberOfTrailingZeros(mask);
    }
}
