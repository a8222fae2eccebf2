package io.trunkline.edge.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.devices.remio.Channel;
import io.trunkline.fieldbus.devicenet.Answer;
import io.trunkline.fieldbus.devicenet.Attribute;
import io.trunkline.fieldbus.devicenet.Explicit;
import io.trunkline.fieldbus.devicenet.Identity;
import io.trunkline.fieldbus.devicenet.node.Node;
import io.trunkline.fieldbus.devicenet.node.Peer;
import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.CanDriver;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.simulator.devicenet.SimulatedCanBus;
import io.trunkline.simulator.devicenet.SimulatedDevice;
import io.trunkline.simulator.devicenet.SlaveStack;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our node against the simulator's stack, with a device that keeps whatever is set. */
class MessageFormatsTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final SimulatedCanBus bus = new SimulatedCanBus(125_000);
    private final Node node = new Node(
            new Node.Settings(true, 62, 1, 125_000, Duration.ZERO, SECOND, SECOND, SECOND.multipliedBy(4)),
            new BusHealth());
    private final CanDriver driver = new CanDriver(bus.link(), node, bus);

    private <T> T outcomeOf(CompletableFuture<T> future) throws IOException {
        driver.run(bus.nanos() + Duration.ofMinutes(1).toNanos(), future::isDone);
        return future.getNow(null);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 100, 1, false",
        "1, 100, 300, false",
        "2, 300, 300, false",
        "3, 300, 1, false",
        "0, 100, 1, true",
        "2, 300, 300, true"
    })
    void aLongValueIsSetAndReadBackInEachBodyFormat(int format, int classId, int instance, boolean ucmm)
            throws IOException {
        bus.attach(SlaveStack.online(7, new Notebook(format, ucmm, classId, instance)));
        driver.run(LineProtocol.NEVER, () -> node.state() == Node.State.ONLINE);
        Attribute note = new Attribute(classId, instance, 1);
        Bytes text = Bytes.of(IntStream.range(0, 100).toArray());

        Peer peer = outcomeOf(node.own(7, false)).peer();
        outcomeOf(peer.ask(Explicit.set(note, text), SECOND));
        driver.run(bus.nanos() + Duration.ofMinutes(1).toNanos(), () -> false);

        assertThat(outcomeOf(peer.ask(Explicit.get(note), SECOND))).isEqualTo(new Answer.Data(text));
        assertThat(outcomeOf(peer.identify())).isEqualTo(new Identity(1, 2, 3, "4.5", 6, "A long product name"));
        assertThat(bus.violations()).isEmpty();
    }

    private static final class Notebook extends SimulatedDevice {
        private final int format;
        private final boolean ucmm;
        private final List<Integer> place;
        private Bytes note = Bytes.EMPTY;

        Notebook(int format, boolean ucmm, int classId, int instance) {
            this.format = format;
            this.ucmm = ucmm;
            place = List.of(classId, instance);
        }

        @Override
        public Optional<Reply> serve(int service, int classId, int instance, Bytes data) {
            if (!place.equals(List.of(classId, instance))) {
                return Optional.empty();
            }
            note = service == Explicit.SET ? data.from(1) : note;
            return Optional.of(service == Explicit.SET ? Reply.OK : Reply.data(note));
        }

        @Override
        public Nameplate nameplate() {
            return new Nameplate(1, 2, 3, 4, 5, 6, "A long product name");
        }

        @Override
        public boolean hasUcmm() {
            return ucmm;
        }

        @Override
        public int bodyFormat() {
            return format;
        }

        @Override
        public Set<Channel> channels() {
            return Set.of();
        }

        @Override
        public Bytes produce(Channel channel) {
            return Bytes.EMPTY;
        }

        @Override
        public int consumedSize() {
            return 0;
        }

        @Override
        public void consume(Bytes output) {}

        @Override
        public void onIdle() {}

        @Override
        public void onIoLost(boolean timedOut) {}

        @Override
        public void advance(long nowNanos) {}

        @Override
        public void powerUp() {}
    }
}
