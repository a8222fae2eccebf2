package io.trunkline.fieldbus.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.util.function.ObjLongConsumer;

/**
 * A request to make, and who is told its result and the time.
 *
 * @param replySize the most data that the reply may carry; with none, it is E5
 * @param blind whether it goes out even where its reply could not be told from a late one
 */
record Call(
        Service service, int to, Bytes data, int replySize, int retries, boolean blind, ObjLongConsumer<Result> then) {
    static final int ANY_SIZE = Telegram.LONGEST_DATA;

    Call andThen(ObjLongConsumer<Result> more) {
        return new Call(service, to, data, replySize, retries, blind, (result, at) -> {
            then.accept(result, at);
            more.accept(result, at);
        });
    }

    /** What became of a call. */
    sealed interface Result {}

    /** The reply. For a broadcast, which has none, it is the request. */
    record Answered(Telegram reply) implements Result {}

    /** No good reply came. If the request was {@code sent}, the slave may have acted on it. */
    record Unanswered(String words, boolean sent) implements Result {}
}
