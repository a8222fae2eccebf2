package io.trunkline.launcher;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags of the commands that open a link without a plant file. */
final class LinkOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec spec;

    @Option(
            names = "--link",
            required = true,
            paramLabel = "L",
            description = "As in a plant file, like serial:/dev/ttyUSB0.")
    String link;

    @Option(
            names = "--baud",
            paramLabel = "N",
            description = "The line's rate. A scan of Modbus or PROFIBUS assumes 19200.")
    @Nullable
    Integer baud;

    <T> T parsedLink(Function<String, T> parser) {
        try {
            return parser.apply(link);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), "--link: " + e.getMessage(), e);
        }
    }

    int baudOr(int usual, List<Integer> allowed) {
        int rate = requireNonNullElse(baud, usual);
        check(allowed.contains(rate), "--baud " + rate + " is not one of " + allowed);
        return rate;
    }

    void check(boolean holds, String otherwise) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), otherwise);
        }
    }
}
