package io.trunkline.edge.profibus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.trunkline.edge.Plants;
import io.trunkline.edge.bus.BusThread;
import io.trunkline.edge.bus.Run;
import io.trunkline.edge.plant.Bus;
import io.trunkline.events.Fact;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.fieldbus.profibus.Service;
import io.trunkline.fieldbus.profibus.Telegram;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
    private final List<Fact> facts = new CopyOnWriteArrayList<>();

    private static String exchange(int slave, int countBits) {
        Telegram request = Service.DATA_EXCHANGE.request(slave, 2, countBits, Bytes.zeros(6));
        Telegram reply = request.reply(Telegram.DATA_LOW, Bytes.of(42, 0, 0, 0, 0, 0));
        return Bytes.copyOf(request.encode()) + "\n" + Bytes.copyOf(reply.encode()) + "\n";
    }

    @Test
    void aCaptureFillsTheTwinsAndTheLiveList(@TempDir Path folder) throws Exception {
        String round = exchange(32, Telegram.FCV) + exchange(9, Telegram.FCV);
        String next = exchange(32, Telegram.FCV | Telegram.FCB) + exchange(9, Telegram.FCV | Telegram.FCB);
        Files.writeString(folder.resolve("line.hex"), (round + next).repeat(5));
        Bus bus = Plants.read(folder, """
                {agent: a, buses: [{id: b, protocol: profibus-dp, role: listen, link: 'replay:line.hex', baud: 19200,
                  devices: [{id: heaters, type: remio, address: 32}]}]}""").buses().get(0);
        Run run = new Run("run", NanoClock.startingNow());
        BusThread thread = new BusThread(
                bus, run, (fact, worth) -> facts.add(fact), reporter -> DpSession.open(bus, reporter, run.clock()));

        thread.start();
        try {
            await().until(() -> facts.stream()
                    .anyMatch(fact -> fact instanceof Fact.BusMeasured figures
                            && figures.liveList().containsAll(List.of(9, 32))));
        } finally {
            thread.askToStop();
            thread.awaitStop();
        }

        assertThat(facts.stream().filter(Fact.DeviceSampled.class::isInstance).map(Fact.DeviceSampled.class::cast))
                .anySatisfy(sampled ->
                        assertThat(sampled.points().get("port_1").value()).hasToString("42"));
    }
}
