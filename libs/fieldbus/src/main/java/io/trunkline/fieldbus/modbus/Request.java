package io.trunkline.fieldbus.modbus;

/** What a master can ask. */
public sealed interface Request {
    int function();

    /** What it reads or writes. */
    Span span();

    /** Functions 1 to 4. It allows the 127 registers that a byte count can hold, since some devices do. */
    record Read(Span span) implements Request {
        public static final int MOST_REGISTERS = 127;

        public Read {
            limit(span.count(), span.table().holdsBits() ? Table.MOST_BITS : MOST_REGISTERS);
        }

        public Read(Table table, int address, int count) {
            this(new Span(table, address, count));
        }

        @Override
        public int function() {
            return span.table().readFunction();
        }
    }

    /** Function 5 for a coil, 6 for a holding register. */
    record WriteOne(Table table, int address, int value) implements Request {
        public WriteOne {
            checkWrite(new Span(table, address, 1), Values.of(value));
        }

        @Override
        public int function() {
            return table == Table.COIL ? Pdu.WRITE_COIL : Pdu.WRITE_REGISTER;
        }

        @Override
        public Span span() {
            return new Span(table, address, 1);
        }
    }

    /** Function 15 for coils, 16 for holding registers. */
    record WriteMany(Table table, int address, Values values) implements Request {
        private static final int MOST_COILS = 1968;
        private static final int MOST_REGISTERS = 123;

        public WriteMany {
            checkWrite(new Span(table, address, values.size()), values);
            limit(values.size(), table == Table.COIL ? MOST_COILS : MOST_REGISTERS);
        }

        @Override
        public int function() {
            return table == Table.COIL ? Pdu.WRITE_COILS : Pdu.WRITE_REGISTERS;
        }

        @Override
        public Span span() {
            return new Span(table, address, values.size());
        }
    }

    private static void limit(int count, int most) {
        if (count > most) {
            throw new IllegalArgumentException("One request carries at most " + most + " values, not " + count);
        }
    }

    private static void checkWrite(Span span, Values values) {
        if (!span.table().isWritable()) {
            throw new IllegalArgumentException("The " + span.table() + " table cannot be written");
        }
        for (int i = 0; span.table().holdsBits() && i < values.size(); i++) {
            if (values.get(i) > 1) {
                throw new IllegalArgumentException("A coil is 0 or 1, not " + values.get(i));
            }
        }
    }
}
