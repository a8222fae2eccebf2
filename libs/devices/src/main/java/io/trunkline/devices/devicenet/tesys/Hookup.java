package io.trunkline.devices.devicenet.tesys;

import io.trunkline.devices.devicenet.Driver;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.link.Bytes;
import java.util.Optional;

/**
 * The I/O connection in use, and its assemblies.
 *
 * @param input empty where the inputs cannot be understood, and are ignored
 * @param output empty where the outputs cannot be understood, and are all zero
 * @param outputAssumed whether it may be a one-byte assembly with fewer bits than {@code output}
 */
record Hookup(
        Optional<Driver.IoPlan> plan,
        Optional<InputAssembly> input,
        Optional<OutputAssembly> output,
        boolean outputAssumed) {
    static final Hookup NONE = new Hookup(Optional.empty(), Optional.empty(), Optional.empty(), false);

    /** For one who cannot ask: as the options say, or else as it left the factory. */
    static Hookup assumed(Options options) {
        OutputAssembly output = options.output().orElse(OutputAssembly.EXTENDED_STARTER);
        return new Hookup(
                Optional.of(new Driver.IoPlan(
                        options.connection().orElse(IoKind.POLL), Optional.empty(), Bytes.zeros(output.size()))),
                Optional.of(options.input().orElse(InputAssembly.EXTENDED_STARTER_2)),
                Optional.of(output),
                options.output().isEmpty());
    }

    boolean carries(ControlBit bit) {
        return output.filter(assembly -> assembly.carries(bit)).isPresent();
    }

    boolean hasPkw() {
        return input.filter(InputAssembly::hasPkw).isPresent()
                && output.filter(OutputAssembly::hasPkw).isPresent();
    }
}
