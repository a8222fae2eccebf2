package io.trunkline.fieldbus.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunkline.testrig.Child;
import io.trunkline.testrig.Programs;
import io.trunkline.testrig.PtyPair;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** python-can, at the other end of our links, answers each frame with the next identifier and the data reversed. */
class PythonCanTest {
    private static final String MIRROR = """
            import can, sys
            if sys.argv[1] == 'slcan':
                bus = can.Bus(interface='slcan', channel=sys.argv[2], bitrate=500000, sleep_after_open=0)
            else:
                bus = can.Bus(interface='socketcand', channel='can0', host='127.0.0.1', port=int(sys.argv[2]))
            print('ready', flush=True)
            for heard in bus:
                bus.send(can.Message(arbitration_id=heard.arbitration_id + 1, data=heard.data[::-1], is_extended_id=False))
            """;

    private static Child mirror(String kind, Object where) {
        Programs.needPythonCan();
        return Child.start(List.of(Programs.PYTHON, "-c", MIRROR, kind, where.toString()));
    }

    private static void exchangeFramesOfEverySize(CanLink link) throws IOException {
        for (int size = 0; size <= CanFrame.MOST_BYTES; size++) {
            link.write(new CanFrame(size * 0xF1, Bytes.hex("000A10FF7F80C401").slice(0, size)));

            assertThat(link.read(Duration.ofSeconds(20).toNanos()))
                    .contains(new CanFrame(
                            size * 0xF1 + 1, Bytes.hex("01C4807FFF100A00").from(8 - size)));
        }
        assertThat(link.takeErrors()).isZero();
    }

    @Test
    void overSlcanUntilTheAdapterVanishes(@TempDir Path folder) throws IOException {
        CanLink link;
        try (PtyPair cable = new PtyPair(folder);
                Child python = mirror("slcan", cable.slaveEnd())) {
            python.awaitOutput("ready");
            link = new CanAddress.Slcan(cable.masterEnd().toString()).open(500_000, false);
            exchangeFramesOfEverySize(link);
        }
        try (link) {
            assertThatThrownBy(() -> link.read(Duration.ofSeconds(20).toNanos()))
                    .hasMessageContaining("has gone");
        }
    }

    @Test
    void overSocketcandUntilTheServerVanishes() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 2, InetAddress.getLoopbackAddress());
                Child python = mirror("socketcand", server.getLocalPort())) {
            server.setSoTimeout(60_000);
            try (Socket theirs = greet(server)) {
                python.awaitOutput("ready");
                CompletableFuture<Socket> accepted = CompletableFuture.supplyAsync(() -> greet(server));
                try (CanLink link =
                        new CanAddress.Socketcand("127.0.0.1", server.getLocalPort(), "can0").open(500_000, false)) {
                    Socket ours = accepted.join();
                    new Thread(() -> relay(ours, theirs)).start();
                    new Thread(() -> relay(theirs, ours)).start();

                    exchangeFramesOfEverySize(link);

                    ours.close();
                    assertThatThrownBy(() -> link.read(Duration.ofSeconds(20).toNanos()))
                            .hasMessageContaining("was lost");
                }
            }
        }
    }

    private static Socket greet(ServerSocket server) {
        try {
            Socket client = server.accept();
            say(client, "< hi >");
            assertThat(hear(client)).containsExactly("open", "can0");
            say(client, "< ok >");
            assertThat(hear(client)).containsExactly("rawmode");
            say(client, "< ok >");
            return client;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Both ends are clients, so what one sends becomes a frame for the other. */
    private static void relay(Socket from, Socket to) {
        try {
            while (true) {
                List<String> words = hear(from);
                String data = words.subList(3, 3 + Integer.parseInt(words.get(2))).stream()
                        .map(digits -> "%02X".formatted(Integer.parseInt(digits, 16)))
                        .collect(Collectors.joining());
                say(to, "< frame %03X 1.500000 %s >".formatted(Integer.parseInt(words.get(1), 16), data));
            }
        } catch (IOException e) {
            // The test is over.
        }
    }

    private static void say(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    private static List<String> hear(Socket socket) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int next = socket.getInputStream().read();
                next != '>';
                next = socket.getInputStream().read()) {
            if (next < 0) {
                throw new EOFException();
            }
            text.append((char) next);
        }
        return List.of(text.substring(1).strip().split(" +"));
    }
}
