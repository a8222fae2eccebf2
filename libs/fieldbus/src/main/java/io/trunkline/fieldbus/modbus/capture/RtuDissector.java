package io.trunkline.fieldbus.modbus.capture;

import io.trunkline.fieldbus.capture.Findings;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Pdu;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Table;
import io.trunkline.fieldbus.modbus.Values;
import io.trunkline.fieldbus.modbus.rtu.RtuFrame;
import io.trunkline.fieldbus.modbus.rtu.RtuFramer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the frames in a capture, pairs each reply with its request, and notes who answered. */
public final class RtuDissector {
    private static final int LONGEST_FRAME = 256;

    /** Devices keep their identity in their first registers, and only those are remembered. */
    private static final int REMEMBERED_REGISTERS = 256;

    private record Question(int unit, Bytes pdu, Optional<Request.Read> read) {}

    private record Register(int unit, Table table, int address) {}

    private final byte[] capture;
    private final Findings findings;
    private final SortedSet<Integer> slaves = new TreeSet<>();
    private final Map<Register, Integer> registers = new HashMap<>();
    private Optional<Question> question = Optional.empty();
    private int offset;
    private int strays;

    private RtuDissector(byte[] capture, Findings findings) {
        this.capture = capture;
        this.findings = findings;
    }

    /** Goes through a whole capture, and returns what it revealed. */
    public static RtuDissector dissect(byte[] capture, Findings findings) {
        RtuDissector dissector = new RtuDissector(capture, findings);
        RtuFramer framer = new RtuFramer(dissector.new Frames());
        framer.onBytes(capture, capture.length);
        framer.flush();
        dissector.settleStrays();
        return dissector;
    }

    /** The slaves that answered, in order. */
    public List<Integer> slaves() {
        return List.copyOf(slaves);
    }

    /** What these registers held when they were last read, in one request or in several. */
    public Optional<Values> lastRead(int unit, Span span) {
        int[] values = IntStream.range(span.address(), span.end())
                .map(address -> registers.getOrDefault(new Register(unit, span.table(), address), -1))
                .toArray();
        return Arrays.stream(values).allMatch(value -> value >= 0) ? Optional.of(Values.of(values)) : Optional.empty();
    }

    /** The framer passes over functions whose lengths it does not know, so such frames lie among the stray bytes. */
    private void settleStrays() {
        int end = offset + strays;
        strays = 0;
        while (offset < end) {
            int length = rareFrameAt(offset, end, next -> next == end || rareFrameAt(next, end, any -> true) > 0);
            if (length == 0) {
                findings.onDamage(offset, end - offset, "noise, or a frame that is cut or has a wrong CRC");
                // So many bytes may have been another request, which the next reply would then answer.
                question = end - offset > RtuFrame.OVERHEAD ? Optional.empty() : question;
                offset = end;
                return;
            }
            int unit = capture[offset] & 0xFF;
            byte[] pdu = Arrays.copyOfRange(capture, offset + 1, offset + length - 2);
            if (asked(unit, pdu[0]).isPresent()) {
                reply(unit, pdu);
            } else {
                request(unit, pdu);
            }
        }
    }

    /** Its length, or 0. Among so many lengths a CRC fits by chance too often, so what follows must fit as well. */
    private int rareFrameAt(int start, int end, IntPredicate mayEndAt) {
        if (end - start <= RtuFrame.OVERHEAD || RtuWording.isFramedByLength(capture[start + 1] & 0xFF)) {
            return 0;
        }
        return IntStream.rangeClosed(RtuFrame.OVERHEAD + 1, Math.min(LONGEST_FRAME, end - start))
                .filter(length -> RtuFrame.isIntact(capture, start, length) && mayEndAt.test(start + length))
                .findFirst()
                .orElse(0);
    }

    private Optional<Question> asked(int unit, int function) {
        return question.filter(open -> open.unit() == unit && open.pdu().get(0) == function);
    }

    private void request(int unit, byte[] pdu) {
        Question next = new Question(unit, Bytes.copyOf(pdu), Pdu.decodeRead(pdu));
        String again = question.equals(Optional.of(next)) ? ", again" : "";
        question = unit == 0 ? Optional.empty() : Optional.of(next);
        found(pdu, "to " + (unit == 0 ? "all" : unit) + ": " + RtuWording.request(next.pdu()) + again);
    }

    private void reply(int unit, byte[] pdu) {
        Bytes bytes = Bytes.copyOf(pdu);
        Optional<Question> asked = asked(unit, bytes.get(0) & ~Pdu.EXCEPTION_FLAG);
        question = asked.isPresent() ? Optional.empty() : question;
        if (bytes.get(0) < Pdu.EXCEPTION_FLAG || !new Outcome.Refused(bytes.get(1)).isFromGateway()) {
            slaves.add(unit);
        }
        String words = RtuWording.reply(bytes) + (asked.isEmpty() ? "; its request was not heard" : "");
        Optional<Request.Read> read = asked.flatMap(Question::read);
        if (read.isPresent()) {
            Outcome outcome = Pdu.decodeReply(read.get(), pdu);
            if (outcome instanceof Outcome.Data data) {
                remember(unit, read.get().span(), data.values());
                words = read.get().span() + " is " + data.values();
            } else if (outcome instanceof Outcome.Garbled) {
                words += ", which does not fit the request";
            }
        }
        found(pdu, "from " + unit + ": " + words);
    }

    private void remember(int unit, Span span, Values values) {
        for (int address = span.address(); address < Math.min(span.end(), REMEMBERED_REGISTERS); address++) {
            registers.put(new Register(unit, span.table(), address), values.get(address - span.address()));
        }
    }

    private void found(byte[] pdu, String meaning) {
        findings.onFrame(offset, pdu.length + RtuFrame.OVERHEAD, meaning);
        offset += pdu.length + RtuFrame.OVERHEAD;
    }

    private final class Frames implements RtuFramer.Ear {
        @Override
        public boolean awaitsReply(int unit, int function, int pduLength) {
            return asked(unit, function)
                    .filter(open ->
                            open.read().isEmpty() || Pdu.replyLength(open.read().get()) == pduLength)
                    .isPresent();
        }

        @Override
        public void onRequest(int unit, byte[] pdu) {
            settleStrays();
            request(unit, pdu);
        }

        @Override
        public void onReply(int unit, byte[] pdu) {
            settleStrays();
            reply(unit, pdu);
        }

        @Override
        public void onStrayByte() {
            strays++;
        }
    }
}
