package io.trunkline.simulator.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.modbus.Table;
import io.trunkline.simulator.SimulatedLink;
import io.trunkline.testrig.Child;
import io.trunkline.testrig.Programs;
import io.trunkline.testrig.PtyPair;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** libmodbus, through mbpoll, as the master. */
class MbpollTest {
    private static final LineSettings LINE = LineSettings.of(19_200);

    private static String mbpoll(String arguments) {
        Programs.need("mbpoll");
        Child.Ended ended = Programs.run(("mbpoll -0 -1 -o 5 " + arguments).split(" "));
        return (ended.out() + ended.err()).replaceAll("[ \t]+", " ");
    }

    @Test
    void itReadsTheRecorderOverASerialLine(@TempDir Path folder) throws IOException {
        Logoscreen recorder = new Logoscreen("1", false);
        recorder.setInput(1, 200.5f);
        recorder.setInput(2, -12.25f);
        recorder.setLogicInput(2, true);
        try (PtyPair cable = new PtyPair(folder);
                SimulatedLink link = new SimulatedLink(
                        new LinkAddress.Serial(cable.slaveEnd().toString()),
                        LINE,
                        () -> new RtuLine(Map.of(20, recorder), LINE, true))) {
            String rtu = "-m rtu -b 19200 -P none -a 20 " + cable.masterEnd();

            assertThat(link.address()).hasToString("serial:" + cable.slaveEnd());
            assertThat(mbpoll(rtu + " -t 4:float -r 53 -c 2")).contains("[53]: 200.5", "[55]: -12.25");
            assertThat(mbpoll(rtu + " -t 3 -r 0")).contains("[0]: 12");
            assertThat(mbpoll(rtu + " -t 0 -r 760 -c 2")).contains("[760]: 0", "[761]: 1");
            assertThat(mbpoll(rtu + " -t 4 -r 200")).contains("Illegal data address");
        }
    }

    @Test
    void itWritesAndReadsARegisterBankOverTcp() throws IOException {
        RegisterBank bank = new RegisterBank();
        bank.set(Table.HOLDING, 10, 0, 0, 0);
        bank.set(Table.COIL, 0, 0, 0, 0);
        try (SimulatedLink link =
                new SimulatedLink(new LinkAddress.Tcp("127.0.0.1", 0), LINE, () -> new TcpUnits(Map.of(1, bank)))) {
            String tcp = "-m tcp -p " + ((LinkAddress.Tcp) link.address()).port();
            mbpoll(tcp + " -t 4 -r 10 127.0.0.1 7");
            mbpoll(tcp + " -t 4 -r 11 127.0.0.1 8 9");
            mbpoll(tcp + " -t 0 -r 0 127.0.0.1 1");
            mbpoll(tcp + " -t 0 -r 1 127.0.0.1 0 1");

            assertThat(mbpoll(tcp + " -t 4 -r 10 -c 3 127.0.0.1")).contains("[10]: 7", "[11]: 8", "[12]: 9");
            assertThat(mbpoll(tcp + " -t 0 -r 0 -c 3 127.0.0.1")).contains("[0]: 1", "[1]: 0", "[2]: 1");
        }
    }
}
