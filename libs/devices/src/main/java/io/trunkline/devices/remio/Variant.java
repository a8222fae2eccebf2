package io.trunkline.devices.remio;

import io.trunkline.devices.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How many modules of 16 time-proportioned outputs (TPO) a unit has. */
public enum Variant {
    BASIC(0),
    TPO_16(16),
    TPO_32(32),
    TPO_48(48);

    private final int tpoCount;

    Variant(int tpoCount) {
        this.tpoCount = tpoCount;
    }

    public static Optional<Variant> withImageOf(int bytes) {
        return Stream.of(values())
                .filter(variant -> variant.imageSize() == bytes)
                .findFirst();
    }

    public int tpoCount() {
        return tpoCount;
    }

    /** The same both ways. The six port bytes are there on a TPO unit too. */
    public int imageSize() {
        return Channel.PORTS + tpoCount;
    }

    public List<Channel> channels() {
        return Channel.ALL.stream().filter(this::has).toList();
    }

    public boolean has(Channel channel) {
        return channel.offset() < imageSize();
    }

    /** What it reports, what it was commanded, and its status word. */
    public List<Point> points() {
        List<Point> points = new ArrayList<>();
        channels().forEach(channel -> points.add(Point.plain(channel.name(), channel.type())));
        channels().forEach(channel -> points.add(Point.plain(channel.commandedName(), channel.type())));
        points.addAll(StatusWord.POINTS);
        return List.copyOf(points);
    }

    @Override
    public String toString() {
        return this == BASIC ? "basic" : tpoCount + "-tpo";
    }
}
