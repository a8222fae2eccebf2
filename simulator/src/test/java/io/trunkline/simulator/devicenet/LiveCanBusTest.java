package io.trunkline.simulator.devicenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.CanAddress;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.CanLink;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.testrig.PtyPair;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveCanBusTest {
    private final SimulatedCanBus bus = new SimulatedCanBus(500_000);
    private final SlaveStack slave = bus.attach(SlaveStack.online(5, new PlainDevice()));
    private final LiveCanBus live = new LiveCanBus(bus);

    @AfterEach
    void close() {
        live.close();
    }

    private CanAddress.Socketcand listen() throws IOException {
        return (CanAddress.Socketcand) live.serve(new CanAddress.Socketcand("127.0.0.1", 0, "can0"));
    }

    private static Socket connect(CanAddress.Socketcand server) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
        socket.setSoTimeout(10_000);
        assertThat(ask(socket, "")).isEqualTo("< hi >");
        return socket;
    }

    private static Socket inRawMode(CanAddress.Socketcand server) throws IOException {
        Socket socket = connect(server);
        assertThat(ask(socket, "< open can0 >")).isEqualTo("< ok >");
        assertThat(ask(socket, "< rawmode >")).isEqualTo("< ok >");
        return socket;
    }

    private static String ask(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(StandardCharsets.US_ASCII));
        StringBuilder reply = new StringBuilder();
        for (int next = socket.getInputStream().read();
                next >= 0;
                next = socket.getInputStream().read()) {
            reply.append((char) next);
            if (next == '>') {
                break;
            }
        }
        return reply.toString().replaceAll("\\d+\\.\\d{6}", "TIME");
    }

    @Test
    void socketcandClientsHearTheSlavesAndEachOtherButNotThemselves() throws IOException {
        CanAddress.Socketcand server = listen();
        try (Socket master = inRawMode(server);
                Socket listener = inRawMode(server)) {
            assertThat(ask(master, "< send 42D 0 >< send 42E 6 0 4b 3 1 3 0 >")).isEqualTo("< frame 42B TIME 00CB00 >");

            assertThat(ask(listener, "")).isEqualTo("< frame 42D TIME  >");
            assertThat(ask(listener, "")).isEqualTo("< frame 42E TIME 004B03010300 >");
            assertThat(ask(listener, "")).isEqualTo("< frame 42B TIME 00CB00 >");
        }
    }

    @Test
    void malformedSendsAreDroppedWithoutAWord() throws IOException {
        bus.keepFrames(10);
        try (Socket master = inRawMode(listen())) {
            String malformed = "< send 42E 2 0 >< send 800 0 >< send 0000042E 0 >< send 1 1 zz >< send 1 1 100 >";

            assertThat(ask(master, malformed + "< echo >")).isEqualTo("< echo >");
            assertThat(ask(master, "< dance >")).isEqualTo("< error unknown command >");
            ask(master, "< send 42E 6 0 4B 3 1 3 0 >");

            assertThat(bus.frames()).extracting(CanFrame::id).containsExactly(0x42E, 0x42B);
        }
    }

    @Test
    void anUnknownInterfaceIsRefusedAndTheConnectionClosed() throws IOException {
        try (Socket master = connect(listen())) {
            assertThat(ask(master, "< open can9 >")).isEqualTo("< error could not open bus >");
            assertThat(master.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void aPortInUseIsNamed() throws IOException {
        CanAddress taken = listen();

        assertThatThrownBy(() -> live.serve(taken)).hasMessageContaining("cannot listen on " + taken);
    }

    @Test
    void theSlcanAdapterAnswersCommandsAndCarriesFrames(@TempDir Path folder) throws IOException {
        try (PtyPair cable = new PtyPair(folder);
                ByteLink host = new LinkAddress.Serial(cable.masterEnd().toString()).open(LineSettings.of(115_200))) {
            live.serve(new CanAddress.Slcan(cable.slaveEnd().toString()));
            String allocate = "t42E6004B03010300\r";

            expect(host, allocate + "O\r", "!!");
            expect(host, "S6\rL\r" + allocate + "C\r", "\r\r!\r");
            expect(host, "S4\rO\r" + allocate + "C\r", "\r\r\r\r");
            expect(host, "S6\rO\rS5\rt42E2\r", "\r\r!!");
            assertThat(slave.owner()).isEmpty();

            expect(host, allocate, "\rt42B300CB00\r");
        }
    }

    /** An exclamation mark stands for BEL. */
    private static void expect(ByteLink host, String commands, String answers) throws IOException {
        host.write(commands.getBytes(StandardCharsets.US_ASCII));
        StringBuilder heard = new StringBuilder();
        byte[] buffer = new byte[64];
        await().until(() -> {
            heard.append(new String(buffer, 0, host.read(buffer, 1_000_000), StandardCharsets.US_ASCII));
            return heard.length() >= answers.length();
        });
        assertThat(heard.toString().replace('\u0007', '!')).isEqualTo(answers);
    }

    @Test
    void aJoinedLinkCarriesFramesBothWays() throws IOException {
        BlockingQueue<CanFrame> toSlaves = new LinkedBlockingQueue<>(List.of(CanFrame.parse("42E#004B03010300")));
        Queue<CanFrame> fromSlaves = new LinkedBlockingQueue<>();

        live.join(() -> new CanLink() {
            @Override
            public Optional<CanFrame> read(long timeoutNanos) throws IOException {
                try {
                    return Optional.ofNullable(toSlaves.poll(timeoutNanos, TimeUnit.NANOSECONDS));
                } catch (InterruptedException e) {
                    throw new IOException(e);
                }
            }

            @Override
            public void write(CanFrame frame) {
                fromSlaves.add(frame);
            }

            @Override
            public long takeErrors() {
                return 0;
            }

            @Override
            public void close() {}
        });

        await().untilAsserted(() -> assertThat(fromSlaves).containsExactly(CanFrame.parse("42B#00CB00")));
    }
}
