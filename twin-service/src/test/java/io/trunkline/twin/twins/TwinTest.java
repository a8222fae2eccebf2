package io.trunkline.twin.twins;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.events.Connection;
import io.trunkline.events.Descriptor;
import io.trunkline.events.Event;
import io.trunkline.events.Fact;
import io.trunkline.events.Quality;
import io.trunkline.twin.PretendAgent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TwinTest {
    private final PretendAgent agent = new PretendAgent("a").online("oven", 200.1);

    private static TwinView view(List<Event> events) {
        Twin twin = Twin.first("a", "line", (Fact.DeviceDescribed) events.get(0).fact());
        for (Event event : events) {
            twin = twin.after(event);
        }
        return TwinView.of(twin, 1);
    }

    private TwinView.PointView temperature() {
        return view(agent.events).points().get("temperature");
    }

    @Test
    void aDeadDevicesLastValuesAreStaleUntilTheyAreReadAgain() {
        agent.time = PretendAgent.START.plusSeconds(60);
        agent.connection("oven", Connection.OFFLINE).connection("oven", Connection.ONLINE);

        assertThat(temperature())
                .isEqualTo(new TwinView.PointView(200.1, "°C", Quality.STALE, PretendAgent.START, "Zone 1"));

        agent.sample("oven", 200.1);

        assertThat(temperature()).isEqualTo(new TwinView.PointView(200.1, "°C", Quality.GOOD, agent.time, "Zone 1"));
    }

    @Test
    void orderHoldsWhenTheAgentsClockStepsBack() {
        agent.time = PretendAgent.START.minusSeconds(3600);
        agent.sample("oven", 210.0);

        assertThat(temperature().value()).isEqualTo(210.0);
    }

    @Test
    void anImageThatRepeatsEverythingChangesNothing() {
        TwinView before = view(agent.events);
        agent.time = PretendAgent.START.plusSeconds(60);

        assertThat(view(agent.online("oven", 200.1).events)).isEqualTo(before);
    }

    @Test
    void anOldValueIsNotShownUnderANewUnit() {
        Descriptor.PointDefinition fahrenheit =
                new Descriptor.PointDefinition("temperature", "float32", null, "°F", null);
        agent.say(new Fact.DeviceDescribed(
                "oven", new Descriptor("oven", 20, null, Map.of(), List.of(fahrenheit), List.of(), List.of())));

        assertThat(temperature()).isNull();
    }

    @Test
    void aLastValueIsKeptWhileItsUnitIsNotYetKnownAgain() {
        Descriptor.PointDefinition bare = new Descriptor.PointDefinition("temperature", "float32", null, null, null);
        agent.say(new Fact.DeviceDescribed(
                "oven", new Descriptor("oven", 20, null, Map.of(), List.of(bare), List.of(), List.of())));

        assertThat(temperature().value()).isEqualTo(200.1);
    }

    @Test
    void aDeviceThatHasMovedIsDeafToItsOldBus() {
        List<Event> events = new ArrayList<>(agent.events);
        events.addAll(new PretendAgent("b").online("oven", 50.0).events);
        events.add(agent.connection("oven", Connection.OFFLINE).events.get(3));

        assertThat(view(events))
                .extracting(TwinView::agent, TwinView::connection)
                .containsExactly("b", Connection.ONLINE);
    }

    @Test
    void aDeviceThatLeftThePlantFileIsNoLongerOnline() {
        agent.say(new Fact.BusDescribed("modbus-rtu", "master", "serial:x", 9600, "none", 250, List.of("other")));

        assertThat(view(agent.events).detail()).isEqualTo("it is no longer in the plant file");
        assertThat(temperature().quality()).isEqualTo(Quality.STALE);
    }

    @Property(seed = "9", tries = 300)
    void aValueIsGoodOnlyIfItWasReadSinceTheLastLoss(@ForAll List<@IntRange(max = 5) Integer> steps) {
        PretendAgent script = new PretendAgent("a").online("oven", 0);
        boolean online = true;
        boolean fresh = true;
        for (int step : steps) {
            if (step < Connection.values().length) {
                script.connection("oven", Connection.values()[step]);
                online = Connection.values()[step] == Connection.ONLINE;
                fresh &= online;
            } else {
                script.sample("oven", step);
                fresh = true;
            }
        }

        assertThat(view(script.events).points().get("temperature").quality())
                .isEqualTo(online && fresh ? Quality.GOOD : Quality.STALE);
    }
}
