package io.trunkline.launcher;

import io.trunkline.edge.plant.Protocol;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The protocol of a capture, which {@code record} and {@code decode} take alike. */
final class CaptureProtocol {
    @Spec(Spec.Target.MIXEE)
    CommandSpec spec;

    @Option(
            names = "--protocol",
            required = true,
            paramLabel = "P",
            converter = Names.class,
            description = "modbus-rtu (or modbus), devicenet, or profibus-dp (or profibus).")
    Protocol protocol;

    static final class Names implements CommandLine.ITypeConverter<Protocol> {
        @Override
        public Protocol convert(String text) throws Exception {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "modbus" -> Protocol.MODBUS_RTU;
                case "profibus" -> Protocol.PROFIBUS_DP;
                default -> Trunkline.choiceOf(Protocol.values()).convert(text);
            };
        }
    }

    Protocol protocol() {
        if (protocol == Protocol.MODBUS_TCP) {
            throw new ParameterException(
                    spec.commandLine(),
                    "modbus-tcp has no shared line to capture; use modbus-rtu, devicenet or profibus-dp");
        }
        return protocol;
    }
}
