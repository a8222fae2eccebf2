package io.trunkline.simulator.profibus;

import io.trunkline.fieldbus.link.Bytes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A slave's memory of each master's last request, by which it knows a retry and judges the frame count bit. */
final class FrameCounts {
    private record Last(Frame request, Bytes reply, boolean spoiled) {}

    private final Map<Integer, Last> byMaster = new HashMap<>();
    private final Consumer<String> violations;
    private boolean firstFrameDue = true;
    private boolean restartUntold;

    FrameCounts(Consumer<String> violations) {
        this.violations = violations;
    }

    /** The reply to repeat, if the count bit has not changed. */
    Optional<Bytes> repetitionFor(Frame request) {
        Last last = byMaster.get(request.from());
        if (!request.has(Frame.FCV)) {
            if (!request.has(Frame.FCB)) {
                violations.accept("wrong frame count bit: a first request has FCV 0 and FCB 1");
            }
            firstFrameDue = false;
            restartUntold = false;
            return Optional.empty();
        }
        if (last != null && last.request().has(Frame.FCB) == request.has(Frame.FCB)) {
            if (!last.request().equals(request)) {
                violations.accept("wrong frame count bit: unchanged in a request that is no retry");
            }
            return Optional.of(last.reply());
        }
        if (firstFrameDue || (last == null && !restartUntold)) {
            violations.accept("wrong frame count bit: the count did not begin with FCV 0 and FCB 1");
        } else if (last != null && last.spoiled()) {
            violations.accept("wrong frame count bit: changed after a reply that was not sound");
        }
        return Optional.empty();
    }

    void answered(Frame request, Bytes reply, boolean spoiled) {
        byMaster.put(request.from(), new Last(request, reply, spoiled));
        firstFrameDue |= restartUntold && reply.equals(request.shortReply(Frame.RS));
    }

    /** A master cannot know of a restart until it is refused, and may count on until then. */
    void restart() {
        byMaster.clear();
        firstFrameDue = false;
        restartUntold = true;
    }
}
