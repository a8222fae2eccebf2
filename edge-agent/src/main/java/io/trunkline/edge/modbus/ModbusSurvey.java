package io.trunkline.edge.modbus;

import io.trunkline.devices.modbus.ModbusDevice;
import io.trunkline.devices.modbus.ModbusProfile;
import io.trunkline.edge.plant.Protocol;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LineWatch;
import io.trunkline.fieldbus.modbus.Addressing;
import io.trunkline.fieldbus.modbus.ModbusClient;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Table;
import io.trunkline.fieldbus.modbus.Transport;
import io.trunkline.fieldbus.modbus.rtu.RtuTransport;
import io.trunkline.fieldbus.modbus.scan.Scan;
import io.trunkline.fieldbus.modbus.tcp.TcpTransport;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntConsumer;

/** Finds the slaves on a Modbus line, and which of them are of a built-in type. It only reads. */
public final class ModbusSurvey {
    /** Longer than any built-in type takes to answer. */
    private static final Duration PATIENT = Duration.ofMillis(800);

    /** Any answer shows that a slave is there, an exception too. */
    private static final Request ANYONE = new Request.Read(Table.HOLDING, 0, 1);

    /** A slave that answered, and its model if it is a built-in one. */
    public record Finding(int address, Optional<ModbusDevice> model) {}

    private final BusHealth health = new BusHealth();
    private final Transport transport;
    private final List<ModbusProfile> builtIn =
            ModbusProfile.BUILT_IN.stream().map(ModbusProfile::builtIn).toList();
    private final ModbusClient client;

    /** The caller keeps the link, and closes it. */
    public ModbusSurvey(Protocol protocol, ByteLink link, LineSettings line) {
        transport = protocol == Protocol.MODBUS_TCP
                ? new TcpTransport(health)
                : new RtuTransport(line, RtuTransport.LISTEN_FIRST, health);
        client = new ModbusClient(link, transport);
    }

    /** Asks each address once, briefly. A slave that is slower gives itself away by its late reply. */
    public List<Finding> run(List<Integer> addresses, Duration timeout, IntConsumer progress) throws IOException {
        SortedSet<Integer> answered = new TreeSet<>();
        for (int address : addresses) {
            if (showsASlave(ask(address, ANYONE, timeout))) {
                answered.add(address);
            }
            progress.accept(address);
        }
        client.idle(PATIENT);
        Duration patience = Collections.max(List.of(PATIENT, timeout));
        for (int address : addresses) {
            if (health.of(address, Count.LATE_REPLIES) + health.of(address, Count.BAD_FRAMES) > 0
                    && showsASlave(ask(address, ANYONE, patience))) {
                answered.add(address);
            }
        }
        List<Finding> findings = new ArrayList<>();
        for (int address : answered) {
            findings.add(new Finding(address, identify(address, patience)));
        }
        return findings;
    }

    private static boolean showsASlave(Outcome outcome) {
        return outcome instanceof Outcome.Data
                || (outcome instanceof Outcome.Refused refusal && !refusal.isFromGateway());
    }

    private Optional<ModbusDevice> identify(int address, Duration timeout) throws IOException {
        for (ModbusProfile profile : builtIn) {
            for (Addressing addressing : Addressing.values()) {
                ModbusDevice model = new ModbusDevice(profile, addressing, profile.wordOrder());
                if (fits(model, address, timeout)) {
                    return Optional.of(model);
                }
            }
        }
        return Optional.empty();
    }

    private boolean fits(ModbusDevice model, int address, Duration timeout) throws IOException {
        for (ModbusProfile.IdentityField fact : model.profile().identity()) {
            if (fact.expected().isEmpty()) {
                continue;
            }
            Span span = model.onWire(fact.field());
            if (!(ask(address, new Request.Read(span), timeout) instanceof Outcome.Data data)
                    || model.mismatch(model.identity(new Scan(Map.of(span, data.values()), Map.of())))
                            .isPresent()) {
                return false;
            }
        }
        return true;
    }

    private Outcome ask(int address, Request request, Duration timeout) throws IOException {
        Outcome outcome = client.ask(address, request, timeout);
        if (transport.state() != LineWatch.State.CLEAR) {
            throw new IOException("another master is active on this line, so the scan stays silent;"
                    + " beside a PLC, write a plant file with 'role: listen'");
        }
        return outcome;
    }
}
