package io.trunkline.fieldbus.gsd;

import io.trunkline.fieldbus.link.Bytes;
import java.util.Map;

/**
 * What can stand in a slot.
 *
 * @param name unique within the file
 * @param preset whether it is always there, ahead of the chosen ones
 * @param profisafe whether it has safety parameters, which only a safety controller can give it
 * @param channelTexts the meanings of its own channel errors
 */
public record GsdModule(
        String name,
        Bytes identifiers,
        int inputs,
        int outputs,
        boolean preset,
        boolean profisafe,
        ParameterBlock block,
        Map<Integer, String> channelTexts) {

    GsdModule named(String other) {
        return new GsdModule(other, identifiers, inputs, outputs, preset, profisafe, block, channelTexts);
    }
}
