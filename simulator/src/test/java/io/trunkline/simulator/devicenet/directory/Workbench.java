package io.trunkline.simulator.devicenet.directory;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.devicenet.SimulatedDevice;
import io.trunkline.simulator.devicenet.SimulatedDevice.Channel;
import io.trunkline.simulator.devicenet.SimulatedDevice.Reply;
import java.util.function.BooleanSupplier;

/** Calls a device as its stack would, on a clock that the test moves. */
public final class Workbench {
    private final SimulatedDevice device;
    // Near the end of the range, because a monotonic clock may wrap.
    private long nowNanos = Long.MAX_VALUE - 1_000_000_000;

    public Workbench(SimulatedDevice device) {
        this.device = device;
        device.advance(nowNanos);
    }

    public void pass(double seconds) {
        nowNanos += Math.round(seconds * 1e9);
        device.advance(nowNanos);
    }

    /** Gives the seconds that it took, and fails after two minutes. */
    public double until(BooleanSupplier condition) {
        int steps = 0;
        while (!condition.getAsBoolean()) {
            assertThat(steps++).as("steps of 10 ms").isLessThan(12_000);
            pass(0.01);
        }
        return steps / 100.0;
    }

    /** Gives the reply, and then lets 10 ms pass. */
    public Bytes poll(String outputs) {
        assertThat(Bytes.hex(outputs).size()).isEqualTo(device.consumedSize());
        device.consume(Bytes.hex(outputs));
        Bytes inputs = inputs();
        pass(0.01);
        return inputs;
    }

    public Bytes inputs() {
        return device.produce(Channel.POLL);
    }

    public Reply get(int classId, int instance, int attribute) {
        return device.serve(0x0E, classId, instance, Bytes.of(attribute)).orElseThrow();
    }

    public long number(int classId, int instance, int attribute) {
        Reply reply = get(classId, instance, attribute);
        assertThat(reply.status()).isZero();
        return reply.data().number(0, reply.data().size());
    }

    public float real(int classId, int instance, int attribute) {
        return Float.intBitsToFloat((int) number(classId, instance, attribute));
    }

    public Reply trySet(int classId, int instance, int attribute, Bytes value) {
        return device.serve(0x10, classId, instance, Bytes.of(attribute).plus(value))
                .orElseThrow();
    }

    public void set(int classId, int instance, int attribute, Bytes value) {
        assertThat(trySet(classId, instance, attribute, value).status()).isZero();
    }

    public static Bytes u8(int value) {
        return Bytes.of(value);
    }

    public static Bytes u16(int value) {
        return Bytes.ofNumber(value, 2);
    }

    public static Bytes u32(long value) {
        return Bytes.ofNumber(value, 4);
    }

    public static Bytes r32(float value) {
        return u32(Float.floatToIntBits(value));
    }
}
