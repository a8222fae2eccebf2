package io.trunkline.twin.twins;

import static java.util.Objects.requireNonNull;

import io.trunkline.events.Connection;
import io.trunkline.events.Descriptor;
import io.trunkline.events.Event;
import io.trunkline.events.Fact;
import io.trunkline.servicekit.api.LiveStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Changes the stored twins, inside the caller's transaction, and tells the stream once that has committed. */
@Component
public final class Twins {
    /** Where a device is, what it offers, and whether it answers. */
    public record Standing(
            String agent,
            String bus,
            Descriptor descriptor,
            Connection connection,
            @Nullable String detail) {}

    private static final class Open {
        final TwinRow row;
        Twin twin;
        long revision;

        Open(TwinRow row) {
            this.row = row;
            twin = row.twin();
            revision = row.revision();
        }

        void change(UnaryOperator<Twin> step) {
            Twin next = step.apply(twin);
            if (!next.equals(twin)) {
                twin = next;
                revision++;
            }
        }
    }

    private final TwinRows rows;
    private final LiveStream<TwinView> stream;

    Twins(TwinRows rows, LiveStream<TwinView> stream) {
        this.rows = rows;
        this.stream = stream;
    }

    /** Applies events that have not been seen before, in their order. */
    public void apply(List<Event> events) {
        Set<String> devices = new HashSet<>();
        Set<String> buses = new HashSet<>();
        for (Event event : events) {
            if (event.fact() instanceof Fact.OfDevice fact) {
                devices.add(fact.device());
            } else if (event.fact() instanceof Fact.BusDescribed) {
                buses.add(event.key());
            }
        }
        if (devices.isEmpty() && buses.isEmpty()) {
            return;
        }
        Map<String, Open> open = lock(devices, buses);
        List<TwinView> created = new ArrayList<>();
        for (Event event : events) {
            if (event.fact() instanceof Fact.DeviceDescribed fact && !open.containsKey(fact.device())) {
                TwinRow row = rows.save(new TwinRow(Twin.first(event.agent(), event.bus(), fact)));
                open.put(fact.device(), new Open(row));
                created.add(row.view());
            } else if (event.fact() instanceof Fact.OfDevice fact && open.containsKey(fact.device())) {
                requireNonNull(open.get(fact.device())).change(twin -> twin.after(event));
            } else if (event.fact() instanceof Fact.BusDescribed) {
                open.values().forEach(one -> one.change(twin -> twin.after(event)));
            }
        }
        announce(created);
        store(open.values());
    }

    public Optional<Standing> standingOf(String id) {
        return rows.findById(id).map(row -> {
            Twin twin = row.twin();
            TwinView view = TwinView.of(twin, row.revision());
            return new Standing(twin.agent(), twin.bus(), twin.descriptor(), view.connection(), view.detail());
        });
    }

    /** Marks every twin of a bus as cut off from its agent, or as reached again. */
    public void setAgentLost(String busKey, boolean lost) {
        Collection<Open> open = lock(Set.of(), Set.of(busKey)).values();
        open.forEach(one -> one.change(twin -> twin.withAgentLost(lost)));
        store(open);
    }

    private Map<String, Open> lock(Set<String> devices, Set<String> buses) {
        return rows.lock(devices, buses).stream()
                .collect(Collectors.toMap(TwinRow::id, Open::new, (a, b) -> a, HashMap::new));
    }

    private void store(Collection<Open> open) {
        announce(open.stream()
                .filter(one -> one.revision != one.row.revision())
                .map(one -> one.row.store(one.twin, one.revision))
                .toList());
    }

    private void announce(List<TwinView> changed) {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                changed.forEach(stream::publish);
            }
        });
    }
}
