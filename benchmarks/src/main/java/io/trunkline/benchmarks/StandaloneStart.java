package io.trunkline.benchmarks;

import io.trunkline.embedded.EmbeddedKafka;
import io.trunkline.embedded.EmbeddedPostgres;
import io.trunkline.testrig.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** How soon the demo is ready and how much memory it idles in, beside Kafka and PostgreSQL with nothing on them. */
public final class StandaloneStart {
    private static final double READY_SECONDS = 20;
    private static final double IDLE_MEGABYTES = 700;
    private static final Duration IDLING = Duration.ofSeconds(60);
    private static final String AGAINST = "Kafka and PostgreSQL alone";

    private record Life(double seconds, double megabytes) {}

    private StandaloneStart() {}

    /** The baseline. It takes a folder, and runs until it is stopped. */
    public static void main(String[] arguments) throws Exception {
        FutureTask<EmbeddedPostgres> starting =
                new FutureTask<>(() -> new EmbeddedPostgres(Path.of(arguments[0], "postgres")));
        new Thread(starting).start();
        EmbeddedKafka kafka = new EmbeddedKafka(Path.of(arguments[0], "kafka"));
        EmbeddedPostgres postgres = starting.get();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            kafka.close();
            postgres.close();
        }));
        System.out.println("ready");
        Thread.currentThread().join();
    }

    static List<Figure> run(Path scratch) throws IOException, InterruptedException {
        String trunkline = Benchmarks.ROOT.resolve("trunkline").toString();
        System.err.println(Benchmarks.outputOf(List.of(trunkline, "--version")));
        Path ours = scratch.resolve("demo");
        Path bare = scratch.resolve("bare");
        List<Life> demo = lives(List.of(trunkline, "demo", "--port", "0", "--data", ours.toString()), ours);
        List<Life> base = lives(Benchmarks.java(StandaloneStart.class, bare.toString()), bare);
        List<String> names = List.of("ready, on an empty data folder", "ready, after a stop", "ready, after kill -9");
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            figures.add(Figure.atMost(
                    READY_SECONDS,
                    names.get(i),
                    demo.get(i).seconds(),
                    "s",
                    base.get(i).seconds(),
                    AGAINST));
        }
        figures.add(Figure.atMost(
                IDLE_MEGABYTES,
                "memory after a minute, with PostgreSQL",
                demo.get(0).megabytes(),
                "MB",
                base.get(0).megabytes(),
                AGAINST));
        return figures;
    }

    private static List<Life> lives(List<String> command, Path data) throws IOException, InterruptedException {
        List<Life> lives = new ArrayList<>();
        for (int life = 0; life < 3; life++) {
            long start = System.nanoTime();
            try (Child child = Child.start(command).awaitOutput("ready")) {
                double seconds = (System.nanoTime() - start) / 1e9;
                System.err.printf("%s was ready after %.1f s%n", data.getFileName(), seconds);
                Thread.sleep(life == 0 ? IDLING.toMillis() : 0);
                lives.add(new Life(seconds, megabytes(child.handle(), data)));
                if (life == 1) {
                    child.kill();
                }
            }
        }
        return lives;
    }

    /** Proportional set size, which counts the memory that PostgreSQL's processes share once. */
    private static double megabytes(ProcessHandle jvm, Path data) throws IOException {
        long pid = Long.parseLong(
                Files.readAllLines(data.resolve("postgres/data/postmaster.pid")).get(0));
        ProcessHandle postgres = ProcessHandle.of(pid).orElseThrow();
        long kibibytes = 0;
        for (ProcessHandle process :
                Stream.concat(Stream.of(jvm, postgres), postgres.descendants()).toList()) {
            kibibytes += Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "smaps_rollup")).stream()
                    .filter(line -> line.startsWith("Pss:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        }
        return kibibytes * 1024 / 1e6;
    }
}
