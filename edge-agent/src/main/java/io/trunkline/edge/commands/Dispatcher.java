package io.trunkline.edge.commands;

import io.trunkline.edge.bus.BusAccess;
import io.trunkline.edge.bus.DeviceReporter;
import io.trunkline.edge.bus.Run;
import io.trunkline.edge.spool.Journal;
import io.trunkline.events.DeviceRequest;
import io.trunkline.events.RequestOutcome;
import java.time.Clock;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Takes up each request of this agent once, and hands it to its device's lane. One thread calls it. */
public final class Dispatcher {
    private record Place(String bus, String device) {}

    private record Route(BusAccess bus, Lane lane) {}

    private final Run run;
    private final Clock clock;
    private final Records records;
    private final Map<Place, Route> routes = new HashMap<>();

    /** The ids that were taken up, oldest first, each with the time until which it could still start. */
    private final Map<String, Long> taken = new LinkedHashMap<>();

    /** Make it before the buses start. */
    public Dispatcher(List<? extends BusAccess> buses, Run run, Clock clock, Journal journal) {
        this(buses, run, clock, journal.earlier(), new Records() {
            @Override
            public void hold(RequestOutcome ifCutOff, Consumer<Optional<String>> then) {
                journal.hold(ifCutOff, then);
            }

            @Override
            public void end(RequestOutcome outcome) {
                journal.end(outcome);
            }
        });
    }

    Dispatcher(List<? extends BusAccess> buses, Run run, Clock clock, List<String> earlier, Records records) {
        this.run = run;
        this.clock = clock;
        this.records = records;
        earlier.forEach(id -> taken.put(id, Long.MIN_VALUE));
        for (BusAccess bus : buses) {
            for (DeviceReporter device : bus.reporter().devices()) {
                Lane lane = new Lane(new Job.Site(bus, device, run.clock(), clock, records));
                bus.whenLinkCloses(lane::linkClosed);
                routes.put(new Place(bus.bus().id(), device.device().id()), new Route(bus, lane));
            }
        }
    }

    /** It never waits. */
    public void take(DeviceRequest request) {
        boolean ofThisRun = request.run().equals(run.id());
        if (taken.putIfAbsent(request.id(), ofThisRun ? request.deadlineMs() : Long.MIN_VALUE) != null) {
            return;
        }
        forgetTheOldest();
        Route route = routes.get(new Place(request.bus(), request.device()));
        if (!ofThisRun) {
            end(request, Ending.of(RequestOutcome.Status.EXPIRED, "the agent has restarted since it was asked"));
        } else if (route == null) {
            end(request, Ending.refused("the agent has no device " + request.device() + " on a bus " + request.bus()));
        } else {
            route.bus().execute(() -> route.lane().take(request));
        }
    }

    /** An id is forgotten only once its deadline would stop it from being carried out again. */
    private void forgetTheOldest() {
        long now = TimeUnit.NANOSECONDS.toMillis(run.clock().nanos());
        Iterator<Long> deadlines = taken.values().iterator();
        while (taken.size() > Journal.REMEMBERED && deadlines.hasNext()) {
            if (deadlines.next() < now) {
                deadlines.remove();
            }
        }
    }

    private void end(DeviceRequest request, Ending ending) {
        records.end(ending.outcomeOf(request, clock.instant()));
    }
}
