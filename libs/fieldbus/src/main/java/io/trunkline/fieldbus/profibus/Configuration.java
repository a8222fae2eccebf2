package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the identifiers of Chk_Cfg or Get_Cfg say: a slave's slots in order, with their sizes in bytes. */
public record Configuration(List<Slot> slots) {
    private static final int INPUT = 0x10;
    private static final int OUTPUT = 0x20;
    private static final int WORDS = 0x40;
    private static final int INPUT_LENGTH_FOLLOWS = 0x40;
    private static final int OUTPUT_LENGTH_FOLLOWS = 0x80;

    /** One identifier, with the bytes that belong to it. */
    public record Slot(Bytes identifier, int inputSize, int outputSize) {}

    public Configuration {
        slots = List.copyOf(slots);
    }

    /** Empty if the bytes end inside an identifier of the special format. */
    public static Optional<Configuration> parse(Bytes identifiers) {
        List<Slot> slots = new ArrayList<>();
        int at = 0;
        while (at < identifiers.size()) {
            int length = lengthOf(identifiers.get(at));
            if (at + length > identifiers.size()) {
                return Optional.empty();
            }
            slots.add(slot(identifiers.slice(at, length)));
            at += length;
        }
        return Optional.of(new Configuration(slots));
    }

    /** From the slave to the master. */
    public int inputSize() {
        return slots.stream().mapToInt(Slot::inputSize).sum();
    }

    public int outputSize() {
        return slots.stream().mapToInt(Slot::outputSize).sum();
    }

    private static boolean isSpecial(int first) {
        return (first & (INPUT | OUTPUT)) == 0;
    }

    private static int lengthOf(int first) {
        if (!isSpecial(first)) {
            return 1;
        }
        // Unconfirmed: 15 stands for no bytes of the maker's.
        int makers = (first & 0x0F) == 15 ? 0 : first & 0x0F;
        return 1 + Integer.bitCount(first & (INPUT_LENGTH_FOLLOWS | OUTPUT_LENGTH_FOLLOWS)) + makers;
    }

    private static Slot slot(Bytes identifier) {
        int first = identifier.get(0);
        if (!isSpecial(first)) {
            int size = size(first, 0x0F);
            return new Slot(identifier, (first & INPUT) == 0 ? 0 : size, (first & OUTPUT) == 0 ? 0 : size);
        }
        boolean hasOutput = (first & OUTPUT_LENGTH_FOLLOWS) != 0;
        int output = hasOutput ? size(identifier.get(1), 0x3F) : 0;
        int input = (first & INPUT_LENGTH_FOLLOWS) == 0 ? 0 : size(identifier.get(hasOutput ? 2 : 1), 0x3F);
        return new Slot(identifier, input, output);
    }

    private static int size(int code, int lengthMask) {
        return ((code & lengthMask) + 1) * ((code & WORDS) == 0 ? 1 : 2);
    }
}
