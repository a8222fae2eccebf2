package io.trunkline.devices.devicenet.tesys;

import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.devices.devicenet.Port;
import java.util.concurrent.CompletableFuture;

/** One starter, once its variant and its assemblies are known. */
record Starter(
        Port port,
        Options options,
        Variant variant,
        Hookup hookup,
        Fallback fallback,
        Status status,
        Monitor monitor,
        Outputs outputs,
        Pkw pkw) {

    static Starter of(Port port, Options options, Variant variant, Hookup hookup, Fallback fallback) {
        Status status = new Status(port, variant, options);
        Outputs outputs = new Outputs(port, hookup, status);
        status.watchWith(outputs);
        Monitor monitor = new Monitor(port, variant, hookup, status);
        return new Starter(port, options, variant, hookup, fallback, status, monitor, outputs, new Pkw(port, hookup));
    }

    /** Takes everything out of the output image, and keeps the procedures under way from putting it back. */
    void abandon() {
        outputs.abandon();
        pkw.abandon();
    }

    CompletableFuture<Void> requireStopped(String purpose) {
        return monitor.look().thenRun(() -> {
            if (status.isMoving()
                    || outputs.driving().isPresent()
                    || status.is(ControlBit.FORWARD.point())
                    || status.is(ControlBit.REVERSE.point())) {
                throw Setback.refusal("the motor must be stopped for " + purpose + "; stop it first");
            }
        });
    }

    /** Reads the bit each time, since the keypad can set it at any moment. */
    CompletableFuture<Void> requireRemoteConfiguration() {
        if (!variant.isMultifunction()) {
            return Steps.done();
        }
        return Registers.read(port, Registers.CONFIGURATION).thenAccept(word -> {
            if (variant.isLocal() || (word & Settings.LOCAL_CONFIGURATION) != 0) {
                throw Setback.refusal("its configuration is local (601.7); switch it to remote at its keypad");
            }
        });
    }
}
