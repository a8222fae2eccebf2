package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;

/** A slave of any type, with no process behind it: its inputs and its diagnosis are what they are set to. */
public final class PlainSlave extends DpSlave {
    private final int userParameterSize;
    private Bytes inputs;
    private Bytes diagnosis = Bytes.EMPTY;
    private boolean flagged;
    private int unsupportedModes;
    private boolean hasFineWatchdog;

    public PlainSlave(int address, int ident, Bytes configuration, int userParameterSize) {
        super(address, ident, configuration);
        this.userParameterSize = userParameterSize;
        inputs = Bytes.zeros(inputSize());
    }

    /** An image of another size than the configuration's is sent as it is, which a master must refuse. */
    public synchronized void setInputs(Bytes image) {
        inputs = image;
    }

    /** Sets the blocks after the six standard bytes, and Ext_Diag if there are any. Replies are DH until it is read. */
    public void setExtendedDiagnosis(Bytes blocks) {
        setExtendedDiagnosis(blocks, blocks.size() > 0);
    }

    public synchronized void setExtendedDiagnosis(Bytes blocks, boolean extDiag) {
        diagnosis = blocks;
        flagged = extDiag;
        diagnosisChanged();
    }

    /** It has both unless told otherwise. */
    public synchronized void setModes(boolean hasSync, boolean hasFreeze) {
        unsupportedModes = (hasSync ? 0 : Parameters.SYNC) | (hasFreeze ? 0 : Parameters.FREEZE);
    }

    /** Lets bit 2 of the first user byte make its watchdog count milliseconds. */
    public synchronized void allowFineWatchdog() {
        hasFineWatchdog = true;
    }

    @Override
    Duration watchdogBase(Bytes user) {
        return hasFineWatchdog ? watchdogBaseChosenBy(user) : super.watchdogBase(user);
    }

    @Override
    Bytes inputs() {
        return inputs;
    }

    @Override
    Bytes extendedDiagnosis() {
        return diagnosis;
    }

    @Override
    boolean flagsDiagnosis() {
        return flagged;
    }

    @Override
    boolean takeUserParameters(Bytes user) {
        return user.size() == userParameterSize;
    }

    @Override
    Bytes usualUserParameters() {
        return Bytes.zeros(userParameterSize);
    }

    @Override
    int unsupportedModes() {
        return unsupportedModes;
    }
}
