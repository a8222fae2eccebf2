package io.trunkline.simulator.devicenet.tesys;

import static io.trunkline.simulator.devicenet.tesys.Bits.bit;
import static io.trunkline.simulator.devicenet.tesys.Bits.has;

/** The way from the control registers through the outputs to the contactor, and the status words that tell of it. */
final class PowerBase {
    private static final int RUN_BITS = 0b11;

    final Build build;
    final StarterSettings settings;
    final Motor motor = new Motor();
    final Protection protection;
    final RunOrder order = new RunOrder();
    final Wiring wiring = new Wiring();

    private final Runnable factoryReset;
    private int register700;
    private int register703;
    private int register704;
    private Rotation contactor = Rotation.NONE;

    PowerBase(Build build, StarterSettings settings, Runnable factoryReset) {
        this.build = build;
        this.settings = settings;
        this.factoryReset = factoryReset;
        protection = new Protection(settings, motor);
    }

    int control(int register) {
        return switch (register) {
            case 700 -> register700;
            case 703 -> register703;
            default -> register704;
        };
    }

    void setControl(int register, int value) {
        int rising = value & ~control(register);
        switch (register) {
            case 700 -> register700 = value;
            case 703 -> {
                register703 = value;
                if (has(rising, 3)) {
                    order.acknowledge();
                }
            }
            default -> {
                register704 = value;
                order.command(value);
                onControlEdges(rising);
            }
        }
    }

    private void onControlEdges(int rising) {
        if (has(rising, 3) && protection.allowsRemoteReset()) {
            if (protection.isEepromFault()) {
                factoryReset.run();
            }
            protection.clear();
        }
        if (build.isMultifunction() && protection.code() == 0 && (has(rising, 5) || has(rising, 12))) {
            protection.trip(has(rising, 5) ? Protection.THERMAL : Protection.TEST_TRIP);
        }
    }

    /** The handle has moved, or the 24 V have gone. Only with 688 = 1 does that clear the run bits. */
    void interrupt() {
        if (settings.get(StarterSettings.RECOVERY) == 1) {
            setControl(704, register704 & ~RUN_BITS);
        }
    }

    void resetByHand() {
        if (protection.isMotorFault() || protection.code() == Protection.EXTERNAL) {
            protection.clear();
            interrupt();
        }
    }

    /** With 688 = 0 the outputs come back as they were, so the run bits outlast the power. */
    void powerUp() {
        contactor = Rotation.NONE;
        motor.stop();
        register703 = 0;
        register704 &= RUN_BITS;
        order.acknowledge();
        interrupt();
        if (!protection.isMotorFault() && !protection.isEepromFault()) {
            protection.clear();
        }
    }

    /** Moves the contactor to where all else now puts it. */
    void settle() {
        if (build.isMultifunction() && !has(settings.get(StarterSettings.RESET_MODE), 4) && protection.code() == 0) {
            protection.trip(Protection.CONTROL_UNIT_LINK);
        }
        Rotation next = isReady() ? contactor.after(coil(0), coil(1)) : Rotation.NONE;
        if (next == Rotation.NONE) {
            motor.stop();
        } else if (next != contactor) {
            motor.start();
        }
        contactor = next;
    }

    /** 0 is forward, 1 is reverse. */
    private boolean coil(int index) {
        if (!build.isController()) {
            return has(moduleIo(), index);
        }
        if (isLocal()) {
            return wiring.outputPower && (index == 0 ? wiring.localForward : wiring.localReverse);
        }
        return wiring.outputPower && signal(assignment(StarterSettings.OUTPUTS_13_23, index), 3 + index);
    }

    private int assignment(int register, int index) {
        return (settings.get(register) >> (Byte.SIZE * index)) & 0xFF;
    }

    private boolean signal(int assignment, int bitOf700) {
        return switch (assignment) {
            case 0 -> false;
            case 1 -> true;
            case 2 -> has(register700, bitOf700);
            case 3 -> has(protection.faultBits(), 3);
            case 4 -> has(warningBits(), 3);
            case 5, 6, 7 -> has(mechanics(), assignment - 5);
            case 8, 9, 10, 11, 12, 13 -> order.signal(assignment);
            default ->
                assignment < 30 ? has(protection.faultBits(), assignment - 14) : has(warningBits(), assignment - 30);
        };
    }

    Rotation contactor() {
        return contactor;
    }

    boolean isClosed() {
        return contactor != Rotation.NONE;
    }

    private boolean isReady() {
        return wiring.ready && protection.code() == 0;
    }

    private boolean isTripped() {
        return protection.isMotorFault() && (!build.isController() || protection.isResetManually());
    }

    private boolean isLocal() {
        int mode = settings.get(StarterSettings.CONTROL_MODE);
        return build.isController() && (mode == 1 || (mode == 2 && wiring.localSelected));
    }

    /** Register 455. */
    int status() {
        int word = bit(0, isReady())
                | bit(1, isClosed())
                | bit(2, protection.code() != 0)
                | bit(3, warningBits() != 0)
                | bit(4, isTripped())
                | bit(14, isLocal());
        if (build.measuresCurrent()) {
            int current = (int) Math.min(63, Math.round(motor.current() * 32));
            word |= bit(5, protection.allowsRemoteReset())
                    | bit(7, motor.current() > 0.1)
                    | (current << 8)
                    | bit(15, motor.isStarting());
        }
        boolean coilLive = build.isController() ? wiring.localForward && wiring.localReverse : coil(0) || coil(1);
        return word | bit(6, build.isMultifunction() && coilLive);
    }

    /** Register 457. */
    int mechanics() {
        return bit(0, wiring.ready && !isTripped())
                | bit(1, isTripped())
                | bit(2, isClosed())
                | bit(3, wiring.outputPower);
    }

    /** Register 458. */
    int moduleIo() {
        int outputs = bit(0, signal(assignment(StarterSettings.OA1_OA3, 0), 1))
                | bit(1, signal(assignment(StarterSettings.OA1_OA3, 1), 2))
                | bit(2, signal(assignment(StarterSettings.LO1, 0), 0));
        int live = wiring.outputPower ? outputs ^ settings.get(StarterSettings.INVERSION) : 0;
        return live | bit(8, wiring.li1) | bit(9, wiring.li2);
    }

    /** Register 459. */
    int controllerIo() {
        boolean sound = protection.code() == 0;
        return bit(0, wiring.localForward)
                | bit(1, wiring.localReverse)
                | bit(2, contactor == Rotation.FORWARD)
                | bit(3, contactor == Rotation.REVERSE)
                | bit(5, protection.code() != Protection.EXTERNAL)
                | bit(6, wiring.ready)
                | bit(9, wiring.localSelected)
                | bit(12, sound && coil(0))
                | bit(13, sound && coil(1))
                | bit(14, sound)
                | bit(15, sound);
    }

    /** Register 460. */
    int warningCode() {
        return order.isCommunicationLost() ? 109 : has(warningBits(), 3) ? 4 : 0;
    }

    /** Register 461. */
    int warningBits() {
        return bit(3, build.measuresCurrent() && protection.isHot()) | bit(15, order.isCommunicationLost());
    }
}
