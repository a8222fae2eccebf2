package io.trunkline.fieldbus.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;

/** An explicit request. For a get or a set, the data start with the attribute. */
public record Explicit(int service, int classId, int instance, Bytes data) {
    public static final int GET_ALL = 0x01;
    public static final int RESET = 0x05;
    public static final int GET = 0x0E;
    public static final int SET = 0x10;
    public static final int ERROR = 0x14;
    public static final int RESTORE = 0x15;
    public static final int SAVE = 0x16;

    /** Also Open, on the UCMM port. */
    public static final int ALLOCATE = 0x4B;

    /** Also Close, on the UCMM port. */
    public static final int RELEASE = 0x4C;

    public static final int REPLY_FLAG = 0x80;

    public static Explicit get(Attribute attribute) {
        return new Explicit(GET, attribute.classId(), attribute.instance(), Bytes.of(attribute.id()));
    }

    public static Explicit set(Attribute attribute, Bytes value) {
        return new Explicit(
                SET,
                attribute.classId(),
                attribute.instance(),
                Bytes.of(attribute.id()).plus(value));
    }

    public boolean onlyReads() {
        return service == GET || service == GET_ALL;
    }

    /** What a get or a set is about. */
    public Optional<Attribute> attribute() {
        return (service == GET || service == SET) && data.size() > 0
                ? Optional.of(new Attribute(classId, instance, data.get(0)))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return attribute()
                .map(attribute -> (service == GET ? "get " : "set ") + attribute)
                .orElse("service %02X of %02X:%02X".formatted(service, classId, instance));
    }
}
