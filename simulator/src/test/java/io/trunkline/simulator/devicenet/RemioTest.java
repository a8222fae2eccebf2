package io.trunkline.simulator.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemioTest {
    private final HandMaster master = new HandMaster();

    private Remio connect(String variant) {
        Remio remio = Remio.of(Map.of("variant", variant), 7);
        master.bus.attach(SlaveStack.online(5, remio));
        master.connect();
        return remio;
    }

    @ParameterizedTest
    @CsvSource({
        "basic, 01, 06, 52454D494F, 00",
        "16-tpo, 02, 16, 52454D3136, 01",
        "32-tpo, 03, 26, 52454D3332, 03",
        "48-tpo, 04, 36, 52454D3438, 07"
    })
    void eachVariantHasItsCodeSizeNameAndModules(
            String variant, String code, String size, String name, String modules) {
        connect(variant);

        master.expect("42C#000E010103", "42B#008E" + code + "00");
        master.expect("42C#000E010106", "42B#008E07000040");
        master.expect("42C#000E010107", "42B#008E05" + name);
        master.expect("42C#000E050207", "42B#008E" + size + "00");
        master.expect("42C#000E050208", "42B#008E" + size + "00");
        master.expect("42C#000E646401", "42B#008E00" + modules);
    }

    @Test
    void theImageHoldsPorts135Then246AndTheSwitchMakesTheLatterInputs() {
        Remio remio = connect("basic");
        master.expect("42D#010305020406", "3C5#010305020406");
        assertThat(IntStream.rangeClosed(1, 6).map(remio::port)).containsExactly(1, 2, 3, 4, 5, 6);

        remio.setSwitch(true);
        remio.setInput(4, 0x44);

        master.expect("42D#010305020406", "3C5#010305004400");
        master.expect("42C#00 10 64 05 01 FF", "42B#00940EFF");
    }

    @Test
    void theWatchdogSwitchesEverythingOff() {
        Remio remio = connect("16-tpo");
        master.send("42D#00FFFFFFFFFFFF80", "42D#4100000000000000", "42D#4200000000000000", "42D#83FF");
        assertThat(List.of(remio.tpo(1), remio.tpo(2), remio.tpo(16))).containsExactly(128, 0, 255);

        master.listen(400);

        assertThat(remio.outputs()).isEqualTo(Bytes.zeros(22));
    }

    @Test
    void withNoWatchdogAZoneHeatsOnWithoutItsMaster() {
        Remio remio = connect("48-tpo");
        master.send("42C#00100502090000");
        master.expect("42C#00 10 64 36 01 FF", "42B#0090");

        master.listen(60_000);

        assertThat(remio.zoneCelsius(48)).isBetween(272.0, 274.0);
        assertThat(remio.zoneCelsius(47)).isEqualTo(Remio.AMBIENT_CELSIUS);
    }

    @Test
    void aNewMacIdIsCheckedAndOutlastsAPowerCycle() {
        Remio remio = connect("basic");

        master.expect("42C#00 10 03 01 01 40", "42B#009409FF");
        master.expect("42C#00 10 03 01 01 06", "42B#0090", "437#002D0007000040");
        remio.inject(Fault.POWER_CYCLE);
        master.listen(2100);

        master.expect("42E#004B03010100");
        master.expect("436#004B03010100", "433#00CB00");
    }

    @Test
    void writesToTheFactoryInstancesAreRecorded() {
        Remio remio = connect("basic");

        master.send("42C#00 10 64 64 01 0100", "42C#40 10 64 65 01 3412");

        assertThat(remio.factoryWrites()).containsExactly("instance 100: 010100", "instance 101: 013412");
    }
}
