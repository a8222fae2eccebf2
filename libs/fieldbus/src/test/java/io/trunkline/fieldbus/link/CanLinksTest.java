package io.trunkline.fieldbus.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CanLinksTest {
    private static final long SECOND = 1_000_000_000;
    private static final CanFrame POLL = CanFrame.parse("42D#00");

    /** The far end of a link, which answers each command as it is told to. */
    private static final class Script implements ByteLink {
        final List<String> heard = new ArrayList<>();
        final StringBuilder toSay = new StringBuilder();
        final UnaryOperator<String> answers;
        int writes;
        boolean closed;

        Script(UnaryOperator<String> answers) {
            this.answers = answers;
        }

        @Override
        public int read(byte[] buffer, long timeoutNanos) {
            int count = Math.min(buffer.length, toSay.length());
            System.arraycopy(toSay.toString().getBytes(UTF_8), 0, buffer, 0, count);
            toSay.delete(0, count);
            return count;
        }

        @Override
        public void write(byte[] bytes) {
            writes++;
            Pattern.compile("(?<=[\r>])")
                    .splitAsStream(new String(bytes, UTF_8))
                    .map(String::strip)
                    .forEach(command -> {
                        heard.add(command);
                        toSay.append(answers.apply(command));
                    });
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    private static Script lawicelRefusing(String... commands) {
        return new Script(command -> List.of(commands).contains(command) ? "\7" : command.equals("F") ? "F00\r" : "\r");
    }

    private static Script socketcand(String toOpen) {
        Script server =
                new Script(command -> command.contains("open") ? toOpen : command.contains("raw") ? "< ok >" : "");
        server.toSay.append("< hi >");
        return server;
    }

    @Test
    void anAdapterThatAnswersNeverGetsMWhichWouldSetItsFilter() throws IOException {
        Script adapter = lawicelRefusing("C");

        try (CanLink link = SlcanLink.open(adapter, "slcan:x", 250_000, false)) {
            link.write(POLL);
            assertThat(link.takeErrors()).isZero();
        }

        assertThat(adapter.heard).containsExactly("", "C", "S5", "O", "F", "t42D100", "C");
        assertThat(adapter.closed).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"false, C S6 M0 O C", "true, C S6 M1 L O C"})
    void aCanableGetsItsModeBeforeItIsOpened(boolean listenOnly, String commands) throws IOException {
        Script adapter = new Script(command -> "");

        SlcanLink.open(adapter, "slcan:x", 500_000, listenOnly).close();

        assertThat(String.join(" ", adapter.heard).strip()).isEqualTo(commands);
    }

    @Test
    void rule1AListeningLinkRefusesEveryWrite() throws IOException {
        Script adapter = lawicelRefusing();
        Script server = socketcand("< ok >");

        try (CanLink slcan = SlcanLink.open(adapter, "slcan:x", 125_000, true);
                CanLink remote = SocketcandLink.open(server, "socketcand:x", "can0", true)) {
            for (CanLink link : List.of(slcan, remote)) {
                assertThatThrownBy(() -> link.write(POLL)).hasMessageContaining("listen only");
                assertThatThrownBy(() -> link.write(List.of(POLL))).hasMessageContaining("listen only");
            }
        }

        assertThat(adapter.heard).containsExactly("", "C", "S4", "L", "F", "C");
        assertThat(server.heard).containsExactly("< open can0 >", "< rawmode >");
    }

    @Test
    void rule1AnAdapterThatCannotListenOnlyIsNotOpened() {
        Script adapter = lawicelRefusing("L");

        assertThatThrownBy(() -> SlcanLink.open(adapter, "slcan:x", 125_000, true))
                .hasMessageContaining("slcan:x has no listen-only mode");
        assertThat(adapter.heard).doesNotContain("O");
        assertThat(adapter.closed).isTrue();
    }

    @Test
    void anAdapterThatRefusesTheRateIsNotOpenedAtItsOldOne() {
        Script adapter = lawicelRefusing("S6");

        assertThatThrownBy(() -> SlcanLink.open(adapter, "slcan:x", 500_000, false))
                .hasMessageContaining("500000 bit/s");
        assertThat(adapter.heard).doesNotContain("O");
    }

    @Test
    void anAdapterThatTellsItsStatusIsAskedAgain() throws IOException {
        Script adapter = new Script(command -> command.equals("F") ? "F20\r" : "\r");

        try (CanLink link = SlcanLink.open(adapter, "slcan:x", 500_000, false)) {
            await().until(() -> link.read(0).isEmpty() && link.takeErrors() == 1);
        }

        assertThat(adapter.heard).containsSequence("F", "F");
    }

    @Test
    void errorsAreCountedAndABusOffEndsTheLinkAfterTheFramesBeforeIt() throws IOException {
        Script server = socketcand("< ok >");
        try (CanLink link = SocketcandLink.open(server, "socketcand:x", "can0", false)) {
            server.toSay.append("< error 004 1.0 >< what >< frame 42D 1.0 00 >< error 040 1.0 >");

            assertThat(link.read(SECOND)).contains(POLL);
            assertThat(link.takeErrors()).isEqualTo(3);
            assertThat(link.takeErrors()).isZero();
            assertThatThrownBy(() -> link.read(0))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("bus-off");
            assertThatThrownBy(() -> link.write(POLL)).hasMessageContaining("bus-off");
        }
    }

    @Test
    void aBatchGoesInOneWrite() throws IOException {
        Script server = socketcand("< ok >");
        try (CanLink link = SocketcandLink.open(server, "socketcand:x", "can0", false)) {
            server.writes = 0;

            link.write(Collections.nCopies(63, POLL));

            assertThat(server.writes).isOne();
            assertThat(server.heard).filteredOn("< send 42D 1 00 >"::equals).hasSize(63);
        }
    }

    @Test
    void aServerThatLacksTheInterfaceIsQuoted() {
        Script server = socketcand("< error could not open bus >");

        assertThatThrownBy(() -> SocketcandLink.open(server, "socketcand:x", "can7", false))
                .hasMessageContaining("does not open can7 (could not open bus)");
        assertThat(server.closed).isTrue();
    }

    @Test
    void socketCanLoadsItsLibraryAndNamesAMissingInterface() {
        assertThatThrownBy(() -> new CanAddress.SocketCan("nocan7").open(500_000, true))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("socketcan:nocan7 cannot be opened");
    }

    @Test
    void aReplayKeepsItsPaceCountsBadLinesAndThenStaysQuiet(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.log"),
                "(100.0) can0 42D#00\nrubbish\n(102.0) can0 3C5#01\n(50.0) can0 3C5#02",
                StandardCharsets.UTF_16);
        AtomicLong now = new AtomicLong();
        try (CanLink link = ReplayLink.open(file, now::get)) {
            assertThat(link.read(0)).contains(POLL);
            now.set(2 * SECOND - 1);
            assertThat(link.read(0)).isEmpty();
            now.set(2 * SECOND);
            assertThat(link.read(0)).contains(CanFrame.parse("3C5#01"));
            assertThat(link.read(0)).contains(CanFrame.parse("3C5#02"));
            now.set(100 * SECOND);
            assertThat(link.read(1000)).isEmpty();
            assertThat(link.takeErrors()).isOne();
            assertThatThrownBy(() -> link.write(POLL)).hasMessageContaining("is a recording");
        }
        assertThatThrownBy(() -> new CanAddress.Replay(folder.resolve("b.log")).open(500_000, true))
                .hasMessageContaining("b.log does not exist");
    }
}
