package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.Backoff;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineWatch;
import io.trunkline.fieldbus.profibus.DpSlave.Trouble;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.ObjLongConsumer;

/** Takes one slave through its start-up and keeps it in data exchange. It says what to ask next, and when. */
final class OwnedSlave {
    /** A slave that searches for the baud rate ignores up to nine requests. */
    private static final int QUICK_TRIES = 10;

    private static final long QUICK_NANOS = Duration.ofMillis(100).toNanos();
    private static final long READY_POLL_NANOS = Duration.ofMillis(10).toNanos();
    private static final long PATIENCE_NANOS = Duration.ofSeconds(1).toNanos();
    private static final int GROUP = 0x01;
    private static final int LONGEST_IMAGE = 244;

    private enum Step {
        FIND,
        IDENTIFY,
        DETECT,
        PARAMETERISE,
        CONFIGURE,
        AWAIT_READY,
        EXCHANGE,
        DIAGNOSE
    }

    private final DpSlave application;
    private final int address;
    private final DpMaster.Settings settings;
    private final DataLink link;
    private final BusHealth health;
    private final Runnable onStarted;
    private final Backoff backoff = new Backoff(Duration.ofMillis(200), Duration.ofSeconds(8));
    private final List<CompletableFuture<Bytes>> waiting = new ArrayList<>();
    private final List<CompletableFuture<Bytes>> carried = new ArrayList<>();
    private Step step = Step.FIND;
    private Bytes parameters = Bytes.EMPTY;
    private Bytes configuration = Bytes.EMPTY;
    private Bytes zeros = Bytes.EMPTY;
    private int inputSize;
    private long leastNanos;
    private String trouble = "";
    private int misses;
    private int run;
    private boolean exchanged;
    private boolean energised;
    private boolean jumpedTheQueue;
    private boolean held;
    private long dueAt;
    private long configuredAt;
    private long exchangedAt;
    private long scannedAt;
    private long fedAt;

    /** {@code onStarted} runs after the first exchange of each start-up. */
    OwnedSlave(DpSlave application, DpMaster.Settings settings, DataLink link, BusHealth health, Runnable onStarted) {
        this.application = application;
        this.settings = settings;
        this.link = link;
        this.health = health;
        this.onStarted = onStarted;
        address = application.address();
    }

    int address() {
        return address;
    }

    boolean isExchanging() {
        return step == Step.EXCHANGE || step == Step.DIAGNOSE;
    }

    /** Whether the next try may well cost a time-out. */
    boolean isDoubtful() {
        return step == Step.FIND;
    }

    /** Whether the slave may still hold outputs of an exchange that has ended. */
    boolean owesZeros() {
        return energised && !isExchanging();
    }

    long dueAt(long now) {
        if (owesZeros()) {
            return exchangedAt + leastNanos;
        }
        if (held) {
            return LineProtocol.NEVER;
        }
        if (step != Step.EXCHANGE) {
            return step == Step.DIAGNOSE ? exchangedAt : dueAt;
        }
        long earliest = exchangedAt + leastNanos;
        if (waiting.isEmpty()) {
            return Math.max(dueAt, earliest);
        }
        // If it always went before all others, it could starve their watchdogs.
        return jumpedTheQueue || now < earliest ? earliest : 0;
    }

    CompletableFuture<Bytes> exchange() {
        if (!isExchanging()) {
            return CompletableFuture.failedFuture(new DpException("the slave is not in data exchange", false));
        }
        CompletableFuture<Bytes> done = new CompletableFuture<>();
        waiting.add(done);
        return done;
    }

    void onDiagnosisRead(Diagnosis diagnosis) {
        if (isExchanging()) {
            onDiagnosis(diagnosis, exchangedAt);
        }
    }

    void onClear() {
        fail(waiting, "the master has entered or left Clear", false);
        application.onClear();
    }

    /** Leaves the slave alone, but for a last image of zeros, until it is released. */
    void hold(String why) {
        held = true;
        stop(Trouble.NOT_ASKED, why);
    }

    void release() {
        held = false;
    }

    /** By the time that the line is ours again, the slave may be another's, so it is owed nothing. */
    void onYield(String why) {
        stop(Trouble.NOT_ASKED, why);
        energised = false;
    }

    /** Empty if the slave has turned out to need something else, which is then due. */
    Optional<Call> next(long now, boolean clear) {
        if (owesZeros()) {
            // A slave that hears us unheard would keep its outputs for as long as our search feeds its watchdog.
            energised = false;
            return Optional.of(new Call(Service.DATA_EXCHANGE, address, zeros, inputSize, 0, true, this::onLastZeros));
        }
        if (isExchanging() && now - fedAt >= settings.watchdog().toNanos()) {
            health.count(Count.DROP_OUTS, address);
            stop(
                    Trouble.FAULT,
                    "was not polled within its watchdog time: the master stood still, or the cycle is too long");
            return Optional.empty();
        }
        return switch (step) {
            case FIND -> call(Service.FDL_STATUS, Bytes.EMPTY, 0, now, (reply, at) -> go(Step.IDENTIFY, at));
            case IDENTIFY -> {
                link.restartCount(address);
                yield diagnose(now, this::onIdentity);
            }
            case DETECT ->
                call(
                        Service.GET_CFG,
                        Bytes.EMPTY,
                        Call.ANY_SIZE,
                        now,
                        (reply, at) -> setUp(Optional.of(reply.data()), at));
            case PARAMETERISE -> call(Service.SET_PRM, parameters, 0, now, (reply, at) -> go(Step.CONFIGURE, at));
            case CONFIGURE ->
                call(Service.CHK_CFG, configuration, 0, now, (reply, at) -> {
                    configuredAt = at;
                    go(Step.AWAIT_READY, at);
                });
            case AWAIT_READY -> diagnose(now, this::onReadiness);
            case EXCHANGE -> exchangeData(now, clear);
            case DIAGNOSE -> diagnose(now, this::onDiagnosis);
        };
    }

    /** A slave that has not taken them is left alone until its watchdog has acted, since any request would feed that. */
    private void onLastZeros(Call.Result result, long now) {
        boolean isOff = result instanceof Call.Answered answered
                && (answered.reply().refusal().isEmpty() || answered.reply().function() == Telegram.SERVICE_INACTIVE);
        if (!isOff) {
            long watchdog = settings.watchdog().toNanos();
            dueAt = Math.max(dueAt, now + watchdog + watchdog / 10);
        }
    }

    private Optional<Call> call(Service service, Bytes data, int replySize, long now, ObjLongConsumer<Telegram> then) {
        int askedIn = run;
        int retries = step == Step.FIND ? 0 : settings.retries();
        return Optional.of(new Call(service, address, data, replySize, retries, false, (result, at) -> {
            if (askedIn != run || link.state() != LineWatch.State.CLEAR) {
                return;
            }
            if (result instanceof Call.Unanswered unanswered) {
                onSilence(unanswered.words(), at);
            } else if (result instanceof Call.Answered answered) {
                Optional<String> refusal = answered.reply().refusal();
                if (refusal.isPresent()) {
                    onRefusal(service, answered.reply(), refusal.get(), at);
                } else {
                    fedAt = now;
                    then.accept(answered.reply(), at);
                }
            }
        }));
    }

    private Optional<Call> diagnose(long now, ObjLongConsumer<Diagnosis> then) {
        return call(Service.SLAVE_DIAG, Bytes.EMPTY, Call.ANY_SIZE, now, (reply, at) -> Diagnosis.parse(reply.data())
                .ifPresentOrElse(
                        diagnosis -> then.accept(diagnosis, at),
                        () -> fault("sends a diagnosis of " + reply.data().size() + " bytes, not 6 or more", at)));
    }

    /** Its fault bits may be left from an earlier start-up, so they count for nothing here. */
    private void onIdentity(Diagnosis diagnosis, long now) {
        Optional<String> stranger = whyNotOurs(diagnosis, application.ident(), settings.address());
        if (stranger.isPresent()) {
            fault(stranger.get(), now);
        } else if (application.detectsConfiguration()) {
            go(Step.DETECT, now);
        } else {
            setUp(Optional.empty(), now);
        }
    }

    static Optional<String> whyNotOurs(Diagnosis diagnosis, int ident, int master) {
        if (diagnosis.ident() != ident) {
            return Optional.of("has the ident 0x%04X, not 0x%04X: check its address and its type"
                    .formatted(diagnosis.ident(), ident));
        }
        int owner = diagnosis.owner().orElse(master);
        return owner == master ? Optional.empty() : Optional.of("belongs to master " + owner + ", and is left alone");
    }

    private void setUp(Optional<Bytes> found, long now) {
        DpSlave.Setup setup;
        try {
            setup = application.setup(found);
        } catch (RuntimeException e) {
            fault(Objects.requireNonNullElse(e.getMessage(), e.toString()), now);
            return;
        }
        configuration = setup.configuration();
        parameters = Parameters.of(
                        application.ident(),
                        settings.watchdog(),
                        setup.sync(),
                        setup.freeze(),
                        GROUP,
                        setup.userParameters())
                .bytes();
        Optional<Configuration> sizes = Configuration.parse(configuration)
                .filter(parsed -> Math.max(parsed.inputSize(), parsed.outputSize()) <= LONGEST_IMAGE);
        if (sizes.isEmpty() || Math.max(parameters.size(), configuration.size()) > LONGEST_IMAGE) {
            fault("cannot be started: its configuration is incomplete, or it or its parameters exceed 244 bytes", now);
            return;
        }
        zeros = Bytes.zeros(sizes.get().outputSize());
        inputSize = sizes.get().inputSize();
        leastNanos = setup.leastInterval().toNanos();
        go(Step.PARAMETERISE, now);
    }

    private void onReadiness(Diagnosis diagnosis, long now) {
        Optional<String> unfit = whyUnfit(diagnosis);
        if (unfit.isPresent()) {
            fault(unfit.get(), now);
        } else if (diagnosis.isReady()) {
            go(Step.EXCHANGE, now);
            exchanged = false;
            trouble = "";
            application.onExchangeBegan(configuration);
            application.onDiagnosis(diagnosis);
        } else if (now - configuredAt < PATIENCE_NANOS) {
            dueAt = now + Math.min(READY_POLL_NANOS, periodNanos());
        } else {
            dueAt = now + Math.min(QUICK_NANOS, settings.watchdog().toNanos() / 3);
            say(Trouble.FAULT, unreadiness(diagnosis));
        }
    }

    private Optional<String> whyUnfit(Diagnosis diagnosis) {
        return whyNotOurs(diagnosis, application.ident(), settings.address())
                .or(diagnosis::rejection)
                .or(() -> diagnosis.has(Diagnosis.Flag.PRM_REQ)
                        ? Optional.of("wants parameters again: it has restarted, or its watchdog has run out")
                        : Optional.empty());
    }

    private static String unreadiness(Diagnosis diagnosis) {
        return diagnosis.has(Diagnosis.Flag.STAT_DIAG)
                ? Diagnosis.Flag.STAT_DIAG.toString()
                : "is " + Diagnosis.Flag.NOT_READY;
    }

    private void onDiagnosis(Diagnosis diagnosis, long now) {
        application.onDiagnosis(diagnosis);
        Optional<String> unfit = whyUnfit(diagnosis);
        if (unfit.isPresent() || !diagnosis.isReady()) {
            fault(unfit.orElseGet(() -> unreadiness(diagnosis)), now);
        } else if (step == Step.DIAGNOSE) {
            step = Step.EXCHANGE;
        }
    }

    private Optional<Call> exchangeData(long now, boolean clear) {
        Bytes output = clear || !exchanged ? zeros : application.output();
        if (output.size() != zeros.size()) {
            fault("takes " + zeros.size() + " output bytes, but its driver gave " + output.size(), now);
            return Optional.empty();
        }
        if (exchanged) {
            carried.addAll(waiting);
            waiting.clear();
        }
        // A slave that has gone before the others waits behind them the next time.
        jumpedTheQueue = !carried.isEmpty() && !jumpedTheQueue;
        if (now >= dueAt) {
            if (exchanged) {
                health.cycled(now - scannedAt);
            }
            scannedAt = now;
            dueAt = Math.max(dueAt + periodNanos(), now);
        }
        exchangedAt = now;
        boolean isZero = output.equals(zeros);
        energised |= !isZero;
        return call(Service.DATA_EXCHANGE, output, inputSize, now, (reply, at) -> {
            energised = !isZero;
            onInput(reply, at);
        });
    }

    /** However slow the scan, the watchdog is fed. */
    private long periodNanos() {
        return Math.min(settings.scan().toNanos(), settings.watchdog().toNanos() / 3);
    }

    private void onInput(Telegram reply, long now) {
        Bytes image = reply.data();
        boolean onlyAnnounces = image.size() == 0 && reply.announcesDiagnosis();
        if (image.size() != inputSize && !onlyAnnounces) {
            health.count(Count.BAD_FRAMES, address);
            fault("sends " + image.size() + " input bytes, where its configuration has " + inputSize, now);
            return;
        }
        if (exchanged) {
            misses = 0;
            backoff.reset();
        } else {
            exchanged = true;
            onStarted.run();
        }
        if (reply.announcesDiagnosis()) {
            step = Step.DIAGNOSE;
        }
        List<CompletableFuture<Bytes>> confirmed = List.copyOf(carried);
        carried.clear();
        if (image.size() == inputSize) {
            application.onInput(image);
        }
        confirmed.forEach(done -> done.complete(image));
    }

    private void onRefusal(Service service, Telegram reply, String refusal, long now) {
        if (step == Step.DETECT && reply.function() == Telegram.SERVICE_INACTIVE) {
            setUp(Optional.empty(), now);
            return;
        }
        boolean hasLeft = isExchanging() && reply.function() == Telegram.SERVICE_INACTIVE;
        energised &= !hasLeft;
        String cause = hasLeft ? ": it has restarted, or its watchdog has run out" : "";
        fault("answers " + service + " with " + refusal + cause, now);
    }

    private void onSilence(String words, long now) {
        misses++;
        if (step != Step.FIND || misses > settings.retries()) {
            dropOut(Trouble.SILENT, words);
        }
        dueAt = now + (misses < QUICK_TRIES ? QUICK_NANOS : backoff.nextNanos());
    }

    private void fault(String words, long now) {
        dropOut(Trouble.FAULT, words);
        dueAt = now + backoff.nextNanos();
    }

    private void dropOut(Trouble kind, String words) {
        if (isExchanging()) {
            health.count(Count.DROP_OUTS, address);
        }
        stop(kind, words);
    }

    private void stop(Trouble kind, String words) {
        boolean wasExchanging = isExchanging();
        step = Step.FIND;
        run++;
        if (wasExchanging) {
            application.onExchangeEnded();
        }
        say(kind, words);
        fail(carried, "the slave " + words, true);
        fail(waiting, "the slave " + words, false);
    }

    private void say(Trouble kind, String words) {
        if (!words.equals(trouble)) {
            trouble = words;
            application.onTrouble(kind, words);
        }
    }

    private static void fail(List<CompletableFuture<Bytes>> futures, String why, boolean inDoubt) {
        List<CompletableFuture<Bytes>> failed = List.copyOf(futures);
        futures.clear();
        failed.forEach(future -> future.completeExceptionally(new DpException(why, inDoubt)));
    }

    private void go(Step next, long now) {
        step = next;
        dueAt = now;
    }
}
