package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How far a PLC has come with one slave. */
final class PlcStation {
    private enum Step {
        FIND,
        FIRST_DIAGNOSIS,
        PARAMETERS,
        CONFIGURATION,
        DIAGNOSIS,
        EXCHANGE
    }

    private static final int TICKS_PER_SECOND = 100;

    private final int master;
    private final DpSlave slave;
    private final int watchdogSeconds;
    private Step step = Step.FIND;
    private int count = Frame.FCB;
    private Bytes outputs;
    private @Nullable Frame unanswered;
    private boolean retrying;

    PlcStation(int master, DpSlave slave, int watchdogSeconds) {
        this.master = master;
        this.slave = slave;
        this.watchdogSeconds = watchdogSeconds;
        outputs = Bytes.zeros(slave.outputSize());
    }

    DpSlave slave() {
        return slave;
    }

    void setOutputs(Bytes image) {
        if (image.size() != outputs.size()) {
            throw new IllegalArgumentException(
                    "slave " + slave.address() + " takes " + outputs.size() + " output bytes");
        }
        outputs = image;
    }

    Frame request() {
        retrying = unanswered != null;
        if (unanswered == null) {
            unanswered = switch (step) {
                case FIND ->
                    new Frame(
                            slave.address(),
                            master,
                            Frame.REQUEST | Frame.FDL_STATUS,
                            Frame.NO_SAP,
                            Frame.NO_SAP,
                            Bytes.EMPTY);
                case FIRST_DIAGNOSIS, DIAGNOSIS -> counted(Frame.SLAVE_DIAG, Bytes.EMPTY);
                case PARAMETERS ->
                    counted(
                            Frame.SET_PRM,
                            Bytes.of(
                                            Parameters.LOCK | Parameters.WATCHDOG,
                                            TICKS_PER_SECOND,
                                            watchdogSeconds,
                                            0,
                                            slave.ident() >> 8,
                                            slave.ident(),
                                            0)
                                    .plus(slave.usualUserParameters()));
                case CONFIGURATION -> counted(Frame.CHK_CFG, slave.configuration());
                case EXCHANGE -> counted(Frame.NO_SAP, outputs);
            };
        }
        return unanswered;
    }

    private Frame counted(int sap, Bytes data) {
        int own = sap == Frame.NO_SAP ? Frame.NO_SAP : Frame.MASTER_SAP;
        return new Frame(slave.address(), master, Frame.REQUEST | count | Frame.SRD_HIGH, sap, own, data);
    }

    void onSilence() {
        if (retrying) {
            unanswered = null;
            step = Step.FIND;
        }
    }

    void onReply(Bytes bytes) {
        unanswered = null;
        Optional<Frame> reply = Frame.read(bytes);
        int status = reply.map(Frame::function).orElse(Frame.OK);
        step = status == Frame.RS || status == Frame.RR
                ? Step.FIRST_DIAGNOSIS
                : switch (step) {
                    case FIND -> Step.FIRST_DIAGNOSIS;
                    case FIRST_DIAGNOSIS -> Step.PARAMETERS;
                    case PARAMETERS -> Step.CONFIGURATION;
                    case CONFIGURATION -> Step.DIAGNOSIS;
                    case DIAGNOSIS -> after(reply.orElseThrow().data());
                    case EXCHANGE -> status == Frame.DH ? Step.DIAGNOSIS : Step.EXCHANGE;
                };
        count = step == Step.FIRST_DIAGNOSIS ? Frame.FCB : (count ^ Frame.FCB) | Frame.FCV;
    }

    private static Step after(Bytes diagnosis) {
        if ((diagnosis.get(1) & SlaveMachine.PRM_REQ) != 0) {
            return Step.FIRST_DIAGNOSIS;
        }
        boolean ready =
                (diagnosis.get(0) & SlaveMachine.NOT_READY) == 0 && (diagnosis.get(1) & SlaveMachine.STAT_DIAG) == 0;
        return ready ? Step.EXCHANGE : Step.DIAGNOSIS;
    }
}
