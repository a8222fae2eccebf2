package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.io.ByteArrayOutputStream;
import java.util.List;

/** Master 2 on a simulated clock, which sends slave 32 just what a test says. */
final class HandMaster {
    static final long MILLI = 1_000_000;
    static final String PARAMETERS = "B8 1E 01 00 16 59 01 00 00 00 00";
    static final Bytes RS = Bytes.hex("10 02 20 03 25 16");

    final DpLine line;
    long now;
    private int control = 0x6D;

    HandMaster(DpLine line) {
        this.line = line;
    }

    HandMaster(DpSlave slave) {
        this(new DpLine(List.of(slave), 187_500, true));
    }

    void put(Bytes bytes) {
        line.onBytes(bytes.toArray(), bytes.size(), now);
    }

    /** Lets time pass, and returns what came. */
    Bytes listen(long nanos) {
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        long until = now + nanos;
        while (now < until) {
            now = Math.min(until, line.poll(now, heard::writeBytes));
        }
        line.poll(now, heard::writeBytes);
        return Bytes.copyOf(heard.toByteArray());
    }

    Bytes send(Bytes telegram) {
        put(telegram);
        return listen(10 * MILLI);
    }

    Bytes send(String telegram) {
        return send(Bytes.hex(telegram));
    }

    Bytes next(int sap, String data) {
        Frame request = new Frame(32, 2, control, sap, sap == Frame.NO_SAP ? sap : 62, Bytes.hex(data));
        control = control == 0x5D ? 0x7D : 0x5D;
        return request.bytes();
    }

    Bytes ask(int sap, String data) {
        return send(next(sap, data));
    }

    Bytes exchange(String outputs) {
        return ask(Frame.NO_SAP, outputs);
    }

    String read(int sap) {
        return dataOf(ask(sap, ""));
    }

    static String dataOf(Bytes reply) {
        return Frame.read(reply).orElseThrow().data().toString();
    }

    void control(int command, int groups) {
        send(new Frame(127, 2, 0x46, 58, 62, Bytes.of(command, groups)).bytes());
    }

    void start(String parameters, String configuration) {
        control = 0x6D;
        ask(Frame.SET_PRM, parameters);
        ask(Frame.CHK_CFG, configuration);
    }
}
