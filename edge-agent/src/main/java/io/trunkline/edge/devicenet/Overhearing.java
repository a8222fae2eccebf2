package io.trunkline.edge.devicenet;

import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.MacCheck;
import io.trunkline.fieldbus.devicenet.Tap;
import io.trunkline.fieldbus.health.Attendance;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Hands what the tap finds to the stations that it concerns. */
final class Overhearing implements Tap.Ear {
    private static final int MISSES_TO_DROP_OUT = 3;

    private final Map<Integer, Station> stations;
    private final BusHealth health;
    private final Attendance strangers;
    private final Set<Integer> awaited = new HashSet<>();
    private final Map<Integer, Boolean> answersPolls = new HashMap<>();

    Overhearing(Map<Integer, Station> stations, BusHealth health) {
        this.stations = stations;
        this.health = health;
        strangers = new Attendance(health, MISSES_TO_DROP_OUT);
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
    public void onUnanswered(int server, boolean isRepeated) {
        health.count(Count.REQUESTS, server);
        health.count(Count.TIMEOUTS, server);
        if (isRepeated) {
            health.count(Count.RETRIES, server);
        }
    }

    @Override
    public void onOutput(int slave, Bytes image) {
        // Outputs of change of state come as polls do, and need no answer.
        if (!awaited.add(slave) && answersPolls.getOrDefault(slave, true)) {
            if (stations.containsKey(slave)) {
                // A station counts its own drop-outs, as its twin goes offline.
                health.count(Count.TIMEOUTS, slave);
            } else {
                strangers.missed(slave, Count.TIMEOUTS);
            }
        }
        health.count(Count.REQUESTS, slave);
        at(slave).ifPresent(station -> station.onOutput(image));
    }

    @Override
    public void onInput(int slave, IoKind kind, Bytes image) {
        awaited.remove(slave);
        answersPolls.merge(slave, kind == IoKind.POLL, Boolean::logicalOr);
        strangers.answered(slave);
        health.count(Count.REPLIES, slave);
        at(slave).ifPresent(station -> station.onInput(kind, image));
    }

    @Override
    public void onBrokenMessage(int mac) {
        awaited.remove(mac);
        health.count(Count.BAD_FRAMES, mac);
        at(mac).flatMap(Station::attachment)
                .ifPresent(current -> current.onTrouble("a fragment is missing or out of order"));
    }

    private Optional<Station> at(int mac) {
        return Optional.ofNullable(stations.get(mac));
    }
}
