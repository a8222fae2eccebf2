package io.trunkline.fieldbus.gsd;

import io.trunkline.fieldbus.link.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Collects the constants and references of the station or of one module. */
final class BlockReader {
    /** What is left of a telegram after the seven standard bytes of Set_Prm. */
    static final int MOST_BYTES = 237;

    private final Definitions definitions;
    private final byte[] constants = new byte[MOST_BYTES];
    private final Set<ParameterBlock.Field> fields = new LinkedHashSet<>();
    private int extent;

    BlockReader(Definitions definitions) {
        this.definitions = definitions;
    }

    void addConstants(Statement statement) throws GsdException {
        int offset = statement.index(MOST_BYTES - 1);
        Bytes bytes = statement.bytes(MOST_BYTES - offset);
        System.arraycopy(bytes.toArray(), 0, constants, offset, bytes.size());
        extent = Math.max(extent, offset + bytes.size());
    }

    void addReference(Statement statement) throws GsdException {
        int offset = statement.index(MOST_BYTES - 1);
        GsdParameter parameter = definitions.parameter(statement.lastNumber(Integer.MAX_VALUE), statement);
        if (offset + parameter.bytes() > MOST_BYTES || fields.size() >= MOST_BYTES * Byte.SIZE) {
            throw statement.wrong("does not fit in the " + MOST_BYTES + " bytes of user parameters");
        }
        fields.add(new ParameterBlock.Field(parameter.name(), offset, parameter));
        extent = Math.max(extent, offset + parameter.bytes());
    }

    /** How many bytes the constants and references reach over. */
    int extent() {
        return extent;
    }

    ParameterBlock block(int size) {
        Iterator<String> names = Gsd.distinct(
                        fields.stream().map(ParameterBlock.Field::name).toList())
                .iterator();
        List<ParameterBlock.Field> named = new ArrayList<>();
        fields.forEach(field -> named.add(new ParameterBlock.Field(names.next(), field.offset(), field.parameter())));
        Optional<String> flaw = extent > size
                ? Optional.of("the GSD file puts " + extent + " bytes of parameters where Ext_Module_Prm_Data_Len is "
                        + size + "; ask the maker which is right")
                : Optional.empty();
        return new ParameterBlock(Bytes.copyOf(Arrays.copyOf(constants, size)), List.copyOf(named), flaw);
    }
}
