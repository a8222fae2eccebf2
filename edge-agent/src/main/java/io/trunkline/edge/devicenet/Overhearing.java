package io.trunkline.edge.devicenet;

import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.MacCheck;
import io.trunkline.fieldbus.devicenet.Tap;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import java.util.Map;
import java.util.Optional;

/** Hands what the tap finds to the stations that it concerns. */
final class Overhearing implements Tap.Ear {
    private final Map<Integer, Station> stations;
    private final BusHealth health;

    Overhearing(Map<Integer, Station> stations, BusHealth health) {
        this.stations = stations;
        this.health = health;
    }

    @Override
    public void onMacCheck(MacCheck check) {
        if (!check.isResponse()) {
            at(check.mac()).ifPresent(station -> station.onStartUp(check));
        }
    }

    @Override
    public void onExplicit(int server, Explicit request, Answer answer) {
        health.count(Count.REQUESTS, server);
        health.count(Count.REPLIES, server);
        if (!(answer instanceof Answer.Data data)) {
            health.count(Count.EXCEPTIONS, server);
            return;
        }
        Bytes value = request.service() == Explicit.SET
                ? request.data().from(Math.min(1, request.data().size()))
                : data.bytes();
        request.attribute()
                .ifPresent(attribute -> at(server).ifPresent(station -> station.onOverheard(attribute, value)));
    }

    @Override
    public void onOutput(int slave, Bytes image) {
        health.count(Count.REQUESTS, slave);
        at(slave).ifPresent(station -> station.onOutput(image));
    }

    @Override
    public void onInput(int slave, IoKind kind, Bytes image) {
        health.count(Count.REPLIES, slave);
        at(slave).ifPresent(station -> station.onInput(kind, image));
    }

    @Override
    public void onBrokenMessage(int mac) {
        health.count(Count.BAD_FRAMES, mac);
        at(mac).flatMap(Station::attachment)
                .ifPresent(current -> current.onTrouble("a fragment is missing or out of order"));
    }

    private Optional<Station> at(int mac) {
        return Optional.ofNullable(stations.get(mac));
    }
}
