package io.trunkline.fieldbus.devicenet.capture;

import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.Fragments;
import io.trunkline.fieldbus.devicenet.Header;
import io.trunkline.fieldbus.devicenet.Identifier;
import io.trunkline.fieldbus.devicenet.MacCheck;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts into words what one frame, or one request with its reply, says by itself. */
final class Wording {
    private static final int DEVICENET_CLASS = 3;
    private static final int CONNECTION_CLASS = 5;
    private static final int PACKET_RATE = 9;
    private static final int HEARTBEAT = 0x4D;
    private static final int SHUTDOWN = 0x4E;
    private static final List<String> CHOICES =
            List.of("explicit", "poll", "strobe", "multicast poll", "change of state", "cyclic", "no acknowledgements");
    private static final List<String> IDENTITY =
            List.of("vendor", "device type", "product code", "revision", "status", "serial number", "name");

    private Wording() {}

    static boolean isExplicit(Identifier id) {
        return id.group() == 3
                || id.is(2, Identifier.REPLY)
                || id.is(2, Identifier.REQUEST)
                || id.is(2, Identifier.UNCONNECTED);
    }

    static String of(Identifier id, CanFrame frame) {
        if (isExplicit(id)) {
            return frame.data().size() < 2 ? "a cut explicit message" : explicit(id, frame.data());
        }
        return switch (id.group()) {
            case 1 -> fromSlave(id, size(frame.data()));
            case 2 -> inGroup2(id, frame);
            default ->
                switch (id.message()) {
                    case 0x2C -> "a faulted node replies";
                    case 0x2D -> "a request to the faulted nodes";
                    case 0x2E -> "a reply about who looks after the faulted nodes";
                    case 0x2F -> "a node asks to look after the faulted nodes";
                    default -> "a reserved message of group 4";
                };
        };
    }

    private static String size(Bytes data) {
        return data.size() == 0 ? "no data" : data.size() == 1 ? "1 byte" : data.size() + " bytes";
    }

    private static String fromSlave(Identifier id, String size) {
        String deed =
                switch (id.message()) {
                    case Identifier.POLL_REPLY -> "answers a poll";
                    case Identifier.STROBE_REPLY -> "answers a strobe";
                    case Identifier.CHANGE -> "reports a change of state or a cycle";
                    case Identifier.MULTICAST_REPLY -> "answers a multicast poll";
                    default -> "sends message " + id.message() + " of group 1";
                };
        return id.mac() + " " + deed + " with " + size;
    }

    private static String inGroup2(Identifier id, CanFrame frame) {
        return switch (id.message()) {
            case Identifier.STROBE -> id.mac() + " strobes its slaves";
            case Identifier.MULTICAST -> "the master polls multicast group " + id.mac();
            case Identifier.CHANGE_ACK -> "the master acknowledges the data of " + id.mac();
            case Identifier.POLL ->
                "the master polls " + id.mac() + " with " + size(frame.data())
                        + (frame.data().size() == 0 ? ", which means idle if it has outputs" : "");
            default ->
                MacCheck.in(frame)
                        .map(check -> check.mac()
                                + (check.isResponse()
                                        ? " says that its MAC ID is taken"
                                        : " asks if its MAC ID is free")
                                + ": vendor " + check.vendor() + ", serial number " + check.serial())
                        .orElse("a cut duplicate MAC ID check of " + id.mac());
        };
    }

    private static String explicit(Identifier id, Bytes data) {
        Header header = Header.of(data.get(0));
        String route = id.isFromAMaster() ? header.mac() + " to " + id.mac() : id.mac() + " to " + header.mac();
        int second = data.get(1);
        if (header.fragmented()) {
            int count = Fragments.countOf(second);
            return route + ": "
                    + switch (Fragments.typeOf(second)) {
                        case Fragments.FIRST -> second == Fragments.ONLY ? "only fragment" : "first fragment";
                        case Fragments.MIDDLE -> "fragment " + count;
                        case Fragments.LAST -> "last fragment";
                        default ->
                            (data.size() > 2 && data.get(2) != 0 ? "refuses" : "acknowledges") + " fragment " + count;
                    };
        }
        int service = second & ~Explicit.REPLY_FLAG;
        if (service == HEARTBEAT || service == SHUTDOWN) {
            return id.mac() + (service == HEARTBEAT ? " sends a heartbeat" : " is shutting down");
        }
        if (service == Explicit.ERROR && data.size() >= 3) {
            return route + ": " + new Answer.Refused(data.get(2), data.size() > 3 ? data.get(3) : 0xFF);
        }
        boolean onUcmm = id.is(3, Identifier.UCMM_REQUEST) || id.is(3, Identifier.UCMM_REPLY);
        return route + ": " + service(service, onUcmm) + (service == second ? " request" : " reply");
    }

    private static String service(int service, boolean onUcmm) {
        return switch (service) {
            case Explicit.GET_ALL -> "get all";
            case Explicit.RESET -> "reset";
            case Explicit.GET -> "get";
            case Explicit.SET -> "set";
            case Explicit.RESTORE -> "restore";
            case Explicit.SAVE -> "save";
            case Explicit.ALLOCATE -> onUcmm ? "UCMM open" : "allocate";
            case Explicit.RELEASE -> onUcmm ? "UCMM close" : "release";
            default -> "service %02X".formatted(service);
        };
    }

    static boolean isOwnership(Explicit request) {
        return (request.service() == Explicit.ALLOCATE || request.service() == Explicit.RELEASE)
                && request.classId() == DEVICENET_CLASS
                && request.data().size() > 0;
    }

    static String of(Explicit request, Answer answer) {
        String outcome = "is refused";
        if (answer instanceof Answer.Data data) {
            outcome = data.bytes().size() == 0 || !request.onlyReads() ? "is done" : "gives " + data.bytes();
        }
        return of(request) + " " + outcome;
    }

    private static String of(Explicit request) {
        if (isOwnership(request)) {
            return service(request.service(), false) + " "
                    + IntStream.range(0, CHOICES.size())
                            .filter(bit -> (request.data().get(0) >> bit & 1) != 0)
                            .mapToObj(CHOICES::get)
                            .collect(Collectors.joining(" + "));
        }
        if (request.attribute().isEmpty()) {
            return "%s of %02X:%02X"
                    .formatted(service(request.service(), false), request.classId(), request.instance());
        }
        Attribute attribute = request.attribute().get();
        String name = "";
        if (attribute.classId() == 1
                && attribute.instance() == 1
                && attribute.id() >= 1
                && attribute.id() <= IDENTITY.size()) {
            name = " (" + IDENTITY.get(attribute.id() - 1) + ")";
        } else if (attribute.classId() == CONNECTION_CLASS && attribute.id() == PACKET_RATE) {
            name = " (expected packet rate)";
        }
        return request
                + name
                + (request.onlyReads() ? "" : " to " + request.data().from(1));
    }
}
