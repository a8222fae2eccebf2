package io.trunkline.fieldbus.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import com.ghgande.j2mod.modbus.procimg.SimpleDigitalIn;
import com.ghgande.j2mod.modbus.procimg.SimpleDigitalOut;
import com.ghgande.j2mod.modbus.procimg.SimpleInputRegister;
import com.ghgande.j2mod.modbus.procimg.SimpleProcessImage;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.slave.ModbusSlave;
import com.ghgande.j2mod.modbus.slave.ModbusSlaveFactory;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.modbus.rtu.RtuTransport;
import io.trunkline.fieldbus.modbus.tcp.TcpTransport;
import io.trunkline.testrig.Child;
import io.trunkline.testrig.Ports;
import io.trunkline.testrig.PtyPair;
import io.trunkline.testrig.Pymodbus;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every function, against slaves that others wrote. */
class OtherSlavesTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    @Test
    void pymodbusOnASerialPort(@TempDir Path folder) throws IOException {
        String tables = """
                {"9": {"holding": {"0": [0, 0, 0]}, "input": {"0": [65535]},
                       "coil": {"0": [0, 0, 0]}, "discrete": {"0": [1]}}}""";
        try (PtyPair cable = new PtyPair(folder);
                Child slave = Pymodbus.onSerial(cable.slaveEnd(), tables);
                ByteLink link = new LinkAddress.Serial(cable.masterEnd().toString()).open(Bench.LINE)) {
            useEveryFunction(new ModbusClient(link, new RtuTransport(Bench.LINE, Duration.ZERO, new BusHealth())));
            assertThat(slave.handle().isAlive()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void j2modOverTcpAndAsADeviceServer(boolean rtu) throws Exception {
        SimpleProcessImage image = new SimpleProcessImage(9);
        for (int i = 0; i < 3; i++) {
            image.addRegister(new SimpleRegister(0));
            image.addDigitalOut(new SimpleDigitalOut(false));
        }
        image.addInputRegister(new SimpleInputRegister(65_535));
        image.addDigitalIn(new SimpleDigitalIn(true));
        int port = Ports.free();
        ModbusSlave slave = ModbusSlaveFactory.createTCPSlave(InetAddress.getLoopbackAddress(), port, 1, rtu);
        slave.addProcessImage(9, image);
        slave.open();
        try (ByteLink link = new LinkAddress.Tcp("127.0.0.1", port).open(Bench.LINE)) {
            BusHealth health = new BusHealth();
            useEveryFunction(new ModbusClient(
                    link, rtu ? new RtuTransport(Bench.LINE, Duration.ZERO, health) : new TcpTransport(health)));
        } finally {
            slave.close();
        }
    }

    private static void useEveryFunction(ModbusClient client) throws IOException {
        for (Request write : List.of(
                new Request.WriteOne(Table.HOLDING, 0, 40_000),
                new Request.WriteMany(Table.HOLDING, 1, Values.of(1, 258)),
                new Request.WriteOne(Table.COIL, 0, 1),
                new Request.WriteMany(Table.COIL, 1, Values.of(0, 1)))) {
            assertThat(client.ask(9, write, TIMEOUT)).isEqualTo(new Outcome.Written());
        }
        Map<Table, Values> expected = Map.of(
                Table.HOLDING, Values.of(40_000, 1, 258),
                Table.INPUT, Values.of(65_535),
                Table.COIL, Values.of(1, 0, 1),
                Table.DISCRETE, Values.of(1));
        for (Table table : Table.values()) {
            assertThat(client.ask(
                            9, new Request.Read(table, 0, expected.get(table).size()), TIMEOUT))
                    .isEqualTo(new Outcome.Data(expected.get(table)));
        }
        assertThat(client.ask(9, new Request.Read(Table.HOLDING, 500, 1), TIMEOUT))
                .isEqualTo(new Outcome.Refused(2));
    }
}
