package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;

/** The body of an explicit request. */
record Request(int service, int classId, int instance, Bytes data) {
    /** Gives nothing if the body ends before its instance does. */
    static Optional<Request> parse(Bytes body, int format) {
        int classSize = classSize(format);
        int dataAt = 1 + classSize + instanceSize(format);
        if (body.size() < dataAt) {
            return Optional.empty();
        }
        int classId = (int) body.number(1, classSize);
        int instance = (int) body.number(1 + classSize, instanceSize(format));
        return Optional.of(new Request(body.get(0), classId, instance, body.from(dataAt)));
    }

    Bytes body(int format) {
        return Bytes.of(service)
                .plus(Bytes.ofNumber(classId, classSize(format)))
                .plus(Bytes.ofNumber(instance, instanceSize(format)))
                .plus(data);
    }

    boolean allocatesOrReleases() {
        return classId == Codes.DEVICENET && (service == Codes.ALLOCATE || service == Codes.RELEASE);
    }

    private static int classSize(int format) {
        return format >= 2 ? 2 : 1;
    }

    private static int instanceSize(int format) {
        return format == 1 || format == 2 ? 2 : 1;
    }
}
