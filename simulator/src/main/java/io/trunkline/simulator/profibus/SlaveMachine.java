package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.profibus.DpSlave.State;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The DP services of a slave, and the states that they lead through. */
final class SlaveMachine {
    static final int NOT_READY = 0x02;
    static final int CFG_FAULT = 0x04;
    static final int NOT_SUPPORTED = 0x10;
    static final int PRM_FAULT = 0x40;
    static final int PRM_REQ = 0x01;
    static final int STAT_DIAG = 0x02;

    private static final int EXT_DIAG = 0x08;
    private static final int ALWAYS_SET = 0x04;
    private static final int NOBODY = 0xFF;
    private static final int CLEAR = 0x02;
    private static final int UNFREEZE = 0x04;
    private static final int FREEZE = 0x08;
    private static final int UNSYNC = 0x10;
    private static final int SYNC = 0x20;
    private static final int HIGHEST_ADDRESS = 125;

    private record Frozen(Bytes inputs, Bytes diagnosis) {}

    private final DpSlave device;
    private State state = State.WAIT_PRM;
    private Parameters parameters = Parameters.NONE;
    private int owner = NOBODY;
    private int faults;
    private int tsdrBits = BitTimes.LEAST_TSDR_BITS;
    private int address;
    private boolean addressFixed;
    private Bytes received = Bytes.EMPTY;
    private boolean cleared;
    private boolean synced;
    private @Nullable Frozen frozen;
    private boolean diagnosisPending;

    SlaveMachine(DpSlave device, int address) {
        this.device = device;
        this.address = address;
    }

    State state() {
        return state;
    }

    int address() {
        return address;
    }

    int tsdrBits() {
        return tsdrBits;
    }

    Parameters parameters() {
        return parameters;
    }

    boolean isCleared() {
        return cleared;
    }

    Duration watchdog() {
        return parameters.has(Parameters.WATCHDOG)
                ? device.watchdogBase(parameters.user()).multipliedBy(parameters.watchdogTicks())
                : Duration.ZERO;
    }

    long watchdogExpiry(long lastRequestAt) {
        return parameters.has(Parameters.WATCHDOG) ? lastRequestAt + watchdog().toNanos() : LineProtocol.NEVER;
    }

    void diagnosisChanged() {
        diagnosisPending = true;
    }

    void powerUp() {
        fallBack(0);
        tsdrBits = BitTimes.LEAST_TSDR_BITS;
    }

    /** Back to the start, without an owner and with all outputs off. */
    void fallBack(int faultBits) {
        state = State.WAIT_PRM;
        faults = faultBits;
        parameters = Parameters.NONE;
        owner = NOBODY;
        cleared = false;
        synced = false;
        frozen = null;
        received = Bytes.zeros(device.outputSize());
        device.drive(received);
    }

    Bytes serve(Frame request) {
        boolean exchanging = state == State.DATA_EXCHANGE;
        Bytes refusal = request.shortReply(Frame.RS);
        if (request.ssap() != (request.dsap() == Frame.NO_SAP ? Frame.NO_SAP : Frame.MASTER_SAP)) {
            device.violation("a request came from SAP " + request.ssap());
            return refusal;
        }
        return switch (request.dsap()) {
            case Frame.NO_SAP -> exchanging && request.from() == owner ? exchange(request) : refusal;
            case Frame.SLAVE_DIAG -> request.reply(Frame.DL, diagnosisFor(request.from()));
            case Frame.GET_CFG -> request.reply(Frame.DL, device.configuration());
            case Frame.RD_INP -> exchanging ? request.reply(Frame.DL, inputs()) : refusal;
            case Frame.RD_OUTP -> exchanging ? request.reply(Frame.DL, device.outputs()) : refusal;
            case Frame.SET_SLAVE_ADD -> state == State.WAIT_PRM ? setAddress(request.data()) : refusal;
            case Frame.SET_PRM -> {
                if (owner == NOBODY || owner == request.from()) {
                    setParameters(request.from(), new Parameters(request.data()));
                }
                yield Frame.ACKNOWLEDGEMENT;
            }
            case Frame.CHK_CFG -> {
                if (owner == request.from()) {
                    checkConfiguration(request.data());
                }
                yield Frame.ACKNOWLEDGEMENT;
            }
            default -> refusal;
        };
    }

    private Bytes exchange(Frame request) {
        if (request.data().size() != device.outputSize()) {
            device.violation(request.data().size() + " output bytes came in place of " + device.outputSize());
            fallBack(0);
            return request.shortReply(Frame.RS);
        }
        device.polled();
        if (!cleared) {
            received = request.data();
        }
        if (!synced) {
            device.drive(received);
        }
        boolean pending = diagnosisPending || device.hasStaticDiagnosis();
        Bytes inputs = inputs();
        return inputs.size() == 0 && !pending
                ? Frame.ACKNOWLEDGEMENT
                : request.reply(pending ? Frame.DH : Frame.DL, inputs);
    }

    private Bytes inputs() {
        return frozen == null ? device.inputs() : frozen.inputs();
    }

    private Bytes diagnosisFor(int master) {
        diagnosisPending &= master != owner;
        Bytes blocks = frozen != null && device.freezesDiagnosis() ? frozen.diagnosis() : device.extendedDiagnosis();
        int first = faults | (state == State.DATA_EXCHANGE ? 0 : NOT_READY) | (device.flagsDiagnosis() ? EXT_DIAG : 0);
        // Watchdog, Freeze and Sync have the same places here as in Set_Prm.
        int second = ALWAYS_SET
                | (state == State.WAIT_PRM ? PRM_REQ : 0)
                | (device.hasStaticDiagnosis() ? STAT_DIAG : 0)
                | (parameters.has(Parameters.WATCHDOG) ? Parameters.WATCHDOG : 0)
                | (frozen == null ? 0 : Parameters.FREEZE)
                | (synced ? Parameters.SYNC : 0);
        return Bytes.of(first, second, 0, owner, device.ident() >> 8, device.ident())
                .plus(blocks);
    }

    private void setParameters(int master, Parameters wanted) {
        if (wanted.bytes().size() < Parameters.STANDARD_SIZE) {
            fallBack(PRM_FAULT);
        } else if (wanted.has(Parameters.UNLOCK)) {
            fallBack(0);
        } else if (!wanted.has(Parameters.LOCK)) {
            takeTsdr(wanted);
        } else if (wanted.has(Parameters.RESERVED | device.unsupportedModes())) {
            fallBack(NOT_SUPPORTED);
        } else if (wanted.ident() != device.ident()
                || (wanted.has(Parameters.WATCHDOG) && wanted.watchdogTicks() < 2)
                || device.fault() == Fault.PARAMETER_FAULT
                || !device.takeUserParameters(wanted.user())) {
            fallBack(PRM_FAULT);
        } else {
            fallBack(0);
            takeTsdr(wanted);
            parameters = wanted;
            owner = master;
            state = State.WAIT_CFG;
        }
    }

    private void takeTsdr(Parameters wanted) {
        if (wanted.leastTsdr() != 0) {
            tsdrBits = Math.max(BitTimes.LEAST_TSDR_BITS, wanted.leastTsdr());
        }
    }

    private void checkConfiguration(Bytes identifiers) {
        if (identifiers.equals(device.configuration()) && device.fault() != Fault.CONFIGURATION_FAULT) {
            state = State.DATA_EXCHANGE;
        } else {
            fallBack(CFG_FAULT);
        }
    }

    private Bytes setAddress(Bytes data) {
        if (!addressFixed
                && data.size() >= 4
                && data.get(0) <= HIGHEST_ADDRESS
                && ((data.get(1) << 8) | data.get(2)) == device.ident()) {
            address = data.get(0);
            addressFixed = data.get(3) != 0;
        }
        return Frame.ACKNOWLEDGEMENT;
    }

    void control(Frame request) {
        Bytes data = request.data();
        if (request.from() != owner || data.size() != 2 || !parameters.isInGroups(data.get(1))) {
            return;
        }
        int command = data.get(0);
        if (((command & SYNC) != 0 && !parameters.has(Parameters.SYNC))
                || ((command & FREEZE) != 0 && !parameters.has(Parameters.FREEZE))) {
            device.violation("Sync or Freeze came, which Set_Prm had not asked for");
            fallBack(NOT_SUPPORTED);
            return;
        }
        cleared = (command & CLEAR) != 0;
        if (cleared) {
            received = Bytes.zeros(device.outputSize());
        }
        if ((command & (CLEAR | SYNC | UNSYNC)) != 0) {
            device.drive(received);
        }
        synced = (command & UNSYNC) == 0 && (synced || (command & SYNC) != 0);
        if ((command & UNFREEZE) != 0) {
            frozen = null;
        } else if ((command & FREEZE) != 0) {
            frozen = new Frozen(device.inputs(), device.extendedDiagnosis());
        }
    }
}
