package io.trunkline.fieldbus.profibus;

import static io.trunkline.fieldbus.profibus.DpBench.OFF;
import static io.trunkline.fieldbus.profibus.DpBench.ON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.LineWatch;
import io.trunkline.fieldbus.modbus.Bench;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DpMasterTest {
    private final DpBench bus = new DpBench(1);
    private final FarSlave far = bus.far.get(0);
    private final NotingSlave near = bus.near.get(0);

    @Test
    void aRemioIsStartedWithTheKnownGoodTelegrams() {
        far.configuration = Bytes.hex("35 3F 3F 3F");
        near.configuration = far.configuration;

        bus.run(2100);

        assertThat(bus.line.sent)
                .map(sent -> Bytes.copyOf(sent.frame()))
                .startsWith(
                        Bytes.hex("10 20 02 49 6B 16"),
                        Bytes.hex("68 05 05 68 A0 82 6D 3C 3E 09 16"),
                        Bytes.hex("68 10 10 68 A0 82 5D 3D 3E B8 1E 01 00 16 59 01 00 00 00 00 41 16"),
                        Bytes.hex("68 09 09 68 A0 82 7D 3E 3E 35 3F 3F 3F 0D 16"),
                        Bytes.hex("68 05 05 68 A0 82 5D 3C 3E F9 16"),
                        Bytes.hex("68 39 39 68 20 02 7D" + "00".repeat(54) + "9F 16"),
                        Bytes.hex("68 07 07 68 FF 82 46 3A 3E 00 00 3F 16"));
    }

    @Test
    void aConfigurationIsReadFirstWhereTheApplicationWantsIt() {
        far.configuration = Bytes.hex("35 3F");
        near.detects = true;

        bus.run(2100);

        assertThat(near.notes).containsExactly("began 353F");
        assertThat(near.inputs).contains(Bytes.zeros(22));
    }

    @Test
    void aSlaveOfAnotherTypeOrMasterGetsNoParameters() {
        far.ident = 0x0A35;
        bus.run(3000);
        far.ident = 0x1659;
        far.owner = 1;
        bus.run(3000);

        assertThat(bus.requestsFor(Service.SET_PRM)).isEmpty();
        assertThat(near.notes)
                .containsExactly(
                        "FAULT: has the ident 0x0A35, not 0x1659: check its address and its type",
                        "FAULT: belongs to master 1, and is left alone");
    }

    @Test
    void faultsOfParametersAndConfigurationAreNamedAndPassWithTheirCause() {
        far.rejectsParameters = true;
        far.configuration = Bytes.hex("31");
        bus.run(2500);
        far.rejectsParameters = false;
        bus.run(1000);
        far.configuration = near.configuration;
        bus.run(9000);

        assertThat(near.notes)
                .containsExactly(
                        "FAULT: reports a parameter fault: check its type and its parameters",
                        "FAULT: reports a configuration fault: check its modules and their order",
                        "began 30");
    }

    @Test
    void anAnnouncedDiagnosisIsReadAndExchangeGoesOn() {
        bus.heating();
        far.extended = Bytes.hex("03 07 01");
        far.announces = true;

        bus.run(200);

        assertThat(near.diagnoses).map(Diagnosis::extended).containsExactly(Bytes.EMPTY, far.extended);
        assertThat(near.notes).isEmpty();
        assertThat(far.outputs).isEqualTo(ON);
    }

    @Test
    void rule3AnotherMastersTokenKeepsUsSilent() {
        bus.line.arrive(500, Bench.hex("DC 01 01 DC 01 01"));

        bus.run(30_000);

        assertThat(bus.line.sent).isEmpty();
        assertThat(near.notes).containsExactly("NOT_ASKED: is not asked, because another master uses the line");
    }

    @Test
    void rule3UnreadableTrafficKeepsUsSilentAndEndsAScan() {
        IntStream.range(0, 100).forEach(i -> bus.line.arrive(100L * i, Bench.hex("33 44 55")));
        CompletableFuture<DpMaster.Station> asked = bus.master.status(5);

        bus.run(10_000);

        assertThat(bus.line.sent).isEmpty();
        assertThat(asked).isCompletedExceptionally();
        assertThat(bus.master.state()).isEqualTo(LineWatch.State.OTHER_TRAFFIC);
    }

    @Test
    void rule3AMasterThatAppearsLaterIsGivenTheLine() {
        bus.heating();
        bus.line.arrive(0, Bench.hex("10 05 01 49 4F 16 10 06 01 49 50 16"));
        bus.run(1);
        bus.requests.clear();

        bus.run(30_000);

        assertThat(bus.await(bus.master.leave())).isCompleted();
        assertThat(bus.requests).isEmpty();
        assertThat(near.notes).startsWith("ended");
    }

    @Test
    void rule3AStationThatAnswersAsAMasterIsGivenTheLine() {
        bus.delivery = (request, reply) ->
                bus.promptly(request.reply(0x20, Bytes.EMPTY).encode());

        bus.run(30_000);

        assertThat(bus.requests).hasSize(1);
        assertThat(bus.master.state()).isEqualTo(LineWatch.State.OTHER_MASTER);
    }

    @Test
    void rule4OutputsDoNotComeBackAfterWeStoodStillPastTheWatchdog() {
        bus.heating();
        bus.line.run(new DpListener(9600, new DpListener.Ear() {}, new BusHealth()), 400);

        bus.run(1000);

        assertThat(bus.requestsFor(Service.DATA_EXCHANGE)).map(Telegram::data).containsOnly(OFF);
        assertThat(near.notes).hasSize(3).startsWith("ended").endsWith("began 30");
    }

    @Test
    void rule4OutputsDoNotComeBackAfterClear() {
        bus.heating();

        bus.master.clear();
        near.output = ON;
        bus.run(100);
        assertThat(bus.await(bus.master.control(Control.FREEZE))).isCompleted();
        assertThat(bus.master.exchange(32)).isCompletedExceptionally();
        bus.master.operate();
        bus.run(100);

        assertThat(bus.requestsFor(Service.DATA_EXCHANGE)).map(Telegram::data).containsOnly(OFF);
        assertThat(bus.requestsFor(Service.GLOBAL_CONTROL))
                .map(Telegram::data)
                .containsExactly(Bytes.of(0x02, 0), Bytes.of(0x0A, 0), Bytes.of(0, 0));
    }

    @Test
    void rule5ASlaveThatHearsUsButIsNotHeardGetsZeros() {
        bus.heating();
        bus.delivery = (request, reply) -> {};

        bus.run(200);

        assertThat(far.outputs).isEqualTo(OFF);
        assertThat(near.notes).containsExactly("ended", "SILENT: does not answer");
    }

    @Test
    void rule5LeavingSendsZerosThenClearThenNothing() {
        bus.heating();

        assertThat(bus.await(bus.master.leave())).isCompleted();
        bus.run(5000);

        assertThat(bus.requests).map(Telegram::data).containsExactly(OFF, Bytes.of(0x02, 0));
        assertThat(bus.line.sent.get(bus.line.sent.size() - 1).frame())
                .isEqualTo(Bench.hex("68 07 07 68 FF 82 46 3A 3E 02 00 41 16"));
    }

    @Test
    void anExchangeOutOfTurnCarriesTheNewOutputsAtOnce() {
        bus.heating();
        long asked = bus.line.now();
        near.output = Bytes.of(7);

        assertThat(bus.await(bus.master.exchange(32))).isCompletedWithValue(Bytes.of(7));
        assertThat(bus.line.now() - asked).isLessThan(3 * Bench.MS);
    }

    @Test
    void aSlaveIsNotPolledFasterThanItAllows() {
        near.leastInterval = Duration.ofMillis(80);
        bus.run(2500);
        bus.requests.clear();

        bus.run(800);

        assertThat(bus.requests).hasSize(10);
    }

    @Test
    void readsFitBetweenExchanges() {
        bus.heating();

        assertThat(bus.await(bus.master.read(32, Service.RD_OUTP))).isCompletedWithValue(ON);
        assertThat(bus.await(bus.master.read(32, Service.RD_INP))).isCompletedWithValue(ON);
        assertThat(bus.await(bus.master.diagnose(32)).join().owner()).hasValue(2);
        assertThat(bus.await(bus.master.status(32))).isCompletedWithValue(DpMaster.Station.SLAVE);
        assertThat(bus.await(bus.master.status(33))).isCompletedWithValue(DpMaster.Station.ABSENT);
        assertThat(near.notes).isEmpty();
    }

    @Test
    void aSlaveIsGivenOnlyAnAddressThatIsFree() {
        bus.far.add(new FarSlave(40));
        bus.heating();

        assertThatThrownBy(bus.await(bus.master.setAddress(32, 0x1659, 40))::join)
                .hasMessageContaining("address 40 is taken");
        assertThat(near.notes).isEmpty();
        assertThat(bus.await(bus.master.setAddress(32, 0x1659, 41))).isCompleted();

        assertThat(far.address).isEqualTo(41);
        assertThat(bus.requestsFor(Service.SET_SLAVE_ADD))
                .map(Telegram::data)
                .containsExactly(Bytes.hex("29 16 59 00"));
    }
}
