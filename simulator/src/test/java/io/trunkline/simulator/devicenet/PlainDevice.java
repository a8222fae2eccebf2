package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import java.nio.channels.Channel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A device with no behaviour of its own, which notes what its stack tells it. */
final class PlainDevice extends SimulatedDevice {
    final List<String> events = new ArrayList<>();
    final Map<List<Integer>, Bytes> attributes = new HashMap<>();
    Set<Channel> channels = Set.of(Channel.values());
    Bytes inputs = Bytes.hex("1AC4FFFF0500");
    int outputSize = 1;
    int format;
    boolean ucmm;
    Duration delay = Duration.ZERO;

    @Override
    public Nameplate nameplate() {
        return new Nameplate(0x389, 0, 0x901, 1, 2, 0x11223344, "Trunk-1");
    }

    @Override
    public boolean hasUcmm() {
        return ucmm;
    }

    @Override
    public int bodyFormat() {
        return format;
    }

    @Override
    public Set<Channel> channels() {
        return channels;
    }

    @Override
    public Bytes produce(Channel channel) {
        return inputs;
    }

    @Override
    public int consumedSize() {
        return outputSize;
    }

    @Override
    public void consume(Bytes output) {
        events.add(output.toString());
    }

    @Override
    public void onIdle() {
        events.add("idle");
    }

    @Override
    public void onIoLost(boolean timedOut) {
        events.add(timedOut ? "timed out" : "released");
    }

    @Override
    public Optional<Reply> serve(int service, int classId, int instance, Bytes data) {
        if (classId < 0x64 || data.size() == 0) {
            return Optional.empty();
        }
        List<Integer> path = List.of(classId, instance, data.get(0));
        if (service == 0x10) {
            attributes.put(path, data.from(1));
            return Optional.of(Reply.OK.after(delay));
        }
        return Optional.ofNullable(attributes.get(path))
                .map(value -> Reply.data(value).after(delay));
    }

    @Override
    public void advance(long nowNanos) {}

    @Override
    public void powerUp() {
        events.add("power up");
    }
}
