package io.trunkline.fieldbus.modbus;

import static io.trunkline.fieldbus.modbus.Bench.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.ByteRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PduTest {
    @Test
    void requestsAreLaidOutAsTheStandardSays() {
        assertThat(Pdu.encode(new Request.Read(Table.DISCRETE, 0xC4, 22))).isEqualTo(hex("02 00C4 0016"));
        assertThat(Pdu.encode(new Request.Read(Table.INPUT, 8, 1))).isEqualTo(hex("04 0008 0001"));
        assertThat(Pdu.encode(new Request.WriteOne(Table.COIL, 0xAC, 1))).isEqualTo(hex("05 00AC FF00"));
        assertThat(Pdu.encode(new Request.WriteOne(Table.HOLDING, 1, 3))).isEqualTo(hex("06 0001 0003"));
        assertThat(Pdu.encode(new Request.WriteMany(Table.COIL, 0x13, Values.of(1, 0, 1, 1, 0, 0, 1, 1, 1, 0))))
                .isEqualTo(hex("0F 0013 000A 02 CD01"));
        assertThat(Pdu.encode(new Request.WriteMany(Table.HOLDING, 1, Values.of(0x0A, 0x0102))))
                .isEqualTo(hex("10 0001 0002 04 000A 0102"));
    }

    @Test
    void aWriteCountsOnlyIfTheReplyRepeatsIt() {
        Request write = new Request.WriteOne(Table.HOLDING, 1, 3);

        assertThat(Pdu.decodeReply(write, hex("06 0001 0003"))).isEqualTo(new Outcome.Written());
        assertThat(Pdu.decodeReply(write, hex("06 0001 0004"))).isEqualTo(new Outcome.Garbled());
        assertThat(Pdu.decodeReply(write, hex("86 03"))).hasToString("exception 3 (illegal value)");
    }

    @Test
    void aRequestThatNoFrameCanCarryIsRefusedWhenItIsMade() {
        assertThatThrownBy(() -> new Request.Read(Table.HOLDING, 0, 128)).hasMessageContaining("at most 127");
        assertThatThrownBy(() -> new Request.Read(Table.COIL, 65_535, 2)).hasMessageContaining("do not fit");
        assertThatThrownBy(() -> new Request.WriteOne(Table.INPUT, 0, 1)).hasMessageContaining("cannot be written");
        assertThatThrownBy(() -> new Request.WriteOne(Table.COIL, 0, 2)).hasMessageContaining("0 or 1");
        assertThatThrownBy(() -> new Request.WriteOne(Table.HOLDING, 0, 65_536)).hasMessageContaining("does not fit");
        assertThatThrownBy(() -> new Request.WriteMany(Table.HOLDING, 0, Values.of(new int[124])))
                .hasMessageContaining("at most 123");
    }

    @Property(seed = "1", tries = 2000)
    void onlyAReplyOfTheRightShapeIsData(@ForAll @Size(max = 8) List<@ByteRange(min = 0, max = 4) Byte> bytes) {
        byte[] pdu = new byte[bytes.size()];
        IntStream.range(0, pdu.length).forEach(i -> pdu[i] = bytes.get(i));

        Outcome outcome = Pdu.decodeReply(new Request.Read(Table.HOLDING, 0, 1), pdu);

        assertThat(outcome instanceof Outcome.Data).isEqualTo(pdu.length == 4 && pdu[0] == 3 && pdu[1] == 2);
    }
}
