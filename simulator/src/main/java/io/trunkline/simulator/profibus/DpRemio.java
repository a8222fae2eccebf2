package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import io.trunkline.simulator.HeaterZones;
import io.trunkline.simulator.RemioVariants;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;

/** A Eurotherm REMIO on PROFIBUS, with a heater zone behind each TPO. Section numbers are its manual's. */
public final class DpRemio extends DpSlave {
    public static final int IDENT = 0x1659;

    private static final int PORTS = 6;
    private static final int OUTPUT_ONLY_PORTS = 3;
    private static final int TPOS_PER_MODULE = 16;
    private static final int USER_BYTES = 4;

    private final int modules;
    private final HeaterZones zones;
    private final byte[] levels = new byte[PORTS];
    private boolean switchOn;
    private boolean inverted;
    private boolean flagged;

    private DpRemio(int address, int modules) {
        super(address, IDENT, Bytes.hex("35" + "3F".repeat(modules)));
        this.modules = modules;
        zones = new HeaterZones(modules * TPOS_PER_MODULE);
    }

    /** Its one option is {@code variant}: basic, 16-tpo, 32-tpo, or 48-tpo unless given. */
    public static DpRemio of(int address, Map<String, String> options) {
        return new DpRemio(address, RemioVariants.tpoModules(options));
    }

    /** What it drives on a port from 1 to 6. On a TPO unit that is nothing (5.6.1; unconfirmed). */
    public synchronized int port(int number) {
        int offset = offsetOfPort(number);
        return modules > 0 || isInput(offset) ? 0 : outputs().get(offset);
    }

    /** The duty of a TPO, counted from 1: 0 to 255. */
    public synchronized int tpo(int number) {
        return outputs().get(PORTS + Objects.checkIndex(number - 1, zones.count()));
    }

    public int tpoCount() {
        return zones.count();
    }

    /** The temperature of the zone that a TPO heats. */
    public synchronized double zoneCelsius(int number) {
        return zones.celsius(number);
    }

    /** Moves SW1.1, which takes a power cycle. On, it makes ports 2, 4 and 6 outputs (5.6.1). It starts off. */
    public synchronized void setSwitch(boolean on) {
        switchOn = on;
        inject(Fault.POWER_CYCLE);
    }

    /** Sets the levels at the terminals of port 2, 4 or 6, which show while it is an input. */
    public synchronized void setInput(int port, int bits) {
        levels[offsetOfPort(port)] = (byte) bits;
    }

    /** The manual does not say whether the status word comes with Ext_Diag set. It does not unless told. */
    public synchronized void setExtDiag(boolean on) {
        flagged = on;
        diagnosisChanged();
    }

    private static int offsetOfPort(int number) {
        return Objects.checkIndex(number - 1, PORTS) / 2 + (number % 2 == 0 ? OUTPUT_ONLY_PORTS : 0);
    }

    private boolean isInput(int offset) {
        return !switchOn && offset >= OUTPUT_ONLY_PORTS;
    }

    @Override
    Bytes inputs() {
        byte[] image = outputs().toArray();
        for (int offset = 0; offset < PORTS; offset++) {
            if (modules > 0) {
                image[offset] = 0;
            } else if (isInput(offset)) {
                image[offset] = (byte) (inverted ? ~levels[offset] : levels[offset]);
            }
        }
        return Bytes.copyOf(image);
    }

    /** 5.2.2. */
    @Override
    Bytes extendedDiagnosis() {
        return Bytes.of(3, ((1 << modules) - 1) | (switchOn ? 0x08 : 0), inverted ? 1 : 0);
    }

    @Override
    boolean flagsDiagnosis() {
        return flagged;
    }

    @Override
    boolean freezesDiagnosis() {
        return true;
    }

    /** 5.4. */
    @Override
    boolean takeUserParameters(Bytes user) {
        if (user.size() != USER_BYTES
                || (user.get(0) & ~MILLISECOND_BASE) != 0
                || user.number(1, 2) != 0
                || user.get(3) > 1) {
            return false;
        }
        inverted = user.get(3) == 1;
        return true;
    }

    @Override
    Bytes usualUserParameters() {
        return Bytes.zeros(USER_BYTES);
    }

    @Override
    Duration watchdogBase(Bytes user) {
        return watchdogBaseChosenBy(user);
    }

    /** 3.1 says that the watchdog zeroes the ports. That it zeroes the TPOs too is unconfirmed. */
    @Override
    void outputsChanged(Bytes image) {
        for (int zone = 1; zone <= zones.count(); zone++) {
            zones.drive(zone, image.get(PORTS + zone - 1));
        }
    }

    @Override
    void timePassed(long nowNanos) {
        zones.advance(nowNanos);
    }
}
