package io.trunkline.benchmarks;

import io.trunkline.fieldbus.health.BusHealth;
import io.trunkline.fieldbus.link.Bytes;
import io.trunkline.fieldbus.profibus.DpListener;
import io.trunkline.fieldbus.profibus.Service;
import io.trunkline.fieldbus.profibus.Telegram;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The listener following a PLC and 31 slaves from memory, in reads of the size that a link hands over. */
final class ProfibusDecoding implements DpListener.Ear {
    private static final int BAUD = 12_000_000;
    private static final double BUS_MEGABYTES = BAUD / 11.0 / 1e6;
    private static final int SLAVES = 31;
    private static final int ROUNDS = 2;
    private static final int READ = 1024;
    private static final Duration MEASURING = Duration.ofSeconds(3);

    private final DpListener listener = new DpListener(BAUD, this, new BusHealth());
    private long images;

    private ProfibusDecoding() {}

    static List<Figure> run() {
        return Stream.of(54, 1)
                .flatMap(size -> new ProfibusDecoding().measure(size).stream())
                .toList();
    }

    private List<Figure> measure(int imageSize) {
        List<byte[]> reads = traffic(imageSize);
        megabytesASecond(reads);
        long before = liveHeap();
        double rate = megabytesASecond(reads);
        double grown = (liveHeap() - before) / 1024.0;
        String name = "listener, images of " + imageSize + (imageSize == 1 ? " byte" : " bytes");
        return List.of(
                Figure.atLeast(10 * BUS_MEGABYTES, name, rate, "MB/s", BUS_MEGABYTES, "a saturated 12 Mbit/s bus"),
                Figure.atMost(256, name + ", growth of the heap", grown, "KiB", 0, "none"));
    }

    private double megabytesASecond(List<byte[]> reads) {
        images = 0;
        long passes = 0;
        long bytes = 0;
        long start = System.nanoTime();
        long now = start;
        while (now - start < MEASURING.toNanos()) {
            for (byte[] read : reads) {
                listener.onBytes(read, read.length, now);
                bytes += read.length;
            }
            passes++;
            now = System.nanoTime();
        }
        if (images != passes * ROUNDS * SLAVES) {
            throw new IllegalStateException("The listener missed some exchanges");
        }
        return 1e3 * bytes / (now - start);
    }

    /** Two rounds, so that the frame count bit alternates when they are repeated. */
    private static List<byte[]> traffic(int imageSize) {
        Random random = new Random(1);
        Bytes all = Bytes.EMPTY;
        for (int round = 0; round < ROUNDS; round++) {
            all = all.plus(Bytes.copyOf(Telegram.token(2, 2).encode()));
            for (int slave = 10; slave < 10 + SLAVES; slave++) {
                Bytes image = Bytes.of(random.ints(imageSize).toArray());
                Telegram request =
                        Service.DATA_EXCHANGE.request(slave, 2, Telegram.FCV | (round * Telegram.FCB), image);
                all = all.plus(Bytes.copyOf(request.encode()))
                        .plus(Bytes.copyOf(
                                request.reply(Telegram.DATA_LOW, image).encode()));
            }
        }
        List<byte[]> reads = new ArrayList<>();
        for (int at = 0; at < all.size(); at += READ) {
            reads.add(all.slice(at, Math.min(READ, all.size() - at)).toArray());
        }
        return reads;
    }

    private static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @Override
    public void onInputs(int station, Bytes image) {
        images++;
    }
}
