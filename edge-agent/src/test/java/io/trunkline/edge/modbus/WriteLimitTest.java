package io.trunkline.edge.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.edge.Plants;
import io.trunkline.edge.plant.Bus;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Table;
import io.trunkline.fieldbus.modbus.Values;
import io.trunkline.fieldbus.modbus.scan.ModbusMaster;
import io.trunkline.fieldbus.modbus.tcp.TcpTransport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WriteLimitTest {
    @ParameterizedTest
    @CsvSource({
        "'', 100, 1, false", "'writes: none,', 100, 1, false", "'writes: parameters,', 100, 1, true",
        "'writes: parameters,', 100, 2, false", "'writes: parameters,', 10, 1, false", "'writes: all,', 10, 1, true"
    })
    void rule2ABusWritesNothingBeyondItsWritesSetting(
            String setting, int address, int count, boolean sent, @TempDir Path folder) throws Exception {
        Bus bus = Plants.bus(
                folder, setting + " role: master, link: 'serial:x'", "{id: m, profile: meter.yaml, address: 1}");
        BusHealth health = new BusHealth();
        ModbusMaster master = ModbusSession.masterOf(bus, new TcpTransport(health), new ScanReport(List.of()), health);
        List<Integer> functions = new ArrayList<>();

        master.submit(1, new Request.WriteMany(Table.HOLDING, address, Values.of(new int[count])), outcome -> {});
        master.poll(0, frame -> functions.add((int) frame[7]));

        assertThat(functions).containsExactly(sent ? 16 : 1);
    }
}
