package io.trunkline.fieldbus.devicenet.capture;

import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.MacCheck;
import io.trunkline.fieldbus.link.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** What a capture reveals of a node that has sent something. */
public final class SeenNode {
    private static final int IDENTITY_CLASS = 1;
    private static final int VENDOR = 1;
    private static final int DEVICE_TYPE = 2;
    private static final int PRODUCT_CODE = 3;
    private static final int REVISION = 4;
    private static final int SERIAL = 6;
    private static final int NAME = 7;

    /** The sizes of the identity's attributes from 1 up to its name, in the order in which a get of all has them. */
    private static final List<Integer> SIZES = List.of(2, 2, 2, 2, 2, 4);

    private final int address;
    private final Map<Integer, Object> identity = new HashMap<>();
    private boolean master;

    SeenNode(int address) {
        this.address = address;
    }

    void actedAsMaster() {
        master = true;
    }

    void checked(MacCheck check) {
        if (!identity.getOrDefault(SERIAL, check.serial()).equals(check.serial())) {
            // Another unit has taken this address.
            identity.clear();
        }
        identity.put(VENDOR, (long) check.vendor());
        identity.put(SERIAL, check.serial());
    }

    void answered(Explicit request, Bytes data) {
        if (request.classId() != IDENTITY_CLASS || request.instance() != 1) {
            return;
        }
        if (request.service() == Explicit.GET) {
            request.attribute().ifPresent(attribute -> learn(attribute.id(), data));
        } else if (request.service() == Explicit.GET_ALL) {
            int at = 0;
            for (int id = VENDOR; id < NAME && at + SIZES.get(id - 1) <= data.size(); id++) {
                learn(id, data.slice(at, SIZES.get(id - 1)));
                at += SIZES.get(id - 1);
                if (id == SERIAL) {
                    learn(NAME, data.from(at));
                }
            }
        }
    }

    private void learn(int id, Bytes data) {
        if (id == NAME && data.size() > 0 && data.get(0) < data.size()) {
            String name = new String(data.slice(1, data.get(0)).toArray(), StandardCharsets.ISO_8859_1);
            identity.put(NAME, name.replaceAll("\\p{Cc}", " ").strip());
        } else if (id >= VENDOR && id < NAME && data.size() == SIZES.get(id - 1)) {
            identity.put(id, id == REVISION ? data.get(0) + "." + data.get(1) : (Object) data.number(0, data.size()));
        }
    }

    public int address() {
        return address;
    }

    public boolean isMaster() {
        return master;
    }

    /** Those parts of its identity that were seen, by their names in snake case. */
    public Map<String, Object> identity() {
        Map<String, Object> facts = new LinkedHashMap<>();
        BiConsumer<String, Integer> copy =
                (name, id) -> Optional.ofNullable(identity.get(id)).ifPresent(value -> facts.put(name, value));
        copy.accept("name", NAME);
        copy.accept("vendor_id", VENDOR);
        copy.accept("device_type", DEVICE_TYPE);
        copy.accept("product_code", PRODUCT_CODE);
        copy.accept("revision", REVISION);
        copy.accept("serial", SERIAL);
        return facts;
    }
}
