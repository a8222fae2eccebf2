package io.trunkline.fieldbus.modbus.scan;

import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Values;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One scan of one slave: the reads that are left, and what those before brought. */
final class Pass {
    private record Step(ReadPlan plan, ReadPlan.Block block) {}

    private final Deque<Step> steps = new ArrayDeque<>();
    private final Set<ReadPlan> plans = new HashSet<>();
    private final Map<Span, Values> values = new HashMap<>();
    private final Map<Span, Outcome.Refused> refused = new HashMap<>();

    void add(ReadPlan plan, boolean retryRefused) {
        plans.add(plan);
        for (ReadPlan.Block block : plan.blocks()) {
            if (retryRefused || !plan.isKnownRefused(block)) {
                steps.add(new Step(plan, block));
            }
        }
    }

    boolean isDone() {
        return steps.isEmpty();
    }

    Span nextRead() {
        return steps.element().block().read();
    }

    void onData(Values data) {
        Step step = steps.remove();
        step.plan().onAnswered(step.block());
        for (Span span : step.block().spans()) {
            values.put(span, data.slice(span.address() - step.block().read().address(), span.count()));
        }
    }

    void onRefused(Outcome.Refused refusal) {
        Step step = steps.remove();
        List<ReadPlan.Block> halves = refusal.isBusy() ? List.of() : step.plan().onRefused(step.block());
        for (int i = halves.size() - 1; i >= 0; i--) {
            steps.addFirst(new Step(step.plan(), halves.get(i)));
        }
        if (halves.isEmpty()) {
            step.block().spans().forEach(span -> refused.put(span, refusal));
        }
    }

    Scan finish() {
        plans.forEach(ReadPlan::endPass);
        return new Scan(values, refused);
    }
}
