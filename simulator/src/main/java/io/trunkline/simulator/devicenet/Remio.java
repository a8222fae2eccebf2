package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.HeaterZones;
import io.trunkline.simulator.RemioVariants;
import java.nio.channels.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A Eurotherm REMIO, with a heater zone behind each time-proportioned output. Section numbers are its manual's. */
public final class Remio extends SimulatedDevice {
    public static final double AMBIENT_CELSIUS = HeaterZones.AMBIENT_CELSIUS;

    private static final int VARIABLE = 0x64;
    private static final int COMMAND_WORD = 100;
    private static final int SERIAL_NUMBER = 101;
    private static final int PORTS = 6;
    private static final int OUTPUT_ONLY_PORTS = 3;
    private static final int TPOS_PER_MODULE = 16;
    private static final Bytes IO_PATH = Bytes.hex("20 04 24 01");

    private final int modules;
    private final long serial;
    private final byte[] outputs;
    private final byte[] inputs = new byte[PORTS];
    private final HeaterZones zones;
    private final List<String> factoryWrites = new ArrayList<>();
    private boolean lowerPortsAreInputs;
    private boolean inverted;

    private Remio(int modules, long serial) {
        this.modules = modules;
        // 6.2.3.4: the top byte is always 40.
        this.serial = 0x4000_0000 | (serial & 0xFF_FFFF);
        this.outputs = new byte[PORTS + modules * TPOS_PER_MODULE];
        this.zones = new HeaterZones(modules * TPOS_PER_MODULE);
    }

    /** Its one option is {@code variant}, which is 48-tpo unless given. */
    public static Remio of(Map<String, String> options, long serial) {
        return new Remio(RemioVariants.tpoModules(options), serial);
    }

    /** All outputs, in the order of the poll: ports 1, 3, 5, 2, 4, 6, then the TPOs. */
    public synchronized Bytes outputs() {
        return Bytes.copyOf(outputs);
    }

    /** What it drives on a port from 1 to 6. */
    public synchronized int port(int number) {
        return outputs[offsetOfPort(number)] & 0xFF;
    }

    /** The duty of a TPO, counted from 1: 0 to 255. */
    public synchronized int tpo(int number) {
        return outputs[PORTS + Objects.checkIndex(number - 1, zones.count())] & 0xFF;
    }

    /** The temperature of the zone that a TPO heats. */
    public synchronized double zoneCelsius(int number) {
        return zones.celsius(number);
    }

    /** Moves switch SW1.1. On, it makes ports 2, 4 and 6 inputs (6.2.7.3.1). It starts off. */
    public synchronized void setSwitch(boolean on) {
        lowerPortsAreInputs = on;
        Arrays.fill(outputs, OUTPUT_ONLY_PORTS, PORTS, (byte) 0);
    }

    /** Sets the levels at the terminals of port 2, 4 or 6, which show while it is an input. */
    public synchronized void setInput(int port, int levels) {
        inputs[offsetOfPort(port)] = (byte) levels;
    }

    /** Makes it a unit that left the factory with inverted logic. */
    public synchronized void setInverted(boolean inverted) {
        this.inverted = inverted;
    }

    /** Every attempt to write the two instances that are kept for the factory. */
    public synchronized List<String> factoryWrites() {
        return List.copyOf(factoryWrites);
    }

    private static int offsetOfPort(int number) {
        return Objects.checkIndex(number - 1, PORTS) / 2 + (number % 2 == 0 ? OUTPUT_ONLY_PORTS : 0);
    }

    @Override
    public Nameplate nameplate() {
        return new Nameplate(45, 0, modules + 1, 2, 1, serial, modules == 0 ? "REMIO" : "REM" + zones.count());
    }

    @Override
    public Set<Channel> channels() {
        return Set.of(Channel.POLL);
    }

    @Override
    public boolean hasSettableMac() {
        return true;
    }

    @Override
    public Bytes produce(Channel channel) {
        byte[] image = outputs.clone();
        for (int offset = 0; offset < PORTS; offset++) {
            if (isInput(offset)) {
                image[offset] = (byte) (inverted ? ~inputs[offset] : inputs[offset]);
            }
        }
        return Bytes.copyOf(image);
    }

    private boolean isInput(int offset) {
        return lowerPortsAreInputs && offset >= OUTPUT_ONLY_PORTS && offset < PORTS;
    }

    @Override
    public int consumedSize() {
        return outputs.length;
    }

    @Override
    public void consume(Bytes output) {
        for (int offset = 0; offset < outputs.length; offset++) {
            drive(offset, output.get(offset));
        }
    }

    private void drive(int offset, int value) {
        if (!isInput(offset) && outputs[offset] != (byte) value) {
            outputs[offset] = (byte) value;
            if (offset >= PORTS) {
                zones.drive(offset - PORTS + 1, value & 0xFF);
            }
        }
    }

    /** The manual does not say what an idle poll does. Holding is the worse case, which a master must survive. */
    @Override
    public void onIdle() {}

    /** 2.1 says this of the ports when the watchdog expires. For the TPOs, and for a release, it is unconfirmed. */
    @Override
    public void onIoLost(boolean timedOut) {
        consume(Bytes.zeros(outputs.length));
    }

    @Override
    public void powerUp() {
        consume(Bytes.zeros(outputs.length));
    }

    @Override
    public void advance(long nowNanos) {
        zones.advance(nowNanos);
    }

    @Override
    public Optional<Reply> serve(int service, int classId, int instance, Bytes data) {
        if (classId == VARIABLE) {
            return serveVariable(service, instance, data);
        }
        if (classId == Codes.ASSEMBLY && instance == 1) {
            Bytes ports = produce(Channel.POLL).slice(0, PORTS);
            return Optional.of(new Attributes().with(3, ports).serve(service, data));
        }
        if (classId == Codes.IDENTITY && service == Codes.GET_ALL) {
            return Optional.of(Reply.error(Codes.NO_SUCH_SERVICE));
        }
        if (classId != Codes.CONNECTION || data.size() == 0) {
            return Optional.empty();
        }
        // 6.2.6: the time-out action is fixed, and the poll's paths name the assembly.
        int attribute = data.get(0);
        if (service == Codes.SET && attribute == 12) {
            return Optional.of(Reply.error(Codes.NOT_SETTABLE));
        }
        if (service == Codes.GET && instance == IoConnection.POLL && attribute >= 13 && attribute <= 16) {
            return Optional.of(Reply.data(attribute % 2 == 0 ? IO_PATH : Bytes.ofNumber(IO_PATH.size(), 2)));
        }
        return Optional.empty();
    }

    private Optional<Reply> serveVariable(int service, int instance, Bytes data) {
        Attributes attributes = new Attributes();
        int offset = instance - 1;
        if (instance == COMMAND_WORD || instance == SERIAL_NUMBER) {
            if (service == Codes.SET) {
                factoryWrites.add("instance " + instance + ": " + data);
                return Optional.of(Reply.OK);
            }
            if (instance == COMMAND_WORD) {
                attributes.with(
                        1, (inverted ? 1 : 0) | ((1 << modules) - 1) << 8 | (lowerPortsAreInputs ? 0x800 : 0), 2);
            }
        } else if (offset < 0 || offset >= outputs.length) {
            return Optional.empty();
        } else if (isInput(offset)) {
            attributes.with(1, produce(Channel.POLL).get(offset), 1);
        } else {
            attributes.settable(1, outputs[offset], 1, value -> {
                drive(offset, value);
                return Reply.OK;
            });
        }
        return Optional.of(attributes.serve(service, data));
    }
}
