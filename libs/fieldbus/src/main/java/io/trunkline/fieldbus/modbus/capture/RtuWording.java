package io.trunkline.fieldbus.modbus.capture;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Pdu;
import io.trunkline.fieldbus.modbus.Table;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Puts PDUs into words. They have the lengths that {@link RtuFramer} knows for their functions. */
final class RtuWording {
    private static final int READ_WRITE_REGISTERS = 23;
    private static final Map<Integer, String> RARE = Map.of(
            7, "read exception status",
            8, "diagnostics",
            11, "get event counter",
            12, "get event log",
            17, "report server ID",
            20, "read file record",
            21, "write file record",
            22, "mask write register",
            24, "read FIFO queue",
            43, "encapsulated interface");

    private RtuWording() {}

    static boolean isFramedByLength(int function) {
        return function <= Pdu.WRITE_REGISTER
                || function == Pdu.WRITE_COILS
                || function == Pdu.WRITE_REGISTERS
                || function == READ_WRITE_REGISTERS
                || function >= Pdu.EXCEPTION_FLAG;
    }

    static String request(Bytes pdu) {
        return switch (pdu.get(0)) {
            case 1, 2, 3, 4 -> "read " + range(tableReadBy(pdu.get(0)), pdu, 1);
            case Pdu.WRITE_COIL -> "write coil " + word(pdu, 1) + ": " + coil(word(pdu, 3));
            case Pdu.WRITE_REGISTER -> "write holding " + word(pdu, 1) + ": " + word(pdu, 3);
            case Pdu.WRITE_COILS -> "write " + range(Table.COIL, pdu, 1) + ": bytes " + pdu.from(6);
            case Pdu.WRITE_REGISTERS -> "write " + range(Table.HOLDING, pdu, 1) + ": " + words(pdu.from(6));
            case READ_WRITE_REGISTERS ->
                "write " + range(Table.HOLDING, pdu, 5) + ": " + words(pdu.from(10)) + ", and read "
                        + range(Table.HOLDING, pdu, 1);
            default -> rare(pdu);
        };
    }

    /** What a reply says by itself, without its request. */
    static String reply(Bytes pdu) {
        int function = pdu.get(0);
        if (function > Pdu.EXCEPTION_FLAG) {
            return "refuses function " + (function - Pdu.EXCEPTION_FLAG) + " with " + new Outcome.Refused(pdu.get(1));
        }
        return switch (function) {
            case 1, 2 -> "gives bits, in the bytes " + pdu.from(2);
            case 3, 4, READ_WRITE_REGISTERS -> "gives registers " + words(pdu.from(2));
            case Pdu.WRITE_COIL, Pdu.WRITE_REGISTER -> "confirms " + request(pdu);
            case Pdu.WRITE_COILS -> "confirms write " + range(Table.COIL, pdu, 1);
            case Pdu.WRITE_REGISTERS -> "confirms write " + range(Table.HOLDING, pdu, 1);
            default -> "answers " + rare(pdu);
        };
    }

    private static Table tableReadBy(int function) {
        return Arrays.stream(Table.values())
                .filter(table -> table.readFunction() == function)
                .findFirst()
                .orElseThrow();
    }

    private static String rare(Bytes pdu) {
        int function = pdu.get(0);
        return "function " + function + (RARE.containsKey(function) ? " (" + RARE.get(function) + ")" : "")
                + (pdu.size() > 1 ? " with " + pdu.from(1) : "");
    }

    private static String coil(int value) {
        return switch (value) {
            case 0xFF00 -> "on";
            case 0 -> "off";
            default -> "the invalid value " + value;
        };
    }

    private static String range(Table table, Bytes pdu, int at) {
        int first = word(pdu, at);
        int count = word(pdu, at + 2);
        return table + " " + first + (count == 0 ? ", a count of 0" : count == 1 ? "" : "-" + (first + count - 1));
    }

    private static String words(Bytes data) {
        return IntStream.range(0, data.size() / 2)
                .mapToObj(i -> word(data, 2 * i))
                .toList()
                .toString();
    }

    private static int word(Bytes bytes, int at) {
        return (bytes.get(at) << 8) | bytes.get(at + 1);
    }
}
