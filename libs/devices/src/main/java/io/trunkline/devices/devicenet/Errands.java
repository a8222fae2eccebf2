package io.trunkline.devices.devicenet;

import io.trunkline.devices.Setback;
import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** What several drivers ask of their ports. */
public final class Errands {
    private Errands() {}

    /** Reads what a device may lack: an error reply gives nothing, while silence is a failure. */
    public static CompletableFuture<Optional<Bytes>> getIfThere(Port port, Attribute attribute, Duration timeout) {
        Explicit request = Explicit.get(attribute);
        return port.ask(Port.Purpose.PARAMETER, request, timeout).thenApply(answer -> {
            if (answer instanceof Answer.Data data) {
                return Optional.of(data.bytes());
            }
            if (answer instanceof Answer.Refused) {
                return Optional.empty();
            }
            throw answer instanceof Answer.Withheld withheld
                    ? Setback.refusal(withheld.reason())
                    : Setback.failure("it did not answer " + request);
        });
    }

    /** Reads an unsigned number of exactly this size. */
    public static CompletableFuture<Long> getNumber(Port port, Attribute attribute, int size) {
        return port.get(attribute).thenApply(value -> numberIn(value, attribute, size));
    }

    public static long numberIn(Bytes value, Attribute attribute, int size) {
        if (value.size() != size) {
            throw Setback.failure("it gives " + value.size() + " bytes for " + attribute + ", not " + size);
        }
        return value.number(0, size);
    }

    /** Runs the procedure only if the bus allows its writes, so that nothing is read or booked for one that cannot be. */
    public static <T> CompletableFuture<T> ifAllowed(
            Port port, Port.Purpose purpose, Supplier<CompletableFuture<T>> procedure) {
        Optional<String> reason = port.forbids(purpose);
        return reason.isPresent() ? Setback.refuse(reason.get()) : procedure.get();
    }
}
