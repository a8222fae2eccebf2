package io.trunkline.launcher.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.eds.Eds;
import io.trunkline.fieldbus.eds.EdsException;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.devicenet.SimulatedCanBus;
import io.trunkline.simulator.devicenet.SimulatedDevice.Channel;
import io.trunkline.simulator.devicenet.SimulatedDevice.Nameplate;
import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import io.trunkline.simulator.devicenet.SimulatedPlc;
import io.trunkline.simulator.devicenet.SlaveStack;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdsPlayerTest {
    private static final String VALVE = """
            [Device]
            VendCode = 9; ProdType = 12; ProdCode = 34; MajRev = 2; MinRev = 3; ProdName = "Valve";
            [IO_Info]
            Default = 1;
            PollInfo = 1, 1, 1;
            Input1 = 4, 0, 1, "In", 6, "20 04 24 65 30 03", "";
            Output1 = 1, 0, 1, "Out", 6, "20 04 24 66 30 03", "";
            [Params]
            Param1 = 0, 6, "20 64 24 01 30 01", 0, 0xC3, 2, "Offset", "", "", -10, 10, -2;
            Param2 = 0, 6, "20 64 24 01 30 02", 0x10, 0xC6, 1, "Opening", "", "", 0, 100, 0;
            [Assembly]
            Assem101 = "In", "20 04 24 65 30 03", 4, 0, , , 16, Param1, 8, , 8, Param2;
            Assem102 = "Out", "20 04 24 66 30 03", 1, 0, , , 8, Param2;
            """;

    private final EdsPlayer valve;

    EdsPlayerTest() throws EdsException {
        valve = new EdsPlayer(Eds.parse(VALVE), Optional.empty(), 77);
    }

    @Test
    void itHasTheFilesIdentityPathsAndDefaults() {
        assertThat(valve.nameplate()).isEqualTo(new Nameplate(9, 12, 34, 2, 3, 77, "Valve"));
        assertThat(valve.serve(0x0E, 5, 2, Bytes.of(14))).contains(Reply.data(Bytes.hex("20 04 24 65 30 03")));
        assertThat(valve.serve(0x0E, 4, 0x65, Bytes.of(3))).contains(Reply.data(Bytes.hex("FEFF 00 00")));
    }

    @ParameterizedTest
    @CsvSource({"01 F6FF, 0, F6FF", "01 F5FF, 9, FEFF", "01 0B00, 9, FEFF", "01 01, 19, FEFF", "02 01, 14, FEFF"})
    void aSetHoldsOnlyIfTheFileAllowsIt(String data, int status, String afterwards) {
        assertThat(valve.serve(0x10, 0x64, 1, Bytes.hex(data)))
                .map(Reply::status)
                .contains(status);

        assertThat(valve.serve(0x0E, 0x64, 1, Bytes.of(1))).contains(Reply.data(Bytes.hex(afterwards)));
    }

    @Test
    void outputsShowInTheInputsUntilTheMasterIsLost() {
        SimulatedCanBus bus = new SimulatedCanBus(500_000);
        bus.attach(SlaveStack.online(5, valve));
        SimulatedPlc plc =
                bus.attach(SimulatedPlc.online(0, Duration.ofMillis(100)).own(5));
        plc.setOutputs(5, Bytes.of(0x40));

        bus.run(Duration.ofSeconds(1));
        assertThat(plc.inputs(5)).contains(Bytes.hex("FEFF 00 40"));

        bus.detach(plc);
        bus.run(Duration.ofSeconds(1));
        assertThat(valve.produce(Channel.POLL)).isEqualTo(Bytes.hex("FEFF 00 00"));
    }
}
