package io.trunkline.fieldbus.gsd;

import io.trunkline.fieldbus.link.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The user parameters of the station or of one module.
 *
 * @param constants the block before any parameter is placed in it
 * @param flaw why the file does not tell how to build it, if it does not
 */
public record ParameterBlock(Bytes constants, List<Field> fields, Optional<String> flaw) {
    /**
     * A parameter in its place.
     *
     * @param name unique within the block
     */
    public record Field(String name, int offset, GsdParameter parameter) {
        boolean overlaps(Field other) {
            return start() < other.start() + other.parameter.bits() && other.start() < start() + parameter.bits();
        }

        private int start() {
            return offset * Byte.SIZE + parameter.firstBit();
        }
    }

    /**
     * The block with these values, by the names of fields, and the defaults of the rest.
     *
     * @throws IllegalArgumentException with the reason, if the file does not allow that
     */
    public Bytes build(Map<String, Long> values) {
        if (flaw.isPresent()) {
            throw new IllegalArgumentException(flaw.get());
        }
        for (String name : values.keySet()) {
            if (fields.stream().noneMatch(field -> field.name().equals(name))) {
                throw new IllegalArgumentException("there is no parameter '" + name + "'");
            }
        }
        byte[] block = constants.toArray();
        for (Field field : fields) {
            if (!values.containsKey(field.name())) {
                writeDefault(field, block);
            }
        }
        // Some files give the same bits two names. What was chosen must not be undone by the other's default.
        List<Field> written = new ArrayList<>();
        for (Field field : fields) {
            Long value = values.get(field.name());
            if (value != null) {
                check(field, value, written);
                field.parameter().write(value, block, field.offset());
                written.add(field);
            }
        }
        return Bytes.copyOf(block);
    }

    /** The value that a field has in a built block. */
    public static long valueOf(Field field, Bytes block) {
        GsdParameter parameter = field.parameter();
        long bits = 0;
        for (int i = 0; i < parameter.bytes(); i++) {
            bits = (bits << Byte.SIZE) | block.get(field.offset() + i);
        }
        int spare = Long.SIZE - parameter.bits();
        long top = bits >> parameter.firstBit() << spare;
        return parameter.signed() ? top >> spare : top >>> spare;
    }

    private static void writeDefault(Field field, byte[] block) {
        GsdParameter parameter = field.parameter();
        if (!parameter.fits(parameter.defaultValue())) {
            throw new IllegalArgumentException("the default of '" + field.name() + "', " + parameter.defaultValue()
                    + ", does not fit a " + parameter.type() + "; give it a value");
        }
        parameter.write(parameter.defaultValue(), block, field.offset());
    }

    private static void check(Field field, long value, List<Field> written) {
        if (!field.parameter().allows(value)) {
            throw new IllegalArgumentException("'" + field.name() + "' cannot be " + value + "; use "
                    + field.parameter().range());
        }
        for (Field other : written) {
            if (other.overlaps(field)) {
                throw new IllegalArgumentException(
                        "'" + other.name() + "' and '" + field.name() + "' lie in the same bits; set only one");
            }
        }
    }
}
