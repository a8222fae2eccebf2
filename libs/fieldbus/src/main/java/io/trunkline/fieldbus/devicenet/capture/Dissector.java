package io.trunkline.fieldbus.devicenet.capture;

import io.trunkline.fieldbus.can.CanMessage;
import io.trunkline.fieldbus.can.CandumpLog;
import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.Header;
import io.trunkline.fieldbus.devicenet.Identifier;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.MacCheck;
import io.trunkline.fieldbus.devicenet.Tap;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Explains the lines of a capture one by one, and notes what they reveal of the nodes. */
public final class Dissector {
    /** Takes what the dissector finds. */
    public interface Findings {
        void onFrame(CandumpLog.Line line, CanFrame frame, String meaning);

        /** A frame that is sound on CAN but makes no sense on DeviceNet is given both here and as a frame. */
        void onError(int line, String cause);
    }

    private final Findings findings;
    private final SortedMap<Integer, SeenNode> nodes = new TreeMap<>();
    private final List<String> completed = new ArrayList<>();
    private final Tap tap = new Tap(new Notes());
    private int lineNumber;

    public Dissector(Findings findings) {
        this.findings = findings;
    }

    /** The nodes that have sent something, by address. */
    public List<SeenNode> nodes() {
        return List.copyOf(nodes.values());
    }

    public void onLine(CandumpLog.Line line) {
        lineNumber = line.number();
        CanMessage message = line.message();
        if (message instanceof CanMessage.Frame heard) {
            onFrame(line, heard.frame());
        } else if (message instanceof CanMessage.Unreadable unreadable) {
            findings.onError(lineNumber, unreadable.cause());
        } else if (message instanceof CanMessage.Foreign foreign) {
            findings.onError(lineNumber, foreign.kind() + ", which DeviceNet does not use");
        } else {
            String event = message instanceof CanMessage.BusOff ? "the adapter went bus-off" : "an error frame";
            findings.onError(lineNumber, event + "; check the bit rate, the wiring and the terminators");
        }
    }

    private void onFrame(CandumpLog.Line line, CanFrame frame) {
        Identifier id = Identifier.of(frame.id());
        if (id.group() == 0) {
            findings.onError(lineNumber, "DeviceNet does not allow the identifiers from 7F0 to 7FF");
            return;
        }
        int size = frame.data().size();
        if (Wording.isExplicit(id) && size < 2) {
            findings.onError(lineNumber, "an explicit message needs at least a header and a service");
        } else if (id.is(2, Identifier.MAC_CHECK) && MacCheck.in(frame).isEmpty()) {
            findings.onError(lineNumber, "a duplicate MAC ID check has 7 bytes, not " + size);
        } else if (id.is(2, Identifier.STROBE)) {
            node(id.mac()).actedAsMaster();
        } else if (id.namesItsSender()) {
            node(id.mac());
        } else if (Wording.isExplicit(id)) {
            node(Header.of(frame.data().get(0)).mac()).actedAsMaster();
        }
        completed.clear();
        completed.add(Wording.of(id, frame));
        tap.onFrame(frame);
        findings.onFrame(line, frame, String.join("; ", completed));
    }

    private SeenNode node(int mac) {
        return nodes.computeIfAbsent(mac, SeenNode::new);
    }

    private final class Notes implements Tap.Ear {
        @Override
        public void onMacCheck(MacCheck check) {
            node(check.mac()).checked(check);
        }

        @Override
        public void onExplicit(int server, Explicit request, Answer answer) {
            completed.add(Wording.of(request, answer));
            if (answer instanceof Answer.Data data) {
                node(server).answered(request, data.bytes());
            }
        }

        @Override
        public void onOutput(int slave, Bytes image) {
            noteIfJoined("output", image);
        }

        @Override
        public void onInput(int slave, IoKind kind, Bytes image) {
            noteIfJoined("input", image);
        }

        private void noteIfJoined(String direction, Bytes image) {
            if (image.size() > CanFrame.MOST_BYTES) {
                completed.add("the whole " + direction + " image is " + image);
            }
        }

        @Override
        public void onBrokenMessage(int mac) {
            findings.onError(lineNumber, "a fragment to or from " + mac + " is missing, so its message is lost");
        }
    }
}
