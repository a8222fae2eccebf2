package io.trunkline.events;

import java.time.Instant;

/**
 * One record of {@link Topics#EVENTS}. Order comes from epoch and sequence, never from the time, which may jump.
 *
 * @param epoch a random id, made with the agent's spool
 * @param sequence counts from 1, for each bus and epoch
 */
public record Event(String agent, String bus, String epoch, long sequence, Instant time, Fact fact) {
    public Event {
        Require.id(agent, "agent");
        Require.id(bus, "bus");
        Require.id(epoch, "epoch");
        Require.time(time, "time");
        if (sequence < 1) {
            throw new IllegalArgumentException("sequence is less than 1");
        }
    }

    /** The Kafka key, which keeps the events of a bus in one partition. */
    public String key() {
        return keyOf(agent, bus);
    }

    public static String keyOf(String agent, String bus) {
        return agent + "/" + bus;
    }
}
