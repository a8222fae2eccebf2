package io.trunkline.benchmarks;

import com.digitalpetri.modbus.client.ModbusRtuClient;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.serial.client.SerialPortClientTransport;
import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.facade.ModbusSerialMaster;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.modbus.ModbusClient;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Table;
import io.trunkline.fieldbus.modbus.rtu.RtuTransport;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;

/** One Java master, in a JVM of its own. It takes a name, a port, a rate and a count, and prints wall and CPU time. */
public final class JavaMaster {
    private static final int REGISTERS = 36;
    private static final long GAP_NANOS = 1_750_000;

    private JavaMaster() {}

    public static void main(String[] arguments) throws Exception {
        String port = Path.of(arguments[1]).toRealPath().toString();
        int baud = Integer.parseInt(arguments[2]);
        int transactions = Integer.parseInt(arguments[3]);
        Callable<Integer> readLastRegister =
                switch (arguments[0]) {
                    case "trunkline" -> trunkline(port, baud);
                    case "j2mod" -> j2mod(port, baud);
                    default -> digitalpetri(port, baud);
                };
        repeat(readLastRegister, transactions);
        long cpu = cpuNanos();
        long start = System.nanoTime();
        repeat(readLastRegister, transactions);
        long wall = System.nanoTime() - start;
        System.out.println(wall + " " + (cpuNanos() - cpu));
        Runtime.getRuntime().halt(0);
    }

    private static void repeat(Callable<Integer> read, int times) throws Exception {
        for (int i = 0; i < times; i++) {
            if (read.call() != REGISTERS - 1) {
                throw new IllegalStateException("A read gave the wrong value");
            }
        }
    }

    private static Callable<Integer> trunkline(String port, int baud) throws IOException {
        LineSettings line = LineSettings.of(baud);
        ModbusClient client = new ModbusClient(
                new LinkAddress.Serial(port).open(line), new RtuTransport(line, Duration.ZERO, new BusHealth()));
        return () -> {
            Outcome outcome = client.ask(1, new Request.Read(Table.HOLDING, 0, REGISTERS), Duration.ofSeconds(1));
            return ((Outcome.Data) outcome).values().get(REGISTERS - 1);
        };
    }

    private static Callable<Integer> j2mod(String port, int baud) throws Exception {
        SerialParameters parameters = new SerialParameters();
        parameters.setPortName(port);
        parameters.setBaudRate(baud);
        parameters.setEncoding(Modbus.SERIAL_ENCODING_RTU);
        ModbusSerialMaster master = new ModbusSerialMaster(parameters, 1000, 0);
        master.connect();
        return () -> {
            keepGap();
            return master.readMultipleRegisters(1, 0, REGISTERS)[REGISTERS - 1].getValue();
        };
    }

    private static Callable<Integer> digitalpetri(String port, int baud) throws Exception {
        ModbusRtuClient client = ModbusRtuClient.create(SerialPortClientTransport.create(
                settings -> settings.setSerialPort(port).setBaudRate(baud)));
        client.connect();
        return () -> {
            keepGap();
            return (int) client.readHoldingRegisters(1, new ReadHoldingRegistersRequest(0, REGISTERS))
                    .registers()[2 * REGISTERS - 1];
        };
    }

    private static void keepGap() {
        long until = System.nanoTime() + GAP_NANOS;
        while (until - System.nanoTime() > 0) {
            LockSupport.parkNanos(until - System.nanoTime());
        }
    }

    /** Of all threads, the compiler's too. The JVM's own figure moves in steps of 10 ms. */
    private static long cpuNanos() throws IOException {
        long sum = 0;
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
            for (Path thread : threads) {
                sum += Long.parseLong(
                        Files.readString(thread.resolve("schedstat")).split(" ", 2)[0]);
            }
        }
        return sum;
    }
}
