package io.trunkline.fieldbus.modbus.scan;

import static io.trunkline.fieldbus.modbus.Bench.MS;
import static io.trunkline.fieldbus.modbus.Bench.addressesAsValues;
import static io.trunkline.fieldbus.modbus.Bench.exception;
import static io.trunkline.fieldbus.modbus.Bench.frame;
import static io.trunkline.fieldbus.modbus.Bench.hex;
import static io.trunkline.fieldbus.modbus.scan.Notes.holding;
import static io.trunkline.fieldbus.modbus.scan.Notes.slave;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.LineWatch;
import io.trunkline.fieldbus.modbus.Bench;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Span;
import io.trunkline.fieldbus.modbus.Table;
import io.trunkline.fieldbus.modbus.Values;
import io.trunkline.fieldbus.modbus.rtu.RtuTransport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.BeforeTry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ModbusMasterTest {
    private static final Duration SCAN = Duration.ofMillis(250);

    private Bench bench;
    private Notes notes;
    private RtuTransport transport;
    private Predicate<Bench.Sent> dead;
    private Predicate<Span> refuses;

    @BeforeEach
    @BeforeTry
    void wireTheLine() {
        bench = new Bench();
        notes = new Notes();
        transport = new RtuTransport(Bench.LINE, RtuTransport.LISTEN_FIRST, bench.health);
        dead = request -> false;
        refuses = read -> false;
        bench.farEnd = request -> {
            if (!dead.test(request)) {
                bench.arrive(10, refuses.test(request.read()) ? exception(request, 2) : addressesAsValues(request));
            }
        };
    }

    private ModbusMaster master(Slave... slaves) {
        return new ModbusMaster(transport, List.of(slaves), ModbusMaster.Settings.readOnly(SCAN), notes, bench.health);
    }

    private Set<Span> readsDuring(ModbusMaster master, long millis) {
        bench.sent.clear();
        bench.run(master, millis);
        return bench.sent.stream().map(Bench.Sent::read).collect(Collectors.toSet());
    }

    @Test
    void neighboursAreMergedIntoTheFewestReads() {
        ModbusMaster master = master(slave(1, holding(0, 2), holding(2, 1), holding(10, 2), holding(100, 2)));

        assertThat(readsDuring(master, 3000)).containsExactlyInAnyOrder(holding(0, 12), holding(100, 2));
        assertThat(notes.last(1).values()).containsEntry(holding(10, 2), Values.of(10, 11));
    }

    @Test
    void aValueIsNeverSplitAtTheLimitOfARead() {
        Span[] floats = IntStream.range(0, 100).mapToObj(i -> holding(2 * i, 2)).toArray(Span[]::new);

        assertThat(readsDuring(master(slave(1, floats)), 3000))
                .containsExactlyInAnyOrder(holding(0, 124), holding(124, 76));
    }

    @Test
    void aGapThatTheDeviceRefusesIsNotCrossedAgain() {
        refuses = read -> read.overlaps(holding(5, 1));
        ModbusMaster master = master(slave(1, holding(0, 1), holding(4, 1), holding(6, 1), holding(15, 1)));
        bench.run(master, 3000);

        assertThat(notes.of(1)).allMatch(scan -> scan.values().size() == 4);
        assertThat(readsDuring(master, 60_000)).containsExactlyInAnyOrder(holding(0, 5), holding(6, 10));
    }

    @Test
    void aRefusedRangeCostsOnlyItsOwnPointsAndIsTriedAgain() {
        refuses = read -> read.overlaps(holding(2, 2));
        ModbusMaster master = master(slave(1, holding(0, 2), holding(2, 2), holding(4, 2)));
        bench.run(master, 3000);

        assertThat(notes.of(1).get(0).refused()).containsOnly(entry(holding(2, 2), new Outcome.Refused(2)));
        assertThat(notes.last(1).values()).containsOnlyKeys(holding(0, 2), holding(4, 2));

        refuses = read -> false;
        bench.run(master, 6000);

        assertThat(readsDuring(master, 1000)).containsExactly(holding(0, 6));
    }

    @Property(seed = "5", tries = 100)
    void whateverADeviceRefusesEveryOtherPointArrivesInEveryScan(
            @ForAll @Size(min = 1, max = 25) Set<@IntRange(max = 60) Integer> points,
            @ForAll @Size(max = 8) Set<@IntRange(max = 60) Integer> holes) {
        refuses = read -> holes.stream().anyMatch(hole -> read.contains(holding(hole, 1)));
        ModbusMaster master =
                master(slave(1, points.stream().map(point -> holding(point, 1)).toArray(Span[]::new)));
        Map<Span, Values> readable = points.stream()
                .filter(point -> !holes.contains(point))
                .collect(Collectors.toMap(point -> holding(point, 1), Values::of));
        bench.run(master, 8000);

        assertThat(notes.of(1)).isNotEmpty().allMatch(scan -> scan.values().equals(readable));
        assertThat(readsDuring(master, 6000)).noneMatch(read -> read.count() > 1 && refuses.test(read));
    }

    @Test
    void slowDataHasItsOwnRate() {
        Map<Span, Duration> wanted = Map.of(holding(0, 2), Duration.ZERO, holding(2, 8), Duration.ofSeconds(10));
        bench.run(master(new Slave(1, wanted, ReadLimits.STANDARD, SCAN, Duration.ZERO)), 27_000 - 1);

        assertThat(bench.sent).filteredOn(sent -> sent.read().address() == 0).hasSize(100);
        assertThat(bench.sent).filteredOn(sent -> sent.read().address() == 2).hasSize(3);
    }

    @Test
    void oneDeadSlaveOfTenLeavesTheOthersTheirRate() {
        dead = request -> request.unit() == 4;
        ModbusMaster master = master(IntStream.rangeClosed(1, 10)
                .mapToObj(unit -> slave(unit, holding(0, 2)))
                .toArray(Slave[]::new));
        bench.run(master, 62_000);

        assertThat(notes.remarks).containsExactly("4 lost: no reply within 500ms to a read of holding 0-1");
        assertThat(notes.scans.values().stream().map(List::size)).hasSize(9).allMatch(scans -> scans > 240 * 9 / 10);
        assertThat(pausesBetweenRequestsTo(4)).hasSizeLessThan(13).allMatch(pause -> pause < 10_000 * MS);
    }

    @Test
    void aLiveSlaveIsScannedBetweenAnyTwoTriesAtDeadOnes() {
        dead = request -> request.unit() != 30;
        ModbusMaster master = master(IntStream.rangeClosed(1, 30)
                .mapToObj(unit -> slave(unit, holding(0, 2)))
                .toArray(Slave[]::new));
        bench.run(master, 120_000);

        assertThat(pausesBetweenRequestsTo(30)).allMatch(pause -> pause < 800 * MS);
        assertThat(notes.remarks).hasSize(29);
    }

    @Test
    void aSlaveThatComesBackIsScannedAgain() {
        ModbusMaster master = master(slave(1, holding(0, 2)));
        bench.run(master, 3000);
        dead = request -> true;
        bench.run(master, 60_000);
        notes.scans.clear();
        dead = request -> false;
        bench.run(master, 10_000);

        assertThat(notes.of(1)).isNotEmpty();
        assertThat(bench.health.of(1, Count.DROP_OUTS)).isOne();
    }

    @Test
    void oneLostReplyDoesNotTakeASlaveOffline() {
        dead = request -> bench.sent.size() == 3;
        bench.run(master(slave(1, holding(0, 2))), 10_000);

        assertThat(notes.remarks).isEmpty();
        assertThat(bench.health.of(1, Count.RETRIES)).isOne();
    }

    @Test
    void aDeviceIsLeftAloneAfterSilenceForAsLongAsItWants() {
        dead = request -> true;
        Duration pause = Duration.ofSeconds(2);
        bench.run(master(new Slave(1, Map.of(holding(0, 1), SCAN), ReadLimits.STANDARD, SCAN, pause)), 30_000);

        assertThat(pausesBetweenRequestsTo(1)).isNotEmpty().allMatch(between -> between >= 2250 * MS);
    }

    @Test
    void aGatewayThatCannotReachItsSlaveMeansOffline() {
        bench.farEnd = request -> bench.arrive(10, exception(request, 11));
        bench.run(master(slave(1, holding(0, 2))), 5000);

        assertThat(notes.remarks).containsExactly("1 lost: exception 11 (it does not answer the gateway)");
    }

    @Test
    void rule3AMasterListensBeforeItFirstSpeaks() {
        bench.arrive(100, hex("00 FF 00 FF 00"));
        bench.run(master(slave(1, holding(0, 2))), 3000);

        assertThat(bench.sent.get(0).at()).isEqualTo(2010 * MS);
    }

    @Test
    void rule3AMasterStaysSilentWhileAnotherIsActive() {
        IntStream.range(0, 100).forEach(i -> bench.arrive(1500 + i * 5000L, frame("07 03 0000 0002")));
        ModbusMaster master = master(slave(1, holding(0, 2)));
        bench.run(master, 550_000);

        assertThat(bench.sent).isEmpty();
        assertThat(transport.state()).isEqualTo(LineWatch.State.OTHER_MASTER);

        bench.run(master, 10_000);

        assertThat(notes.of(1)).isNotEmpty();
    }

    @Test
    void rule3AMasterStaysSilentOnTrafficThatItCannotRead() {
        IntStream.range(0, 100).forEach(i -> bench.arrive(i * 300L, hex("9E 18 E6 78 80")));
        bench.run(master(slave(1, holding(0, 2))), 29_000);

        assertThat(bench.sent).isEmpty();
        assertThat(transport.state()).isEqualTo(LineWatch.State.OTHER_TRAFFIC);
    }

    @Test
    void rule3AMasterFallsSilentWhenAnotherArrivesLater() {
        ModbusMaster master = master(slave(1, holding(0, 2)));
        bench.run(master, 5100);
        IntStream.range(0, 20).forEach(i -> bench.arrive(i * 500L, frame("07 03 0000 0002")));
        bench.run(master, 600);

        assertThat(readsDuring(master, 20_000)).isEmpty();
        assertThat(notes.remarks).containsExactly("1 unheard: not asked, because the line carries other traffic");
    }

    @Test
    void aWriteThatIsAllowedGoesOutOnceEvenIfItsReplyIsLost() {
        dead = request -> request.frame()[1] == 6;
        ModbusMaster.Settings mayWrite = new ModbusMaster.Settings(SCAN, 3, (unit, write) -> true);
        ModbusMaster master =
                new ModbusMaster(transport, List.of(slave(1, holding(0, 2))), mayWrite, notes, bench.health);
        List<Outcome> outcomes = new ArrayList<>();
        bench.run(master, 3000);

        master.submit(1, new Request.WriteOne(Table.HOLDING, 0, 1), outcomes::add);
        bench.run(master, 20_000);

        assertThat(outcomes).containsExactly(new Outcome.Silence());
        assertThat(bench.sent).filteredOn(dead).hasSize(1);
    }

    private List<Long> pausesBetweenRequestsTo(int unit) {
        List<Long> times = bench.sent.stream()
                .filter(sent -> sent.unit() == unit)
                .map(Bench.Sent::at)
                .toList();
        return IntStream.range(1, times.size())
                .mapToObj(i -> times.get(i) - times.get(i - 1))
                .toList();
    }
}
