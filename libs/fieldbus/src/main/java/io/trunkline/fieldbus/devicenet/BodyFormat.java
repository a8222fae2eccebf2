package io.trunkline.fieldbus.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;
import java.util.stream.Stream;

/** How wide class and instance are in a request. The server chooses, by the number that is each one's ordinal. */
public enum BodyFormat {
    CLASS_8_INSTANCE_8(1, 1),
    CLASS_8_INSTANCE_16(1, 2),
    CLASS_16_INSTANCE_16(2, 2),
    CLASS_16_INSTANCE_8(2, 1);

    private final int classBytes;
    private final int instanceBytes;

    BodyFormat(int classBytes, int instanceBytes) {
        this.classBytes = classBytes;
        this.instanceBytes = instanceBytes;
    }

    /** The format that the first byte of an Allocate's or Open's reply names, if it is one of these four. */
    public static Optional<BodyFormat> in(Bytes reply) {
        int number = reply.size() == 0 ? -1 : reply.get(0) & 0x0F;
        return Stream.of(values()).skip(Math.max(0, number)).findFirst().filter(format -> number >= 0);
    }

    public boolean reaches(Explicit request) {
        return request.classId() >>> (Byte.SIZE * classBytes) == 0
                && request.instance() >>> (Byte.SIZE * instanceBytes) == 0;
    }

    /** The message from its service on. */
    public Bytes encode(Explicit request) {
        return Bytes.of(request.service())
                .plus(Bytes.ofNumber(request.classId(), classBytes))
                .plus(Bytes.ofNumber(request.instance(), instanceBytes))
                .plus(request.data());
    }

    public Optional<Explicit> decode(Bytes body) {
        int dataAt = 1 + classBytes + instanceBytes;
        if (body.size() < dataAt) {
            return Optional.empty();
        }
        return Optional.of(new Explicit(
                body.get(0),
                (int) body.number(1, classBytes),
                (int) body.number(1 + classBytes, instanceBytes),
                body.from(dataAt)));
    }
}
