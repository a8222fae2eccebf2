package io.trunkline.devices.devicenet.digiclip;

import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.devices.devicenet.Errands;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.link.Bytes;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The two control bytes (7.3.5), which each poll overwrites. */
final class ControlBytes {
    private static final Attribute CONTROL_1 = new Attribute(101, 4, 1);
    private static final Attribute MASK_1 = new Attribute(101, 4, 2);
    private static final Attribute MASK_2 = new Attribute(101, 4, 4);

    /** The bits of control byte 1 that are stored settings, by their parameters. */
    private static final Map<String, Integer> SETTING_BITS =
            Map.of("peak_max_follows", 0x04, "peak_min_follows", 0x08, "peak_max_held", 0x40, "peak_min_held", 0x80);

    private static final int ALL_SETTING_BITS = 0xCC;
    private static final int ALL_ENABLED = 0xFF;

    /** What a rising edge does, with its bits in either byte; 0 where that byte has none. */
    enum Pulse {
        ZERO(0x01, 0x02),
        TARE(0x02, 0x04),
        CLEAR_PEAKS(0x30, 0);

        private final int inFirst;
        private final int inSecond;

        Pulse(int inFirst, int inSecond) {
            this.inFirst = inFirst;
            this.inSecond = inSecond;
        }
    }

    private final Port port;
    private final Assemblies assemblies;
    private int settings;
    private int first;
    private int second;
    private int timesMadeSafe;

    ControlBytes(Port port, Assemblies assemblies) {
        this.port = port;
        this.assemblies = assemblies;
    }

    /** Polls repeat the stored settings, since a zero there would be a write that nobody asked for. */
    CompletableFuture<?> adoptSettings() {
        return port.isMaster() && assemblies.carriesControl1()
                ? byteAt(CONTROL_1, 0).thenAccept(byte1 -> settings = byte1 & ALL_SETTING_BITS)
                : Steps.done();
    }

    /** One that the amplifier will not give is taken to be as from the factory. */
    private CompletableFuture<Integer> byteAt(Attribute attribute, int factory) {
        return Errands.getIfThere(port, attribute, Port.USUAL)
                .thenApply(given -> given.map(value -> (int) Errands.numberIn(value, attribute, 1))
                        .orElse(factory));
    }

    void forgetSettings() {
        settings = 0;
    }

    boolean isPolled(String parameter) {
        return SETTING_BITS.containsKey(parameter) && assemblies.carriesControl1();
    }

    /** Why the next poll would undo a write of this parameter, if it would. */
    Optional<String> wouldUndo(String parameter) {
        if (!isPolled(parameter)) {
            return Optional.empty();
        }
        return port.forbids(Port.Purpose.OUTPUT)
                .map(reason -> parameter + " is a bit of control byte 1, which each poll overwrites, and " + reason);
    }

    void onWritten(String parameter, Object value) {
        int bit = SETTING_BITS.getOrDefault(parameter, 0);
        settings = value.equals(true) ? settings | bit : settings & ~bit;
    }

    Bytes image() {
        return assemblies.image(settings | first, second);
    }

    void makeSafe() {
        timesMadeSafe++;
        lower();
    }

    private void lower() {
        first = 0;
        second = 0;
    }

    boolean canSend(Pulse pulse) {
        return port.isMaster()
                && port.hasIo()
                && (assemblies.carriesControl1() || (assemblies.carriesControl2() && pulse.inSecond != 0));
    }

    /** Sends the bits low, high and low again, so that the amplifier sees exactly one edge. */
    CompletableFuture<?> send(Pulse pulse) {
        boolean inFirst = assemblies.carriesControl1();
        int bits = inFirst ? pulse.inFirst : pulse.inSecond;
        int began = timesMadeSafe;
        return byteAt(inFirst ? MASK_1 : MASK_2, ALL_ENABLED)
                .thenCompose(mask -> (mask & bits) == bits
                        ? Steps.plain(port.exchange())
                        : Setback.<Void>refuse(
                                "parameter control_%d_mask is 0x%02X, which blocks it; set the bits 0x%02X there"
                                        .formatted(inFirst ? 1 : 2, mask, bits)))
                .thenCompose(low -> {
                    if (began != timesMadeSafe) {
                        throw Setback.refusal("its outputs were made safe meanwhile");
                    }
                    first = inFirst ? bits : 0;
                    second = inFirst ? 0 : bits;
                    return port.exchange().whenComplete((answered, failure) -> lower());
                })
                // The edge has been answered, so the command is done whatever becomes of this poll.
                .thenCompose(high -> port.exchange().handle((answered, failure) -> true));
    }
}
