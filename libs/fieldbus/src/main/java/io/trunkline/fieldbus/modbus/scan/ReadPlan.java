package io.trunkline.fieldbus.modbus.scan;

import io.trunkline.fieldbus.modbus.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The fewest reads that cover some spans. It learns what the device refuses: a refused read is halved until the cause
 * is a single span, which is then read alone, or a joint between two, which is never crossed again.
 */
final class ReadPlan {
    /** One read, and the wanted spans inside it. */
    record Block(Span read, List<Span> spans) {
        static Block of(List<Span> spans) {
            return new Block(spans.stream().reduce(Span::through).orElseThrow(), List.copyOf(spans));
        }
    }

    private record Halving(Block left, Block right) {}

    private final List<Span> spans;
    private final ReadLimits limits;
    private final Set<Span> cutBefore = new HashSet<>();
    private final Set<Span> refused = new HashSet<>();
    private final List<Halving> halvings = new ArrayList<>();
    private final Set<Block> answered = new HashSet<>();
    private List<Block> blocks;

    ReadPlan(Collection<Span> spans, ReadLimits limits) {
        this.spans = spans.stream().sorted().toList();
        this.limits = limits;
        blocks = merge();
    }

    List<Block> blocks() {
        return blocks;
    }

    boolean isKnownRefused(Block block) {
        return refused.contains(block.spans().get(0));
    }

    void onAnswered(Block block) {
        if (isKnownRefused(block)) {
            refused.remove(block.spans().get(0));
            blocks = merge();
        }
        if (!halvings.isEmpty()) {
            answered.add(block);
        }
    }

    /** Returns the two reads to try in its place, or none if the block is a single span. */
    List<Block> onRefused(Block block) {
        List<Span> inside = block.spans();
        if (inside.size() == 1) {
            if (refused.add(inside.get(0))) {
                blocks = merge();
            }
            return List.of();
        }
        int cut = likeliestCause(inside);
        Halving halving = new Halving(Block.of(inside.subList(0, cut)), Block.of(inside.subList(cut, inside.size())));
        halvings.add(halving);
        return List.of(halving.left(), halving.right());
    }

    /** Keeps only the cuts that proved to be the cause, so that the others cost no reads in later passes. */
    void endPass() {
        if (halvings.isEmpty()) {
            return;
        }
        for (Halving halving : halvings) {
            if (answered.contains(halving.left()) && answered.contains(halving.right())) {
                cutBefore.add(halving.right().spans().get(0));
            }
        }
        halvings.clear();
        answered.clear();
        blocks = merge();
    }

    /** The widest gap, or the middle where no gap is wider. */
    private static int likeliestCause(List<Span> spans) {
        int best = spans.size() / 2;
        for (int i = 1; i < spans.size(); i++) {
            if (gapBefore(spans, i) > gapBefore(spans, best)) {
                best = i;
            }
        }
        return best;
    }

    private static int gapBefore(List<Span> spans, int index) {
        return spans.get(index).address() - spans.get(index - 1).end();
    }

    private List<Block> merge() {
        List<Block> merged = new ArrayList<>();
        int first = 0;
        Span read = spans.get(0);
        for (int i = 1; i < spans.size(); i++) {
            Span next = spans.get(i);
            boolean apart = cutBefore.contains(next) || refused.contains(next) || refused.contains(spans.get(i - 1));
            if (apart || !limits.allowsJoining(read, next)) {
                merged.add(Block.of(spans.subList(first, i)));
                first = i;
                read = next;
            } else {
                read = read.through(next);
            }
        }
        merged.add(Block.of(spans.subList(first, spans.size())));
        return List.copyOf(merged);
    }
}
