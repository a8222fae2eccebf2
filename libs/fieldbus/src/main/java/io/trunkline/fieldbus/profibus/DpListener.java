package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CharacterFormat;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.profibus.TelegramFramer.Damage;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows other masters' traffic from any point on. It has no code that sends. */
public final class DpListener implements LineProtocol {
    /** A station that nobody has asked for this long is no longer known to be there. */
    public static final Duration UNHEARD_AFTER = Duration.ofSeconds(10);

    private static final long SWEEP_NANOS = Duration.ofMillis(250).toNanos();
    private static final int MISSES_OF_A_SILENT_STATION = 2;

    /** Is told what is learnt, on the bus's thread. A station is live before anything else is told of it. */
    public interface Ear {
        /** Is said when a master is first heard, and again if it was unheard meanwhile. */
        default void onMaster(int master) {}

        /** The slave answers. It is said once, until it has been silent or unheard. */
        default void onLive(int station) {}

        /** The station is asked and does not answer. It is said once for each loss. */
        default void onSilent(int station) {}

        /** Nothing has been heard of this slave or master for {@link #UNHEARD_AFTER}. */
        default void onUnheard(int station) {}

        /** The slave has received a Set_Prm, so it is being started anew. */
        default void onParameters(int station, Parameters parameters) {}

        /** The identifiers that the slave has given, or has been sent and has not turned down. */
        default void onConfiguration(int station, Bytes identifiers) {}

        default void onDiagnosis(int station, Diagnosis diagnosis) {}

        /** Outputs that the slave has taken; in Clear they are zeros. Never empty. */
        default void onOutputs(int station, Bytes image) {}

        /** Comes for each exchange, after its outputs, and is empty for a slave without inputs. */
        default void onInputs(int station, Bytes image) {}

        /** The slave's master has put it in Clear, or back in Operate. */
        default void onClear(int station, boolean clear) {}

        /** The slave has turned a request down; the words are such as "answers Data_Exchange with ...". */
        default void onRefusal(int station, String words) {}

        default void onRetry(int station) {}

        /** The time between two exchanges with a slave, as their bytes reached us. */
        default void onCycle(int station, long nanos) {}

        default void onDropped(Damage damage, long offset, int length) {}
    }

    private enum Presence {
        UNKNOWN,
        LIVE,
        SILENT,
        MASTER
    }

    /** What is remembered of one address. */
    private static final class Station {
        Presence presence = Presence.UNKNOWN;
        long heardAt;
        int misses;
        int master = Telegram.NONE;
        int groups;
        int outputSize;
        boolean clear;
        long exchangedAt = NEVER;

        @Nullable
        Telegram lastRequest;

        @Nullable
        Bytes proposed;
    }

    private final Ear ear;
    private final BusHealth health;
    private final LineSettings wire;
    private final TelegramFramer framer = new TelegramFramer(new Hearing());
    private final List<Station> stations =
            Stream.generate(Station::new).limit(Telegram.BROADCAST + 1).toList();
    private @Nullable Telegram open;
    private boolean replyWasDamaged;
    private long lastByteAt;
    private long sweepAt;

    public DpListener(int baud, Ear ear, BusHealth health) {
        this.ear = ear;
        this.health = health;
        wire = new LineSettings(baud, CharacterFormat.EVEN_PARITY);
    }

    @Override
    public void onBytes(byte[] bytes, int length, long nowNanos) {
        lastByteAt = nowNanos;
        health.wasBusy(wire.wireNanos(length));
        framer.onBytes(bytes, length);
    }

    @Override
    public long poll(long nowNanos, Consumer<byte[]> line) {
        long quietAt = lastByteAt + TelegramFramer.QUIET_NANOS;
        if (nowNanos >= quietAt) {
            framer.flush();
        }
        if (nowNanos >= sweepAt) {
            sweepAt = nowNanos + SWEEP_NANOS;
            forgetThoseNotHeardSince(nowNanos - UNHEARD_AFTER.toNanos());
        }
        return framer.isEmpty() ? sweepAt : Math.min(sweepAt, quietAt);
    }

    private void forgetThoseNotHeardSince(long then) {
        for (int address = 0; address < stations.size(); address++) {
            Station station = stations.get(address);
            if (station.presence != Presence.UNKNOWN && station.heardAt <= then) {
                station.presence = Presence.UNKNOWN;
                station.exchangedAt = NEVER;
                station.misses = 0;
                ear.onUnheard(address);
            }
        }
    }

    private void onMaster(int address) {
        health.heard(address);
        Station master = stations.get(address);
        master.heardAt = lastByteAt;
        if (master.presence != Presence.MASTER) {
            master.presence = Presence.MASTER;
            ear.onMaster(address);
        }
    }

    private void onRequest(Telegram request) {
        Service service = request.service().orElse(null);
        if (!request.awaitsReply()) {
            health.add(Count.REQUESTS, 1);
            if (service == Service.GLOBAL_CONTROL && request.data().size() == 2) {
                onControl(request);
            }
            return;
        }
        open = request;
        int address = request.to();
        Station station = stations.get(address);
        if (isSearch(request)) {
            health.add(Count.REQUESTS, 1);
            return;
        }
        health.count(Count.REQUESTS, address);
        station.heardAt = lastByteAt;
        boolean isRetry = (request.control() & Telegram.FCV) != 0 && request.equals(station.lastRequest);
        station.lastRequest = request;
        if (isRetry) {
            health.count(Count.RETRIES, address);
            ear.onRetry(address);
        } else if (service == Service.DATA_EXCHANGE) {
            if (station.exchangedAt != NEVER) {
                health.cycled(lastByteAt - station.exchangedAt);
                ear.onCycle(address, lastByteAt - station.exchangedAt);
            }
            station.exchangedAt = lastByteAt;
        }
    }

    /** Masters ask every unused address for its status now and then, and no answer is no fault. */
    private boolean isSearch(Telegram request) {
        Presence presence = stations.get(request.to()).presence;
        return request.function() == Telegram.FDL_STATUS
                && (presence == Presence.UNKNOWN || presence == Presence.MASTER);
    }

    private void onControl(Telegram request) {
        boolean clear = Control.in(request.data().get(0)).contains(Control.CLEAR);
        int groups = request.data().get(1);
        for (int address = 0; address < stations.size(); address++) {
            Station station = stations.get(address);
            boolean addressed = (request.to() == Telegram.BROADCAST || request.to() == address)
                    && station.master == request.from()
                    && (groups == 0 || (groups & station.groups) != 0);
            if (addressed && station.clear != clear) {
                station.clear = clear;
                if (station.presence == Presence.LIVE) {
                    ear.onClear(address, clear);
                    if (clear) {
                        tellOutputs(address, station, Bytes.EMPTY);
                    }
                }
            }
        }
    }

    /** The next request or token shows that the last request will get no reply. */
    private void closeUnanswered() {
        Telegram request = open;
        boolean damaged = replyWasDamaged;
        open = null;
        replyWasDamaged = false;
        if (request == null || isSearch(request)) {
            return;
        }
        int address = request.to();
        Station station = stations.get(address);
        if (!damaged) {
            health.count(Count.TIMEOUTS, address);
        }
        // Damage may be at our own tap only, so it takes more of it to give a station up.
        int allowed = MISSES_OF_A_SILENT_STATION * (damaged ? 3 : 1);
        if (++station.misses >= allowed && station.presence != Presence.SILENT) {
            if (station.presence == Presence.LIVE) {
                health.count(Count.DROP_OUTS, address);
            }
            station.presence = Presence.SILENT;
            station.exchangedAt = NEVER;
            ear.onSilent(address);
        }
    }

    private void onReply(Telegram reply) {
        Telegram request = open;
        // After damage, which may have been another request, an E5 could be anybody's.
        if (request == null || !reply.answers(request) || (replyWasDamaged && reply.from() == Telegram.NONE)) {
            return;
        }
        open = null;
        replyWasDamaged = false;
        int address = request.to();
        health.count(Count.REPLIES, address);
        Station station = stations.get(address);
        if (reply.isFromAMaster() || station.presence == Presence.MASTER) {
            onMaster(address);
            return;
        }
        station.heardAt = lastByteAt;
        station.misses = 0;
        if (station.presence != Presence.LIVE) {
            station.presence = Presence.LIVE;
            ear.onLive(address);
        }
        Optional<String> refusal = reply.refusal();
        if (refusal.isPresent()) {
            health.count(Count.EXCEPTIONS, address);
            station.exchangedAt = NEVER;
            request.service()
                    .ifPresent(service -> ear.onRefusal(address, "answers " + service + " with " + refusal.get()));
        } else {
            request.service().ifPresent(service -> learn(service, request, reply, station));
        }
    }

    private void learn(Service service, Telegram request, Telegram reply, Station station) {
        int address = request.to();
        switch (service) {
            case DATA_EXCHANGE -> {
                station.master = request.from();
                confirmConfiguration(address, station);
                tellOutputs(address, station, request.data());
                ear.onInputs(address, reply.data());
            }
            case SET_PRM ->
                Parameters.parse(request.data()).ifPresent(parameters -> {
                    station.master = request.from();
                    station.groups = parameters.groups();
                    station.clear = false;
                    station.outputSize = 0;
                    station.exchangedAt = NEVER;
                    ear.onParameters(address, parameters);
                });
            case CHK_CFG -> station.proposed = request.data();
            case GET_CFG -> ear.onConfiguration(address, reply.data());
            case SLAVE_DIAG ->
                Diagnosis.parse(reply.data()).ifPresent(diagnosis -> {
                    if (diagnosis.rejection().isPresent() || diagnosis.has(Diagnosis.Flag.PRM_REQ)) {
                        station.proposed = null;
                    }
                    confirmConfiguration(address, station);
                    ear.onDiagnosis(address, diagnosis);
                });
            default -> {}
        }
    }

    private void confirmConfiguration(int address, Station station) {
        Bytes proposed = station.proposed;
        station.proposed = null;
        if (proposed != null) {
            ear.onConfiguration(address, proposed);
        }
    }

    /** In Clear, a master may send a fail-safe slave no outputs at all. */
    private void tellOutputs(int address, Station station, Bytes sent) {
        if (sent.size() > 0) {
            station.outputSize = sent.size();
        }
        if (station.outputSize > 0) {
            ear.onOutputs(address, station.clear || sent.size() == 0 ? Bytes.zeros(station.outputSize) : sent);
        }
    }

    private final class Hearing implements TelegramFramer.Ear {
        @Override
        public void onTelegram(Telegram telegram, long offset) {
            if (telegram.isReply()) {
                onReply(telegram);
                return;
            }
            closeUnanswered();
            onMaster(telegram.from());
            if (telegram.isRequest()) {
                onRequest(telegram);
            }
        }

        @Override
        public void onDropped(Damage damage, long offset, int length) {
            Telegram request = open;
            if (damage == Damage.NOISE) {
                health.add(Count.STRAY_BYTES, length);
            } else if (request == null) {
                health.add(Count.BAD_FRAMES, 1);
            } else {
                health.count(Count.BAD_FRAMES, request.to());
            }
            replyWasDamaged |= request != null && (damage != Damage.NOISE || length > 2);
            ear.onDropped(damage, offset, length);
        }
    }
}
