package io.trunkline.devices.devicenet;

import io.trunkline.devices.DeviceModel;
import io.trunkline.devices.Reading;
import io.trunkline.devices.Setback;
import io.trunkline.devices.WearLedger;
import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.devicenet.IoKind;
import io.trunkline.fieldbus.devicenet.IoSizes;
import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * A driver's way to its device and to its twin. The agent enforces the bus's role and {@code writes} here. Futures
 * complete on the bus's thread and fail with a {@link Setback}; all fail once the connection is lost.
 */
public interface Port {
    /** The usual wait for a reply. */
    Duration USUAL = Duration.ofSeconds(1);

    /** What a write is for. */
    enum Purpose {
        /** Needs {@code writes: parameters} or {@code all}. Choosing an assembly is one. */
        PARAMETER,
        /** An action that is no output, such as a tare. Needs {@code writes: all}. */
        ACTION,
        /** What the I/O image carries or could carry, such as a run bit. Needs {@code writes: all} and a master. */
        OUTPUT
    }

    /** Whether we own the device, and so send its outputs. */
    boolean isMaster();

    /** False for a listener, and for a client to which nobody answers for this device. */
    boolean canAsk();

    /** Why the bus does not allow such writes, if it does not. */
    Optional<String> forbids(Purpose purpose);

    /** Present, and checked against the model, whenever the port can ask. */
    Optional<Identity> identity();

    /** Whether input images are arriving. */
    boolean hasIo();

    /**
     * Sends a request as it is. Anything but a get is withheld unless the bus allows its purpose. It is never sent
     * twice. This future does not fail: its answer says what happened.
     */
    CompletableFuture<Answer> ask(Purpose purpose, Explicit request, Duration timeout);

    /**
     * The sizes of an I/O connection, from the device. A master allocates the connection first, after which its other
     * attributes can be read and set; nothing flows on it until {@link Driver#prepare} has given a plan.
     */
    CompletableFuture<IoSizes> ioSizes(IoKind kind);

    /** Sends the output image now, and completes once the device has answered that poll, after its input was given. */
    CompletableFuture<?> exchange();

    CompletableFuture<?> after(Duration pause);

    /** The bus's monotonic clock. */
    long nanos();

    WearLedger wear();

    /** Hands some or all points to the twin. Unchanged ones cost nothing. */
    void report(Map<String, Reading> readings);

    /** Adds to the twin's identity. Values are numbers, booleans or texts. */
    void identify(Map<String, Object> facts);

    /** Replaces the descriptor with what this unit offers. Labels, units and deadbands of the plant file stay. */
    void describe(DeviceModel unit);

    /** Shows a warning in the twin's {@code detail}, and logs it once; an empty one takes the topic's warning away. */
    void remark(String topic, Optional<String> warning);

    /** Asks for a new connection, and so for a new driver, because {@link Driver#prepare} would now plan otherwise. */
    default void reconnect(String reason) {}

    default CompletableFuture<Bytes> get(Attribute attribute) {
        return get(attribute, USUAL);
    }

    default CompletableFuture<Bytes> get(Attribute attribute, Duration timeout) {
        return dataOf(Purpose.PARAMETER, Explicit.get(attribute), timeout);
    }

    default CompletableFuture<Bytes> set(Purpose purpose, Attribute attribute, Bytes value) {
        return dataOf(purpose, Explicit.set(attribute, value), USUAL);
    }

    /** Like {@link #ask}, but anything other than data is a {@link Setback}. */
    default CompletableFuture<Bytes> dataOf(Purpose purpose, Explicit request, Duration timeout) {
        return ask(purpose, request, timeout).thenApply(answer -> {
            if (answer instanceof Answer.Data data) {
                return data.bytes();
            }
            if (answer instanceof Answer.Withheld withheld) {
                throw Setback.refusal(withheld.reason());
            }
            if (answer instanceof Answer.Refused) {
                throw Setback.failure("it answers " + request + " with " + answer);
            }
            throw new Setback(
                    request.onlyReads() ? Setback.Kind.FAILED : Setback.Kind.UNKNOWN, "it did not answer " + request);
        });
    }
}
