package io.trunkline.edge.profibus;

import io.trunkline.events.Connection;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.profibus.Diagnosis;
import io.trunkline.fieldbus.profibus.DpListener;
import io.trunkline.fieldbus.profibus.Parameters;
import io.trunkline.fieldbus.profibus.Service;
import io.trunkline.fieldbus.profibus.TelegramFramer.Damage;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Hands what a listener learns to the stations that it concerns. */
final class Overhearing implements DpListener.Ear {
    /** So much damage with no master in between is more than the telegram that a listener joined in. */
    private static final int GARBAGE_BYTES = 512;

    private final Line line;
    private final Map<Integer, Station> stations = new HashMap<>();
    private final Map<Integer, Long> exchangedAt = new HashMap<>();
    private final Set<Integer> strangers = new HashSet<>();
    private final Set<Integer> cleared = new HashSet<>();
    private final Set<Integer> masters = new HashSet<>();
    private final long patienceNanos;
    private Optional<String> disturbance = Optional.empty();
    private long garbage;

    Overhearing(Line line, List<Station> planned) {
        this.line = line;
        patienceNanos =
                Math.max(DpListener.UNHEARD_AFTER.toNanos(), line.bus().scan().toNanos() * 4);
        for (Station station : planned) {
            stations.put(station.address(), station);
            exchangedAt.put(station.address(), line.clock().nanos());
        }
    }

    Optional<String> takeDisturbance() {
        Optional<String> taken = disturbance;
        disturbance = Optional.empty();
        return taken;
    }

    /** Gives up the stations whose values have grown old. One that is known to be at fault keeps its reason. */
    void sweep() {
        long then = line.clock().nanos() - patienceNanos;
        stations.forEach((address, station) -> {
            if (exchangedAt.getOrDefault(address, 0L) < then
                    && station.reporter().connection() != Connection.OFFLINE) {
                station.end();
                station.reporter()
                        .unknown("no master is heard to exchange data with it; check its address and its power");
            }
        });
    }

    @Override
    public void onMaster(int master) {
        masters.add(master);
        garbage = 0;
    }

    @Override
    public void onSilent(int address) {
        at(address).ifPresent(station -> station.lose("it does not answer its master"));
        strangers.remove(address);
    }

    @Override
    public void onUnheard(int address) {
        masters.remove(address);
        strangers.remove(address);
    }

    @Override
    public void onParameters(int address, Parameters parameters) {
        cleared.remove(address);
        at(address).ifPresent(station -> {
            int ident = station.model().ident();
            if (parameters.ident() == ident) {
                interrupt(station, "its master is starting it");
            } else {
                estrange(
                        station,
                        "its master gives it the ident 0x%04X, not 0x%04X".formatted(parameters.ident(), ident));
            }
        });
    }

    @Override
    public void onConfiguration(int address, Bytes identifiers) {
        at(address).ifPresent(station -> station.onConfiguration(identifiers));
    }

    @Override
    public void onDiagnosis(int address, Diagnosis diagnosis) {
        Station station = stations.get(address);
        if (station == null) {
            return;
        }
        int ident = station.model().ident();
        if (diagnosis.ident() != ident) {
            estrange(station, "it has the ident 0x%04X, not 0x%04X".formatted(diagnosis.ident(), ident));
            return;
        }
        strangers.remove(address);
        if (diagnosis.isReady()) {
            station.onDiagnosis(diagnosis);
        } else if (diagnosis.rejection().isPresent()) {
            station.lose("it " + diagnosis.rejection().get());
        } else if (diagnosis.has(Diagnosis.Flag.PRM_REQ)) {
            interrupt(station, "it wants parameters: it has restarted, or its watchdog has run out");
        } else if (diagnosis.has(Diagnosis.Flag.STAT_DIAG)) {
            station.pause("it " + Diagnosis.Flag.STAT_DIAG);
        } else {
            station.pause("it is " + Diagnosis.Flag.NOT_READY);
        }
    }

    @Override
    public void onOutputs(int address, Bytes image) {
        at(address).ifPresent(station -> station.onOverheardOutput(image));
    }

    @Override
    public void onInputs(int address, Bytes image) {
        at(address).ifPresent(station -> {
            exchangedAt.put(address, line.clock().nanos());
            station.onInput(image);
            station.remark(
                    "clear",
                    cleared.contains(address)
                            ? Optional.of("its master is in Clear, and holds the outputs at zero")
                            : Optional.empty());
        });
    }

    @Override
    public void onClear(int address, boolean clear) {
        if (clear) {
            cleared.add(address);
        } else {
            cleared.remove(address);
        }
    }

    /** A slave may turn down a service that it lacks, and go on exchanging data. */
    @Override
    public void onRefusal(int address, String words) {
        if (words.contains(Service.DATA_EXCHANGE.toString())) {
            at(address).ifPresent(station -> station.pause("it " + words));
        }
    }

    @Override
    public void onDropped(Damage damage, long offset, int length) {
        if (!masters.isEmpty()) {
            disturbance = Optional.of(damage + " was dropped");
            return;
        }
        garbage += length;
        if (garbage > GARBAGE_BYTES) {
            disturbance = Optional.of(line.bus().link() + " carries no telegrams that can be read at "
                    + line.bus().line() + "; check the baud rate, and that A and B are not swapped");
        }
    }

    /** A master that tries again and again must not hide why the last try failed. */
    private static void interrupt(Station station, String reason) {
        station.end();
        if (station.reporter().connection() != Connection.OFFLINE) {
            station.lose(reason);
        }
    }

    private void estrange(Station station, String what) {
        strangers.add(station.address());
        station.lose(what + ": check its address and its type");
    }

    /** The images of a device of another type must not be read as those of the planned one. */
    private Optional<Station> at(int address) {
        return Optional.ofNullable(stations.get(address)).filter(station -> !strangers.contains(address));
    }
}
