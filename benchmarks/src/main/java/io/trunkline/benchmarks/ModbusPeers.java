package io.trunkline.benchmarks;

import io.trunkline.testrig.Child;
import io.trunkline.testrig.Programs;
import io.trunkline.testrig.PtyPair;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Four masters in turn, each reading 36 registers from one libmodbus slave over a pty, with a gap of 1.75 ms. */
final class ModbusPeers {
    private static final List<String> JAVA_PEERS = List.of("j2mod", "digitalpetri");
    private static final List<String> MASTERS = List.of("trunkline", "libmodbus", "j2mod", "digitalpetri");
    private static final int ROUNDS = 3;
    private static final int TRANSACTIONS = 3000;
    private static final int GAP_MICROS = 1750;

    /** A pty has no rate. A high one shortens the sleep that j2mod derives from it. */
    private static final String BAUD = "921600";

    private record Round(String master, double perSecond, double cpuMicros) {}

    private ModbusPeers() {}

    static List<Figure> run(Path scratch) {
        String peer = scratch.resolve("libmodbus_peer").toString();
        String source = Benchmarks.ROOT
                .resolve("benchmarks/src/main/c/libmodbus_peer.c")
                .toString();
        Programs.need("gcc");
        Benchmarks.outputOf(List.of("gcc", "-O2", "-o", peer, source, "-lmodbus"));
        List<Round> rounds = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            MASTERS.forEach(master -> rounds.add(measure(master, peer, scratch)));
        }
        List<Figure> figures = new ArrayList<>();
        for (String other : MASTERS.subList(1, MASTERS.size())) {
            String name = "transactions a second, beside " + other;
            double ours = median(rounds, "trunkline", Round::perSecond);
            double theirs = median(rounds, other, Round::perSecond);
            figures.add(
                    JAVA_PEERS.contains(other)
                            ? Figure.atLeast(theirs, name, ours, "1/s", theirs, other)
                            : Figure.reported(name, ours, "1/s", theirs, other));
            name = "CPU time a transaction, beside " + other;
            ours = median(rounds, "trunkline", Round::cpuMicros);
            theirs = median(rounds, other, Round::cpuMicros);
            figures.add(
                    JAVA_PEERS.contains(other)
                            ? Figure.atMost(theirs, name, ours, "us", theirs, other)
                            : Figure.reported(name, ours, "us", theirs, other));
        }
        return figures;
    }

    private static double median(List<Round> rounds, String master, Function<Round, Double> figure) {
        return Figure.median(rounds.stream()
                .filter(round -> round.master().equals(master))
                .map(figure)
                .toList());
    }

    private static Round measure(String master, String peer, Path scratch) {
        try (PtyPair cable = new PtyPair(scratch);
                Child slave = Child.start(
                        List.of(peer, "slave", cable.slaveEnd().toString(), BAUD, String.valueOf(2 * TRANSACTIONS)))) {
            slave.awaitOutput("serving");
            String[] arguments = {master, cable.masterEnd().toString(), BAUD, String.valueOf(TRANSACTIONS)};
            List<String> command = master.equals("libmodbus")
                    ? List.of(peer, "master", arguments[1], arguments[2], arguments[3])
                    : Benchmarks.java(JavaMaster.class, arguments);
            String[] nanos = Benchmarks.outputOf(command)
                    .lines()
                    .reduce((first, last) -> last)
                    .orElseThrow()
                    .split(" ", 2);
            int gap = Integer.parseInt(slave.awaitEnd().out().replaceAll("\\D", ""));
            if (gap < GAP_MICROS) {
                throw new IllegalStateException(master + " kept a gap of only " + gap + " us");
            }
            Round round = new Round(
                    master,
                    TRANSACTIONS * 1e9 / Long.parseLong(nanos[0]),
                    Long.parseLong(nanos[1]) / 1e3 / TRANSACTIONS);
            System.err.printf(
                    "%-13s %6.1f a second, %6.1f us of CPU each%n", master, round.perSecond(), round.cpuMicros());
            return round;
        }
    }
}
