package io.trunkline.simulator.devicenet.tesys;

import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;

/** What comes of a write, as PKW and as an explicit message say it. The manual gives no codes for the two locks. */
enum Verdict {
    ACCEPTED(0, 0),
    NOT_FOUND(3, 0x14),
    READ_ONLY(8, 0x0E),
    MOTOR_RUNS(8, 0x10),
    LOCALLY_CONFIGURED(8, 0x0F),
    TOO_HIGH(10, 0x09),
    TOO_LOW(11, 0x09),
    HIGH_BYTE_TOO_HIGH(12, 0x09),
    INVALID(16, 0x09);

    private final int pkwCode;
    private final int generalStatus;

    Verdict(int pkwCode, int generalStatus) {
        this.pkwCode = pkwCode;
        this.generalStatus = generalStatus;
    }

    int pkwCode() {
        return pkwCode;
    }

    Reply reply() {
        return this == ACCEPTED ? Reply.OK : Reply.error(generalStatus);
    }
}
