package io.trunkline.twin.twins;

import io.trunkline.events.Connection;
import io.trunkline.events.Descriptor;
import io.trunkline.events.Event;
import io.trunkline.events.Fact;
import io.trunkline.events.Quality;
import io.trunkline.events.Sample;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a device, and how each fact changes that. It is stored as JSON, so its fields are a format.
 *
 * @param connection what the agent last said
 * @param agentLost whether the agent has been silent for so long that what it said no longer counts
 */
record Twin(
        String id,
        String agent,
        String bus,
        Descriptor descriptor,
        Map<String, Object> identity,
        Connection connection,
        @Nullable String detail,
        boolean agentLost,
        Map<String, PointState> points) {

    /** A point's value and quality, and since when it has had them. A stale one keeps the time of its value. */
    record PointState(@Nullable Object value, Quality quality, Instant time) {
        PointState stale() {
            return new PointState(value, Quality.STALE, time);
        }
    }

    static Twin first(String agent, String bus, Fact.DeviceDescribed fact) {
        return new Twin(
                fact.device(), agent, bus, fact.descriptor(), Map.of(), Connection.UNKNOWN, null, false, Map.of());
    }

    boolean isOn(String otherAgent, String otherBus) {
        return agent.equals(otherAgent) && bus.equals(otherBus);
    }

    /** Only a descriptor moves a device to another bus. Anything else from there is about a place that it has left. */
    Twin after(Event event) {
        if (event.fact() instanceof Fact.DeviceDescribed described) {
            return describedAs(described.descriptor(), event.agent(), event.bus());
        }
        if (!isOn(event.agent(), event.bus())) {
            return this;
        }
        if (event.fact() instanceof Fact.DeviceIdentified identified) {
            return new Twin(id, agent, bus, descriptor, identified.identity(), connection, detail, agentLost, points);
        }
        if (event.fact() instanceof Fact.ConnectionChanged changed) {
            return withConnection(changed.connection(), changed.detail());
        }
        if (event.fact() instanceof Fact.DeviceSampled sampled) {
            return sampled(sampled.points(), event.time());
        }
        if (event.fact() instanceof Fact.BusDescribed line && !line.devices().contains(id)) {
            return withConnection(Connection.UNKNOWN, "it is no longer in the plant file");
        }
        return this;
    }

    Twin withAgentLost(boolean lost) {
        return new Twin(id, agent, bus, descriptor, identity, connection, detail, lost, points);
    }

    private Twin describedAs(Descriptor next, String nextAgent, String nextBus) {
        boolean sameUnit = next.type().equals(descriptor.type()) && next.address() == descriptor.address();
        Map<String, Descriptor.PointDefinition> before = new HashMap<>();
        descriptor.points().forEach(point -> before.put(point.name(), point));
        Map<String, PointState> kept = new HashMap<>();
        for (Descriptor.PointDefinition point : next.points()) {
            Descriptor.PointDefinition old = before.get(point.name());
            PointState state = points.get(point.name());
            // An old value under a new unit would be a wrong one. A device that tells its own has none until it is
            // asked.
            if (sameUnit
                    && old != null
                    && state != null
                    && (point.unit() == null || point.unit().equals(old.unit()))) {
                kept.put(point.name(), state);
            }
        }
        boolean stays = isOn(nextAgent, nextBus);
        Twin twin = new Twin(
                id,
                nextAgent,
                nextBus,
                next,
                sameUnit ? identity : Map.of(),
                connection,
                detail,
                stays && agentLost,
                kept);
        return stays && sameUnit ? twin : twin.withConnection(Connection.UNKNOWN, null);
    }

    private Twin withConnection(Connection next, @Nullable String why) {
        Map<String, PointState> states = new HashMap<>(points);
        if (next != Connection.ONLINE) {
            states.replaceAll((name, state) -> state.stale());
        }
        return new Twin(id, agent, bus, descriptor, identity, next, why, agentLost, states);
    }

    private Twin sampled(Map<String, Sample> samples, Instant time) {
        Map<String, PointState> states = new HashMap<>(points);
        for (Descriptor.PointDefinition point : descriptor.points()) {
            Sample sample = samples.get(point.name());
            PointState old = states.get(point.name());
            if (sample == null) {
                continue;
            }
            if (sample.quality() == Quality.STALE) {
                states.computeIfPresent(point.name(), (name, state) -> state.stale());
            } else if (old == null
                    || old.quality() != sample.quality()
                    || !Objects.equals(old.value(), sample.value())) {
                states.put(point.name(), new PointState(sample.value(), sample.quality(), time));
            }
        }
        return new Twin(id, agent, bus, descriptor, identity, connection, detail, agentLost, states);
    }
}
