package io.trunkline.fieldbus.modbus.tcp;

import static io.trunkline.fieldbus.modbus.Bench.hex;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.fieldbus.health.Count;
import io.trunkline.fieldbus.link.OutOfStepException;
import io.trunkline.fieldbus.modbus.Bench;
import io.trunkline.fieldbus.modbus.Outcome;
import io.trunkline.fieldbus.modbus.Request;
import io.trunkline.fieldbus.modbus.Table;
import io.trunkline.fieldbus.modbus.Values;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TcpTransportTest {
    private static final Request READ = new Request.Read(Table.INPUT, 8, 1);

    private final Bench bench = new Bench();
    private final TcpTransport transport = new TcpTransport(bench.health);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6, 7, 8, 11})
    void aReplyIsReadInPiecesOfAnySize(int size) {
        byte[] reply = hex("0001 0000 0005 11 04 02 000A");
        for (int at = 0; at < reply.length; at += size) {
            bench.arrive(1 + at, Arrays.copyOfRange(reply, at, Math.min(reply.length, at + size)));
        }

        assertThat(bench.ask(transport, 0x11, READ)).isEqualTo(new Outcome.Data(Values.of(10)));
        assertThat(bench.sent.get(0).frame()).isEqualTo(hex("0001 0000 0006 11 04 0008 0001"));
    }

    @Test
    void aLateReplyIsKnownByItsTransactionNumber() {
        bench.arrive(150, hex("0001 0000 0005 11 04 02 0666  0002 0000 0005 11 04 02 000A"));

        assertThat(bench.ask(transport, 0x11, READ)).isEqualTo(new Outcome.Silence());
        assertThat(bench.ask(transport, 0x11, READ)).isEqualTo(new Outcome.Data(Values.of(10)));
        assertThat(bench.health.total(Count.LATE_REPLIES)).isOne();
    }

    @Test
    void aReplyFromAnotherUnitIsNoData() {
        bench.arrive(1, hex("0001 0000 0005 12 04 02 000A"));

        assertThat(bench.ask(transport, 0x11, READ)).isEqualTo(new Outcome.Garbled());
    }

    @Test
    void bytesThatAreNotModbusTcpEndTheConnection() {
        bench.arrive(1, "HTTP/1.1 400 Bad Request".getBytes(UTF_8));

        assertThatThrownBy(() -> bench.ask(transport, 1, READ))
                .isInstanceOf(OutOfStepException.class)
                .hasMessageContaining("not Modbus TCP");
    }
}
