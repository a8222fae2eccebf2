package io.trunkline.devices.devicenet.eds;

import io.trunkline.devices.Quality;
import io.trunkline.devices.Reading;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.eds.Eds;
import io.trunkline.fieldbus.eds.EdsParameter;
import io.trunkline.fieldbus.link.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Where the values of an input or output image lie.
 *
 * @param attribute where the same image can be read by an explicit message
 */
record Layout(int size, Optional<Attribute> attribute, List<Slot> slots) {
    static final Layout NONE = new Layout(0, Optional.empty(), List.of());

    /** The bits of one value, counted from bit 0 of byte 0. */
    record Slot(Variable variable, int from, int width) {
        Reading read(Bytes image) {
            long bits = 0;
            for (int i = 0; i < width; i++) {
                bits |= (long) ((image.get((from + i) / Byte.SIZE) >> ((from + i) % Byte.SIZE)) & 1) << i;
            }
            return variable.reading(bits, width);
        }

        Bytes with(Bytes image, Object value) {
            long bits = variable.encode(value, width);
            BitSet all = BitSet.valueOf(image.toArray());
            for (int i = 0; i < width; i++) {
                all.set(from + i, ((bits >> i) & 1) != 0);
            }
            return Bytes.copyOf(Arrays.copyOf(all.toByteArray(), image.size()));
        }
    }

    static Layout raw(String direction, int size) {
        return of(direction, new Eds.Image("", size, Optional.empty()), List.of(), Map.of());
    }

    /** Each byte with a bit that is neither a member's nor padding is given raw, as {@code input_byte_0}. */
    static Layout of(String direction, Eds.Image image, List<Eds.Member> members, Map<Integer, Variable> variables) {
        List<Slot> slots = new ArrayList<>();
        BitSet explained = new BitSet();
        boolean fits = members.stream().mapToLong(Eds.Member::bits).sum() <= (long) image.size() * Byte.SIZE;
        // Some files list one parameter, "a byte of data", over and over. That explains nothing.
        Map<Integer, Long> uses = members.stream()
                .flatMap(member -> member.parameter().stream())
                .collect(Collectors.groupingBy(EdsParameter::number, Collectors.counting()));
        int at = 0;
        for (Eds.Member member : fits ? members : List.<Eds.Member>of()) {
            Optional<Variable> variable = member.parameter()
                    .map(EdsParameter::number)
                    .filter(number -> uses.getOrDefault(number, 0L) == 1)
                    .map(variables::get)
                    .filter(known -> canLieIn(known, member.bits()));
            if (variable.isPresent()) {
                slots.add(new Slot(variable.get(), at, member.bits()));
            }
            explained.set(at, at + member.bits(), variable.isPresent() || member.padding());
            at += member.bits();
        }
        boolean onlyPadding = slots.isEmpty();
        for (int i = 0; i < image.size(); i++) {
            if (onlyPadding || explained.nextClearBit(i * Byte.SIZE) < (i + 1) * Byte.SIZE) {
                slots.add(new Slot(Variable.ofByte(direction + "_byte_" + i), i * Byte.SIZE, Byte.SIZE));
            }
        }
        return new Layout(image.size(), image.attribute(), List.copyOf(slots));
    }

    private static boolean canLieIn(Variable variable, int bits) {
        return variable.cip().isFloat()
                ? bits == variable.bits()
                : !variable.cip().isString() && bits > 0 && bits <= variable.bits();
    }

    Map<String, Reading> read(Bytes image, String suffix) {
        Map<String, Reading> readings = new LinkedHashMap<>();
        slots.forEach(slot -> readings.put(slot.variable().name() + suffix, slot.read(image)));
        return readings;
    }

    Map<String, Reading> none(Quality quality, String suffix) {
        Map<String, Reading> readings = new LinkedHashMap<>();
        slots.forEach(slot -> readings.put(slot.variable().name() + suffix, Reading.none(quality)));
        return readings;
    }

    Optional<Slot> slot(String name) {
        return slots.stream()
                .filter(slot -> slot.variable().name().equals(name))
                .findFirst();
    }
}
