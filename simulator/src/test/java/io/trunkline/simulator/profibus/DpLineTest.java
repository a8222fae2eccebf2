package io.trunkline.simulator.profibus;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.simulator.Fault;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DpLineTest {
    private static final Bytes STATUS = Bytes.hex("10 20 02 49 6B 16");
    private static final Bytes PRESENT = Bytes.hex("10 02 20 00 22 16");

    private final DpRemio remio = DpRemio.of(32, Map.of());

    @ParameterizedTest
    @CsvSource({"187500,7450666", "1500000,931333"})
    void aFullPollTakesItsTimeOnTheWire(int baud, long nanos) {
        HandMaster master = new HandMaster(new DpLine(List.of(remio), baud, true));
        master.start(HandMaster.PARAMETERS, "353F3F3F");
        master.put(master.next(Frame.NO_SAP, "00".repeat(54)));

        assertThat(master.listen(nanos - 1).size()).isZero();
        assertThat(master.listen(1).size()).isEqualTo(63);
    }

    @ParameterizedTest
    @CsvSource({"32,1", "33,0"})
    void aRequestNeeds33IdleBitsBeforeIt(int idleBits, int violations) {
        HandMaster master = new HandMaster(new DpLine(List.of(remio), 500_000, true));
        master.put(STATUS);
        master.listen((66 + 11 + 66 + idleBits) * 2000L);
        master.put(STATUS);

        assertThat(master.line.violations()).hasSize(violations).allMatch(text -> text.contains("idle time"));
    }

    @ParameterizedTest
    @CsvSource({
        "SILENT,''",
        "LATE,''",
        "DAMAGED,68 04 04 68 02 30 08 00 2A 16",
        "CUT_SHORT,68 04 04 68 02",
        "PIECES,68 04 04 68 02 20 08 00",
        "STRAY_BYTES,00 68 04 04 68 02 20 08 00 2A 16 FF",
        "ECHO,68 04 04 68 20 02 7D 01 A0 16 68 04 04 68 02 20 08 00 2A 16",
        "REFUSING,10 02 20 03 25 16",
        "NO_RESOURCE,10 02 20 02 24 16"
    })
    void aFaultChangesWhatComesBackAtOnce(Fault fault, String heard) {
        PlainSlave slave = new PlainSlave(32, 1, Bytes.of(0x30), 0);
        HandMaster master = new HandMaster(slave);
        master.start("80 01 01 00 00 01 00", "30");
        slave.inject(fault);

        assertThat(master.exchange("01")).isEqualTo(Bytes.hex(heard));
        assertThat(master.listen(1500 * HandMaster.MILLI).size())
                .isEqualTo(Map.of(Fault.LATE, 10, Fault.PIECES, 2).getOrDefault(fault, 0));
    }

    @Property(tries = 200, seed = "1")
    void noiseNeverKeepsALaterRequestInPiecesFromBeingAnswered(
            @ForAll byte[] noise, @ForAll @IntRange(max = 6) int cut) {
        HandMaster master = new HandMaster(DpRemio.of(32, Map.of()));
        master.put(Bytes.copyOf(noise));
        master.listen(50 * HandMaster.MILLI);
        master.put(STATUS.slice(0, cut));

        assertThat(master.send(STATUS.from(cut))).isEqualTo(PRESENT);
    }

    @Test
    void aPlcStartsItsSlaveWithinEarshot() {
        HandMaster listener = new HandMaster(new DpLine(new DpPlc(2, List.of(remio), 187_500, Duration.ofMillis(10))));

        assertThat(listener.listen(100 * HandMaster.MILLI).toString())
                .startsWith("DC0202DC0202" + STATUS + PRESENT + "DC0202" + "68050568A0826D3C3E0916")
                .contains("68090968A0827D3E3E353F3F3F0D16E5", "68393968022008");
    }

    @ParameterizedTest
    @CsvSource({"POWER_CYCLE", "SILENT", "DAMAGED", "LATE", "REFUSING", "PARAMETER_FAULT"})
    void aPlcBringsASlaveBackWithoutBreakingARule(Fault fault) {
        DpPlc plc = new DpPlc(2, List.of(remio), 187_500, Duration.ofMillis(10));
        HandMaster listener = new HandMaster(new DpLine(plc));
        listener.listen(100 * HandMaster.MILLI);
        remio.injectFor(fault, 5);
        plc.setOutputs(32, Bytes.zeros(53).plus(Bytes.of(77)));

        listener.listen(300 * HandMaster.MILLI);

        assertThat(remio.tpo(48)).isEqualTo(77);
        assertThat(remio.violations()).isEmpty();
    }
}
