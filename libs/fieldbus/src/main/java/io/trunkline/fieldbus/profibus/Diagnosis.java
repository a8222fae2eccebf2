package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A slave's reply to Slave_Diag: six standard bytes, and then any blocks. */
public record Diagnosis(Bytes bytes) {
    public static final int STANDARD_SIZE = 6;

    private static final int NO_OWNER = 0xFF;

    /** The standard bits that a slave sets. The text of each says it in words. */
    public enum Flag {
        NOT_READY(0, 0x02, "not ready for data exchange"),
        CFG_FAULT(0, 0x04, "configuration fault"),
        EXT_DIAG(0, 0x08, "a fault in the extended diagnosis"),
        NOT_SUPPORTED(0, 0x10, "a function that was asked for is not supported"),
        PRM_FAULT(0, 0x40, "parameter fault"),
        PRM_REQ(1, 0x01, "wants parameters"),
        STAT_DIAG(1, 0x02, "has no valid data (static diagnosis)"),
        WATCHDOG_ON(1, 0x08, "watchdog on"),
        FREEZE(1, 0x10, "inputs frozen"),
        SYNC(1, 0x20, "outputs held by Sync"),
        OVERFLOW(2, 0x80, "more diagnosis than fits");

        private final int index;
        private final int mask;
        private final String words;

        Flag(int index, int mask, String words) {
            this.index = index;
            this.mask = mask;
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    /** A block of the extended diagnosis. Modules and channels count from 0. */
    public sealed interface Block {
        String words();
    }

    /** The maker's own bytes, without their header. */
    public record DeviceBlock(Bytes data) implements Block {
        @Override
        public String words() {
            return "device diagnosis " + data;
        }
    }

    /** The modules that have a fault, which may be none. */
    public record IdentifierBlock(List<Integer> modules) implements Block {
        @Override
        public String words() {
            List<String> each =
                    modules.stream().map(module -> "module " + module).toList();
            return modules.isEmpty() ? "no module has a fault" : "a fault in " + String.join(", ", each);
        }
    }

    /** The fault of one channel. Errors from 16 on are the maker's own. */
    public record ChannelBlock(int module, int channel, boolean input, boolean output, int error) implements Block {
        private static final List<String> ERRORS = List.of(
                "short circuit",
                "undervoltage",
                "overvoltage",
                "overload",
                "overtemperature",
                "wire break",
                "above the upper limit",
                "below the lower limit",
                "error");

        /** Such as "module 1, input channel 3". */
        public String place() {
            String direction = input == output ? "" : input ? "input " : "output ";
            return "module " + module + ", " + direction + "channel " + channel;
        }

        @Override
        public String words() {
            String unnamed = (error >= 16 ? "the maker's error " : "error ") + error;
            return place() + ": " + (error >= 1 && error <= ERRORS.size() ? ERRORS.get(error - 1) : unnamed);
        }
    }

    /** The rest, from a header on that is of no known kind or claims an impossible length. */
    public record Unreadable(Bytes rest) implements Block {
        @Override
        public String words() {
            return "unreadable diagnosis " + rest;
        }
    }

    public Diagnosis {
        if (bytes.size() < STANDARD_SIZE) {
            throw new IllegalArgumentException("A diagnosis has at least 6 bytes, not " + bytes.size());
        }
    }

    /** Empty if there are too few bytes. */
    public static Optional<Diagnosis> parse(Bytes bytes) {
        return bytes.size() < STANDARD_SIZE ? Optional.empty() : Optional.of(new Diagnosis(bytes));
    }

    public boolean has(Flag flag) {
        return (bytes.get(flag.index) & flag.mask) != 0;
    }

    public List<Flag> flags() {
        return Arrays.stream(Flag.values()).filter(this::has).toList();
    }

    /** The master that has parameterised the slave. */
    public OptionalInt owner() {
        return bytes.get(3) == NO_OWNER ? OptionalInt.empty() : OptionalInt.of(bytes.get(3));
    }

    public int ident() {
        return (bytes.get(4) << 8) | bytes.get(5);
    }

    /** Why the slave has turned its start-up down, if it has. */
    public Optional<String> rejection() {
        if (has(Flag.PRM_FAULT)) {
            return Optional.of("reports a parameter fault: check its type and its parameters");
        }
        if (has(Flag.CFG_FAULT)) {
            return Optional.of("reports a configuration fault: check its modules and their order");
        }
        return has(Flag.NOT_SUPPORTED)
                ? Optional.of("does not support a function that it was asked for, such as Sync or Freeze")
                : Optional.empty();
    }

    /** Whether the slave is fit to exchange data. */
    public boolean isReady() {
        return rejection().isEmpty() && !has(Flag.NOT_READY) && !has(Flag.PRM_REQ) && !has(Flag.STAT_DIAG);
    }

    /** All from the seventh byte on. */
    public Bytes extended() {
        return bytes.from(STANDARD_SIZE);
    }

    public List<Block> blocks() {
        return blocksOf(extended());
    }

    /** Reads a diagnosis from its seventh byte on. Zeros at the end are padding. */
    public static List<Block> blocksOf(Bytes extended) {
        List<Block> blocks = new ArrayList<>();
        int at = 0;
        while (at < extended.size()) {
            int kind = extended.get(at) >> 6;
            int low = extended.get(at) & 0x3F;
            int length = kind == 2 ? 3 : low;
            if (kind == 3 || length == 0 || at + length > extended.size()) {
                Bytes rest = extended.from(at);
                if (!rest.equals(Bytes.zeros(rest.size()))) {
                    blocks.add(new Unreadable(rest));
                }
                break;
            }
            Bytes body = extended.slice(at + 1, length - 1);
            blocks.add(
                    switch (kind) {
                        case 0 -> new DeviceBlock(body);
                        case 1 -> new IdentifierBlock(setBits(body));
                        default -> channel(low, body.get(0), body.get(1));
                    });
            at += length;
        }
        return List.copyOf(blocks);
    }

    private static Block channel(int module, int place, int fault) {
        return new ChannelBlock(module, place & 0x3F, (place & 0x40) != 0, (place & 0x80) != 0, fault & 0x1F);
    }

    private static List<Integer> setBits(Bytes bits) {
        return BitSet.valueOf(bits.toArray()).stream().boxed().toList();
    }
}
