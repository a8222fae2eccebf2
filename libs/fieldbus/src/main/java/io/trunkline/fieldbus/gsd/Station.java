package io.trunkline.fieldbus.gsd;

import io.trunkline.fieldbus.link.Bytes;
import java.util.List;

/**
 * A slave with its modules and parameter values chosen, within the limits of its file.
 *
 * @param userParameters what follows the standard bytes of Set_Prm
 * @param configuration the identifiers of Chk_Cfg
 * @param inputs the size of the input image, as {@code outputs} is of the other
 */
public record Station(List<Slot> slots, Bytes userParameters, Bytes configuration, int inputs, int outputs) {
    /** A module, and its parameters as {@link ParameterBlock#build} gave them. */
    public record Slot(GsdModule module, Bytes parameters) {}

    /**
     * Joins the parts.
     *
     * @param parameters the station's own, as {@link ParameterBlock#build} gave them
     * @param slots all of them, with the preset ones first
     * @throws IllegalArgumentException with the reason, if the file does not allow that
     */
    public static Station of(Gsd gsd, Bytes parameters, List<Slot> slots) {
        Bytes user = parameters;
        Bytes configuration = Bytes.EMPTY;
        int inputs = 0;
        int outputs = 0;
        for (Slot slot : slots) {
            if (slot.module().profisafe()) {
                throw new IllegalArgumentException(
                        "'" + slot.module().name() + "' is a PROFIsafe module, which needs a safety controller");
            }
            user = user.plus(slot.parameters());
            configuration = configuration.plus(slot.module().identifiers());
            inputs += slot.module().inputs();
            outputs += slot.module().outputs();
        }
        Gsd.Limits limits = gsd.limits();
        if (gsd.has(Gsd.Feature.MODULAR)) {
            within(slots.size(), limits.modules(), "modules");
        }
        within(inputs, limits.inputs(), "bytes of inputs");
        within(outputs, limits.outputs(), "bytes of outputs");
        within(inputs + outputs, limits.data(), "bytes of inputs and outputs");
        within(user.size(), limits.userParameters(), "bytes of user parameters");
        within(configuration.size(), GsdReader.MOST_DATA, "bytes of configuration");
        return new Station(List.copyOf(slots), user, configuration, inputs, outputs);
    }

    private static void within(int count, int limit, String what) {
        if (count > limit) {
            throw new IllegalArgumentException(
                    "that makes " + count + " " + what + ", past the slave's limit of " + limit + "; choose fewer");
        }
    }
}
