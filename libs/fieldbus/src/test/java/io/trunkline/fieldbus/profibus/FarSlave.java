package io.trunkline.fieldbus.profibus;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;

/** Just enough of a slave to start, which fails the test on a wrong frame count bit. Its inputs mirror its outputs. */
final class FarSlave {
    int address;
    int ident = 0x1659;
    int owner = 0xFF;
    Bytes configuration = Bytes.hex("30");
    Bytes outputs = Bytes.EMPTY;
    Bytes extended = Bytes.EMPTY;
    boolean announces;
    boolean rejectsParameters;
    boolean exchanging;
    int refusal;

    private int faults;
    private int lastControl;
    private Bytes lastData = Bytes.EMPTY;
    private Telegram lastReply = Telegram.ACKNOWLEDGEMENT;

    FarSlave(int address) {
        this.address = address;
    }

    void restart() {
        exchanging = false;
        owner = 0xFF;
        outputs = Bytes.EMPTY;
        lastControl = 0;
    }

    Telegram answer(Telegram request) {
        Service service = request.service().orElseThrow();
        if (service == Service.FDL_STATUS) {
            return request.reply(Telegram.OK, Bytes.EMPTY);
        }
        boolean counts = (request.control() & Telegram.FCV) != 0;
        if (counts && lastControl != 0 && ((request.control() ^ lastControl) & Telegram.FCB) == 0) {
            assertThat(request.data()).as("a retry").isEqualTo(lastData);
            return lastReply;
        }
        boolean outOfStep = counts && lastControl == 0;
        lastControl = outOfStep ? 0 : request.control();
        lastData = request.data();
        lastReply = outOfStep ? request.reply(Telegram.SERVICE_INACTIVE, Bytes.EMPTY) : serve(service, request);
        return lastReply;
    }

    private Telegram serve(Service service, Telegram request) {
        switch (service) {
            case SLAVE_DIAG -> {
                announces = false;
                Bytes standard =
                        Bytes.of(faults | (exchanging ? 0 : 2), owner == 0xFF ? 5 : 12, 0, owner, ident >> 8, ident);
                return request.reply(Telegram.DATA_LOW, standard.plus(extended));
            }
            case GET_CFG -> {
                return request.reply(Telegram.DATA_LOW, configuration);
            }
            case RD_INP, RD_OUTP -> {
                return request.reply(Telegram.DATA_LOW, outputs);
            }
            case DATA_EXCHANGE -> {
                return exchange(request);
            }
            case SET_PRM -> {
                exchanging = false;
                faults = rejectsParameters ? 0x40 : 0;
                owner = new Parameters(request.data()).locks() && !rejectsParameters ? request.from() : 0xFF;
            }
            case CHK_CFG -> {
                faults |= request.data().equals(configuration) ? 0 : 0x04;
                exchanging = faults == 0;
            }
            case SET_SLAVE_ADD -> address = owner == 0xFF ? request.data().get(0) : address;
            default -> throw new AssertionError(service);
        }
        return Telegram.ACKNOWLEDGEMENT;
    }

    private Telegram exchange(Telegram request) {
        if (!exchanging || refusal != 0) {
            return request.reply(exchanging ? refusal : Telegram.SERVICE_INACTIVE, Bytes.EMPTY);
        }
        outputs = request.data();
        return Configuration.parse(configuration).orElseThrow().inputSize() == 0
                ? Telegram.ACKNOWLEDGEMENT
                : request.reply(announces ? Telegram.DATA_HIGH : Telegram.DATA_LOW, outputs);
    }
}
