package io.trunkline.fieldbus.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanFrame;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes messages of overheard frames: it joins fragments, and pairs replies with their requests. It sends nothing. */
public final class Tap {
    /** Hears what the tap finds. */
    public interface Ear {
        default void onMacCheck(MacCheck check) {}

        /** A request with its reply. Opening and closing on the UCMM port are left out. */
        default void onExplicit(int server, Explicit request, Answer answer) {}

        /** A client has sent its next request, or the same one again, without having had a reply. */
        default void onUnanswered(int server, boolean isRepeated) {}

        /** A master has sent a slave a whole output image. An empty one is its idle signal, or a poll with no data. */
        default void onOutput(int slave, Bytes image) {}

        /** Cyclic data comes as {@link IoKind#COS}. */
        default void onInput(int slave, IoKind kind, Bytes image) {}

        /** A fragment to or from this node was missing. */
        default void onBrokenMessage(int mac) {}
    }

    private record Pair(int client, int server, int group) {}

    private record Asked(Bytes body, boolean transaction, boolean unconnected) {}

    private final Ear ear;
    private final Map<Integer, OverheardImages> images = new HashMap<>();
    private final Map<Integer, Reassembly> bodies = new HashMap<>();
    private final Map<Pair, Asked> asked = new HashMap<>();
    private final Map<Pair, BodyFormat> formats = new HashMap<>();
    private final Set<Integer> polled = new HashSet<>();
    private final Set<Integer> answering = new HashSet<>();

    public Tap(Ear ear) {
        this.ear = ear;
    }

    /** Saves the tap from guessing whether a slave's images come in fragments, which a frame does not show. */
    public void expect(int slave, IoKind kind, IoSizes sizes) {
        imagesOn(kind.inputId(slave)).expect(sizes.input());
        imagesOn(Identifier.group2(Identifier.POLL, slave)).expect(sizes.output());
    }

    public void onFrame(CanFrame frame) {
        Identifier id = Identifier.of(frame.id());
        Optional<IoKind> inputs = id.inputs();
        if (inputs.isPresent()) {
            onInputFrame(id.mac(), inputs.get(), frame);
        } else if (id.is(2, Identifier.POLL)) {
            onOutputFrame(id.mac(), frame);
        } else if (id.is(2, Identifier.MAC_CHECK)) {
            MacCheck.in(frame).ifPresent(ear::onMacCheck);
        } else if (frame.data().size() >= 2
                && (id.group() == 3 || (id.group() == 2 && id.message() >= Identifier.REPLY))) {
            onExplicitFrame(id, frame);
        }
    }

    // A tap that joins in mid-message would take a last fragment for a short image. So a reply counts only after a
    // poll.
    private void onInputFrame(int slave, IoKind kind, CanFrame frame) {
        if (kind == IoKind.POLL) {
            answering.add(slave);
        }
        OverheardImages channel = imagesOn(frame.id());
        if (kind != IoKind.POLL || polled.contains(slave)) {
            channel.add(frame.data(), image -> ear.onInput(slave, kind, image), () -> ear.onBrokenMessage(slave));
        }
    }

    private void onOutputFrame(int slave, CanFrame frame) {
        polled.add(slave);
        if (imagesOn(IoKind.POLL.inputId(slave)).abandon()) {
            ear.onBrokenMessage(slave);
        }
        OverheardImages channel = imagesOn(frame.id());
        if (channel.knowsItsSize() || answering.contains(slave) || frame.data().size() < 2) {
            channel.add(frame.data(), image -> ear.onOutput(slave, image), () -> ear.onBrokenMessage(slave));
        }
    }

    private OverheardImages imagesOn(int canId) {
        return images.computeIfAbsent(canId, _unused -> new OverheardImages());
    }

    private void onExplicitFrame(Identifier id, CanFrame frame) {
        Header header = Header.of(frame.data().get(0));
        Bytes body = frame.data().from(1);
        if (header.fragmented()) {
            if (Fragments.typeOf(body.get(0)) == Fragments.ACK) {
                return;
            }
            Reassembly pieces = bodies.computeIfAbsent((frame.id() << 6) | header.mac(), _unused -> new Reassembly());
            Reassembly.Step step = pieces.add(body);
            if (step == Reassembly.Step.GAP) {
                ear.onBrokenMessage(id.mac());
            }
            if (step != Reassembly.Step.WHOLE || pieces.message().size() == 0) {
                return;
            }
            body = pieces.message();
        }
        boolean isReply = (body.get(0) & Explicit.REPLY_FLAG) != 0;
        Pair pair = isReply || id.group() == 2
                ? new Pair(header.mac(), id.mac(), id.group())
                : new Pair(id.mac(), header.mac(), 3);
        if (isReply) {
            onReply(pair, header, body);
        } else {
            // The unconnected port of group 2 and the UCMM port have the same number.
            Asked open = asked.put(pair, new Asked(body, header.transaction(), id.message() == Identifier.UNCONNECTED));
            if (open != null) {
                ear.onUnanswered(pair.server(), open.body().equals(body));
            }
        }
    }

    private void onReply(Pair pair, Header header, Bytes body) {
        Asked request = asked.get(pair);
        if (request == null || request.transaction() != header.transaction()) {
            return;
        }
        Optional<Answer> answer = Answer.to(request.body().get(0), body);
        if (answer.isEmpty()) {
            return;
        }
        asked.remove(pair);
        if (request.body().get(0) == Explicit.ALLOCATE && answer.get() instanceof Answer.Data data) {
            Pair opened = request.unconnected() ? pair : new Pair(pair.client(), pair.server(), 2);
            BodyFormat.in(data.bytes()).ifPresent(format -> formats.put(opened, format));
        }
        if (!request.unconnected() || pair.group() == 2) {
            formatOf(pair, request)
                    .flatMap(format -> format.decode(request.body()))
                    .ifPresent(explicit -> ear.onExplicit(pair.server(), explicit, answer.get()));
        }
    }

    /** A tap that missed the opening can tell the format from the length of a get, and from nothing else. */
    private Optional<BodyFormat> formatOf(Pair pair, Asked request) {
        Bytes body = request.body();
        if (request.unconnected()) {
            return Optional.of(BodyFormat.CLASS_8_INSTANCE_8);
        }
        if (!formats.containsKey(pair) && body.get(0) == Explicit.GET) {
            switch (body.size()) {
                case 4 -> formats.put(pair, BodyFormat.CLASS_8_INSTANCE_8);
                case 5 ->
                    formats.put(
                            pair,
                            body.get(2) == 0 && body.get(3) != 0
                                    ? BodyFormat.CLASS_16_INSTANCE_8
                                    : BodyFormat.CLASS_8_INSTANCE_16);
                case 6 -> formats.put(pair, BodyFormat.CLASS_16_INSTANCE_16);
                default -> {}
            }
        }
        return Optional.ofNullable(formats.get(pair));
    }
}
