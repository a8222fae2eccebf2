package io.trunkline.fieldbus.gsd;

import io.trunkline.fieldbus.link.Bytes;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The maker's words for a diagnosis.
 *
 * @param channels the meanings of channel errors, by their numbers
 */
public record DiagnosisTexts(List<Area> areas, Map<Integer, String> channels) {
    /** Bits of the device's block, where 0 is the lowest after its header, and what their values mean. */
    public record Area(int firstBit, int lastBit, Map<Long, String> values) {
        private long valueIn(BitSet bits) {
            long[] words = bits.get(firstBit, lastBit + 1).toLongArray();
            return words.length == 0 ? 0 : words[0];
        }
    }

    /** What the device's block says, given without its header. Set bits that have no text are shown raw. */
    public List<String> ofDevice(Bytes data) {
        BitSet bits = BitSet.valueOf(data.toArray());
        BitSet unexplained = BitSet.valueOf(data.toArray());
        Set<String> texts = new LinkedHashSet<>();
        for (Area area : areas) {
            if (area.lastBit() < data.size() * Byte.SIZE) {
                String text = area.values().getOrDefault(area.valueIn(bits), "");
                if (!text.isEmpty()) {
                    texts.add(text);
                }
                boolean meantToBeSet =
                        area.firstBit() == area.lastBit() && area.values().containsKey(0L);
                if (!text.isEmpty() || meantToBeSet) {
                    unexplained.clear(area.firstBit(), area.lastBit() + 1);
                }
            }
        }
        if (!unexplained.isEmpty()) {
            texts.add("device diagnosis " + data);
        }
        return List.copyOf(texts);
    }

    /** A module's own text wins over the station's. */
    public Optional<String> ofChannel(int error, Optional<GsdModule> module) {
        return module.map(known -> known.channelTexts().get(error))
                .or(() -> Optional.ofNullable(channels.get(error)))
                .filter(text -> !text.isEmpty());
    }
}
