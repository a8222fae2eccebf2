package io.trunkline.devices.devicenet.tesys;

import io.trunkline.devices.Setback;
import io.trunkline.devices.Steps;
import io.trunkline.devices.devicenet.Port;
import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/** Reads and writes registers by their numbers, through the first eight bytes of the I/O images. */
final class Pkw {
    private static final int READ_ONE = 0x25;
    private static final int READ_TWO = 0x26;
    private static final int WRITE_ONE = 0x2A;
    private static final int WRITE_TWO = 0x2B;
    private static final int ERROR = 0x4E;
    private static final int TOGGLE = 0x80;
    private static final int DELAYED = 4;
    private static final Bytes IDLE = Bytes.zeros(Assembly.PKW_BYTES);
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration PAUSE = Duration.ofMillis(20);

    private final Port port;
    private final Hookup hookup;
    private Bytes request = IDLE;
    private Bytes reply = IDLE;
    private CompletableFuture<?> last = Steps.done();
    private int abandonments;

    Pkw(Port port, Hookup hookup) {
        this.port = port;
        this.hookup = hookup;
    }

    /** Why it cannot be used. Even a read is a change of the output image. */
    Optional<String> obstacle() {
        if (!hookup.hasPkw() || !port.hasIo()) {
            return Optional.of(
                    "PKW needs an I/O connection with input_assembly 111 to 113 and output_assembly 101 to 103");
        }
        return port.forbids(Port.Purpose.OUTPUT);
    }

    Bytes request() {
        return request;
    }

    /** Gives the registers in a new reply to a read, whoever asked. */
    Map<Integer, Integer> onReply(Bytes image) {
        boolean isNew = !image.equals(reply);
        reply = image;
        int function = functionOf(image);
        return isNew && (function == READ_ONE || function == READ_TWO) ? valuesIn(image) : Map.of();
    }

    /** One or two registers, by their numbers. */
    CompletableFuture<Map<Integer, Integer>> read(int register, int count) {
        return transact(register, count == 1 ? READ_ONE : READ_TWO, 0).thenApply(Pkw::valuesIn);
    }

    CompletableFuture<Void> write(int register, int value, Optional<Integer> next) {
        long data = value | ((long) next.orElse(0) << Short.SIZE);
        return Steps.plain(transact(register, next.isEmpty() ? WRITE_ONE : WRITE_TWO, data));
    }

    /** Takes the request out of the image, and fails those that wait. */
    void abandon() {
        abandonments++;
        request = IDLE;
    }

    private CompletableFuture<Bytes> transact(int register, int function, long data) {
        int ticket = abandonments;
        CompletableFuture<Bytes> result = Steps.attempt(last).thenCompose(before -> {
            Setback.refuseIf(ticket == abandonments ? obstacle() : Optional.of("a stop came first"));
            int toggle = ~reply.get(3) & TOGGLE;
            request = Bytes.ofNumber(register, 2)
                    .plus(Bytes.of(0, toggle | function))
                    .plus(Bytes.ofNumber(data, 4));
            return awaitReply(request, port.nanos() + PATIENCE.toNanos()).whenComplete((answer, failure) -> {
                request = IDLE;
            });
        });
        last = result;
        return result;
    }

    private CompletableFuture<Bytes> awaitReply(Bytes sent, long deadline) {
        return port.exchange().thenCompose(exchanged -> {
            boolean ours = reply.number(0, 2) == sent.number(0, 2) && ((reply.get(3) ^ sent.get(3)) & TOGGLE) == 0;
            if (ours && functionOf(reply) == functionOf(sent)) {
                return CompletableFuture.completedFuture(reply);
            }
            // The manual does not say in which of the two data words a code stands.
            int code = (int) (reply.number(4, 2) == 0 ? reply.number(6, 2) : reply.number(4, 2));
            if (ours && functionOf(reply) == ERROR && code != DELAYED) {
                throw Setback.failure(
                        "it answers for register " + sent.number(0, 2) + " with PKW error " + code + meaningOf(code));
            }
            if (!request.equals(sent) || port.nanos() - deadline >= 0) {
                throw new Setback(
                        functionOf(sent) < WRITE_ONE ? Setback.Kind.FAILED : Setback.Kind.UNKNOWN,
                        "no PKW reply came for register " + sent.number(0, 2));
            }
            return port.after(PAUSE).thenCompose(paused -> awaitReply(sent, deadline));
        });
    }

    private static int functionOf(Bytes image) {
        return image.get(3) & ~TOGGLE;
    }

    private static Map<Integer, Integer> valuesIn(Bytes image) {
        Map<Integer, Integer> values = new TreeMap<>();
        int register = (int) image.number(0, 2);
        values.put(register, (int) image.number(4, 2));
        if (functionOf(image) == READ_TWO) {
            values.put(register + 1, (int) image.number(6, 2));
        }
        return values;
    }

    private static String meaningOf(int code) {
        return switch (code) {
            case 1 -> " (too many requests)";
            case 3, 7 -> " (no such register)";
            case 8 -> " (read-only)";
            case 10, 12 -> " (value too high)";
            case 11, 13 -> " (value too low)";
            case 16 -> " (invalid value)";
            case 20 -> " (bad answer from the control unit)";
            default -> "";
        };
    }
}
