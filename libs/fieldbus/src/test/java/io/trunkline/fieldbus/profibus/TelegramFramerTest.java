package io.trunkline.fieldbus.profibus;

import static org.assertj.core.api.Assertions.assertThat;

import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.testrig.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TelegramFramerTest {
    private static final String STATUS = "10 20 02 49 6B 16";
    private static final String DIAG = "68 05 05 68 A0 82 6D 3C 3E 09 16";

    /** Checks too that each byte is told of once, and that a telegram encodes to the bytes that it came from. */
    private static List<String> cut(Bytes stream, int chunk) {
        List<String> heard = new ArrayList<>();
        AtomicLong next = new AtomicLong();
        TelegramFramer framer = new TelegramFramer(new TelegramFramer.Ear() {
            @Override
            public void onTelegram(Telegram telegram, long offset) {
                assertThat(offset).isEqualTo(next.getAndAdd(telegram.size()));
                assertThat(Bytes.copyOf(telegram.encode())).isEqualTo(stream.slice((int) offset, telegram.size()));
                heard.add(telegram.format() + " at " + offset);
            }

            @Override
            public void onDropped(TelegramFramer.Damage damage, long offset, int length) {
                assertThat(offset).isEqualTo(next.getAndAdd(length));
                heard.add(length + " of " + damage.name() + " at " + offset);
            }
        });
        for (int at = 0; at < stream.size(); at += chunk) {
            byte[] piece = stream.slice(at, Math.min(chunk, stream.size() - at)).toArray();
            framer.onBytes(piece, piece.length);
        }
        framer.flush();
        assertThat(next.get()).isEqualTo(stream.size());
        return heard;
    }

    private static List<String> inEveryChunkSize(String hex) {
        Bytes stream = Bytes.hex(hex);
        List<String> whole = cut(stream, stream.size());
        for (int chunk = 1; chunk < stream.size(); chunk++) {
            assertThat(cut(stream, chunk)).isEqualTo(whole);
        }
        return whole;
    }

    @Test
    void allFiveFormatsAreRead() {
        assertThat(inEveryChunkSize(STATUS + DIAG + "A2 82 88 08 3E 3C 00 04 00 FF 00 00 8F 16 DC 02 02 E5"))
                .containsExactly("SD1 at 0", "SD2 at 6", "SD3 at 17", "SD4 at 31", "SC at 34");
    }

    @Test
    void whatIsDroppedIsNamedWithItsPlace() {
        assertThat(inEveryChunkSize(
                        "33 44" + STATUS + "68 05 05 68 A0 82" + STATUS + "10 20 02 49 6C 16" + DIAG + "68 05"))
                .containsExactly(
                        "2 of NOISE at 0",
                        "SD1 at 2",
                        "6 of CUT at 8",
                        "SD1 at 14",
                        "6 of WRONG_CHECKSUM at 20",
                        "SD2 at 26",
                        "2 of CUT at 37");
    }

    @Test
    void acknowledgementsAndTokensAmidNoiseAreNoise() {
        assertThat(inEveryChunkSize("33 E5 44 DC 02 02 55")).containsExactly("7 of NOISE at 0");
    }

    @Test
    void acknowledgementsAndTokensNextToGoodTelegramsAreTrusted() {
        assertThat(inEveryChunkSize("33 E5" + DIAG + "00 E5"))
                .containsExactly("1 of NOISE at 0", "SC at 1", "SD2 at 2", "1 of NOISE at 13", "SC at 14");
        assertThat(inEveryChunkSize("DC 03 02 DC 02 03")).containsExactly("SD4 at 0", "SD4 at 3");
    }

    @Test
    void theLastByteOfACutTelegramIsNoAcknowledgement() {
        assertThat(inEveryChunkSize("68 09 09 68 20 02 5D E5" + DIAG)).containsExactly("8 of CUT at 0", "SD2 at 8");
    }

    @Test
    void everyCaptureGivesItsTelegramsInEveryChunkSize() throws IOException {
        Path folder = Path.of(System.getProperty("trunkline.corpus", "none"), "captures");
        Programs.needThat(Files.isDirectory(folder), "-Dtrunkline.corpus does not name the corpus");
        List<Path> captures;
        try (Stream<Path> files = Files.list(folder)) {
            captures = files.filter(file -> file.getFileName().toString().matches("profibus-.*\\.hex"))
                    .toList();
        }

        assertThat(captures).isNotEmpty();
        for (Path capture : captures) {
            List<String> lines = Files.readAllLines(capture).stream()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
            assertThat(inEveryChunkSize(String.join("", lines)))
                    .hasSameSizeAs(lines)
                    .allMatch(heard -> heard.startsWith("S"));
        }
    }

    @Property(seed = "7", tries = 300)
    void damagedTrafficIsCutTheSameHoweverItArrives(@ForAll long seed) {
        Random random = new Random(seed);
        Bytes stream = Bytes.EMPTY;
        for (int i = 0; i < 40; i++) {
            byte[] piece = anyTelegram(random).encode();
            if (random.nextInt(4) == 0) {
                piece[random.nextInt(piece.length)] = (byte) random.nextInt();
            }
            int kept = random.nextInt(4) == 0 ? random.nextInt(piece.length) : piece.length;
            stream = stream.plus(Bytes.copyOf(piece, 0, kept));
        }

        assertThat(cut(stream, 1 + random.nextInt(40))).isEqualTo(cut(stream, Math.max(1, stream.size())));
    }

    @Property(seed = "8", tries = 300)
    void aTelegramAfterAnyNoiseIsFound(@ForAll long seed) {
        Random random = new Random(seed);
        Bytes noise = Bytes.of(random.ints(random.nextInt(3000)).toArray());

        assertThat(cut(noise.plus(Bytes.hex(DIAG)), 64)).endsWith("SD2 at " + noise.size());
    }

    private static Telegram anyTelegram(Random random) {
        Bytes data = Bytes.of(random.ints(random.nextInt(245)).toArray());
        return switch (random.nextInt(5)) {
            case 0 -> Telegram.ACKNOWLEDGEMENT;
            case 1 -> Telegram.token(random.nextInt(4), random.nextInt(4));
            case 2 -> Service.FDL_STATUS.request(random.nextInt(127), 2, 0, Bytes.EMPTY);
            case 3 -> Service.SET_PRM.request(random.nextInt(127), 2, Telegram.FCB, data);
            default -> Service.DATA_EXCHANGE.request(random.nextInt(127), 2, Telegram.FCV, data);
        };
    }
}
